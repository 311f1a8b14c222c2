namespace CreditStream.Kafka.Clients;

/// <summary>
/// How long a broker may hold a fetch that finds nothing. Kafka answers as soon as a record comes, but the embedded
/// broker always waits the time out, and no broker is asked about a newly assigned partition until it has answered.
/// </summary>
internal static class FetchWait
{
    /// <summary>While records are flowing, and for commands that read a topic and end.</summary>
    public static readonly TimeSpan Short = TimeSpan.FromMilliseconds(10);

    /// <summary>For a worker whose inputs are quiet.</summary>
    public static readonly TimeSpan Idle = TimeSpan.FromMilliseconds(100);

    /// <summary>For the dashboard, the webhook and the models.</summary>
    public static readonly TimeSpan Background = TimeSpan.FromMilliseconds(500);
}

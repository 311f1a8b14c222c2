namespace CreditStream.Kafka.Retries;

/// <summary>How long to pause after a failure. Each pause is twice the last, up to the longest.</summary>
internal sealed record Backoff(TimeSpan First, TimeSpan Longest)
{
    /// <summary>So many failures in a row are followed by no pause at all.</summary>
    public int ImmediateRetries { get; init; }

    public static Backoff Constant(TimeSpan pause) => new(pause, pause);

    public TimeSpan PauseAfter(int failuresInARow)
    {
        var doublings = failuresInARow - ImmediateRetries - 1;
        if (doublings < 0)
        {
            return TimeSpan.Zero;
        }

        return First * Math.Min(Math.Pow(2, doublings), Longest / First);
    }
}

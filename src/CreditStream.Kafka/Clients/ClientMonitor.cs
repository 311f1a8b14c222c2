using Confluent.Kafka;

namespace CreditStream.Kafka.Clients;

/// <summary>Takes the log messages and errors that a connection's clients raise, on whichever thread.</summary>
internal sealed class ClientMonitor(ILogger logger)
{
    /// <summary>
    /// An outage makes every client complain several times a second, so only one error is logged in this time.
    /// </summary>
    private const int ErrorLogIntervalMs = 10_000;

    private const long NeverLogged = 0;

    private long _disconnects;
    private long _errorLoggedAt = NeverLogged;

    /// <summary>The latest complaint from any client.</summary>
    public string? LastError { get; private set; }

    /// <summary>Rises whenever a client loses a broker.</summary>
    public long Disconnects => Interlocked.Read(ref _disconnects);

    public void NoteMessage(LogMessage message)
    {
        // librdkafka raises its failures as errors too, and warns of each consumer setting that a producer is given.
        var isNoise = message.Facility is "FAIL" or "CONFWARN";
        var isBelowWarning = message.Level > SyslogLevel.Warning;
        var level = isNoise || isBelowWarning ? LogLevel.Debug : LogLevel.Warning;
        logger.ClientMessage(level, message.Facility, message.Message);
    }

    public void NoteError(Error error)
    {
        Interlocked.Increment(ref _disconnects);

        // This one only sums up the errors of the single brokers, which give the cause.
        if (error.Code == ErrorCode.Local_AllBrokersDown)
        {
            return;
        }

        LastError = error.Reason;
        if (TryTakeTurnToLog())
        {
            logger.ClientError(error.Reason);
        }
    }

    /// <summary>Of several threads that find an error due to be logged, only one succeeds.</summary>
    private bool TryTakeTurnToLog()
    {
        var now = Environment.TickCount64;
        var loggedAt = Interlocked.Read(ref _errorLoggedAt);
        if (loggedAt != NeverLogged && now - loggedAt <= ErrorLogIntervalMs)
        {
            return false;
        }

        var found = Interlocked.CompareExchange(ref _errorLoggedAt, now, loggedAt);
        return found == loggedAt;
    }
}

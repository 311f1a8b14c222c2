using CreditStream.Kafka.Clients;

namespace CreditStream.Kafka.Retries;

/// <summary>Makes a worker's calls to the broker, waiting out an outage and reporting it meanwhile.</summary>
/// <param name="noteOutage">Told the cause after each failure, and null after each success.</param>
/// <param name="clock">The worker's clock.</param>
/// <param name="logger">Told when an outage begins and ends.</param>
/// <param name="stop">Calls are still made after this, so that a stopping worker can commit.</param>
internal sealed class BrokerCalls(
    Action<string?> noteOutage,
    TimeProvider clock,
    ILogger logger,
    CancellationToken stop
)
{
    /// <summary>How long a worker that was asked to stop still waits for a broker that does not answer.</summary>
    private static readonly TimeSpan StopGrace = TimeSpan.FromSeconds(4);

    /// <summary>Most failures have already waited for a time-out. The pause is for one that comes at once.</summary>
    private static readonly Backoff Pauses = Backoff.Constant(TimeSpan.FromMilliseconds(100)) with
    {
        ImmediateRetries = 3,
    };

    private bool _isAway;
    private long _attemptStartedAt;
    private long? _stoppingSince;

    public void Make(Action call) =>
        Make(() =>
        {
            call();
            return true;
        });

    /// <exception cref="OperationCanceledException">The worker is stopping, and the broker does not answer.</exception>
    public T Make<T>(Func<T> call)
    {
        _attemptStartedAt = clock.GetTimestamp();
        var policy = new RetryPolicy(Pauses, BrokerException.IsRetriable) { OnRetry = NoteFailure };
        var result = policy.Run(call, CancellationToken.None);
        if (_isAway)
        {
            _isAway = false;
            logger.BrokerBack();
        }

        noteOutage(null);
        return result;
    }

    private void NoteFailure(Exception failure, TimeSpan pause)
    {
        if (!_isAway)
        {
            _isAway = true;
            logger.BrokerAway(failure.Message);
        }

        noteOutage(failure.Message);
        if (stop.IsCancellationRequested)
        {
            _stoppingSince ??= _attemptStartedAt;
            if (clock.GetElapsedTime(_stoppingSince.Value) >= StopGrace)
            {
                throw new OperationCanceledException(stop);
            }
        }

        _attemptStartedAt = clock.GetTimestamp();
    }
}

namespace CreditStream.Kafka;

/// <summary>Repeats a call for as long as its failure is retriable, and keeps the health report honest meanwhile.</summary>
internal sealed class Patience(WorkerHealth health, TimeProvider clock, ILogger logger, CancellationToken stop)
{
    /// <summary>How long a worker that was asked to stop still waits for a broker that does not answer.</summary>
    private static readonly TimeSpan StopGrace = TimeSpan.FromSeconds(4);

    private long? _stoppingSince;

    public void Until(Action call) =>
        Until(() =>
        {
            call();
            return true;
        });

    public T Until<T>(Func<T> call)
    {
        for (var failures = 0; ; failures++)
        {
            var started = clock.GetTimestamp();
            try
            {
                var result = call();
                if (failures > 0)
                {
                    logger.BrokerBack();
                }

                health.NoteBroker(null);
                return result;
            }
            catch (BrokerException e) when (e.Recovery == RecoveryAction.Retry)
            {
                if (failures == 0)
                {
                    logger.BrokerAway(e.Message);
                }

                health.NoteBroker(e.Message);
                if (stop.IsCancellationRequested && clock.GetElapsedTime(_stoppingSince ??= started) >= StopGrace)
                {
                    throw new OperationCanceledException(stop);
                }

                // Most failures have already waited for a time-out. One that comes at once must not make this spin.
                if (failures > 2 && clock.GetElapsedTime(started) < TimeSpan.FromMilliseconds(50))
                {
                    Thread.Sleep(100);
                }
            }
        }
    }
}

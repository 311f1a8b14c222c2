using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Retries;

namespace CreditStream.Kafka.Transactions;

/// <summary>Gives up a failed transaction: by aborting it where that is enough, and else with a new producer.</summary>
internal sealed class TransactionRecovery(
    TransactionalWriter writer,
    TransactionTimeout timeout,
    TimeProvider clock,
    ILogger logger
)
{
    /// <summary>
    /// A time-out fences us once. So many times within the window means that another process has our id.
    /// </summary>
    private const int MaxFencings = 3;
    private static readonly TimeSpan FencingWindow = TimeSpan.FromMinutes(1);

    /// <summary>A failure that comes back at once must not be retried flat out.</summary>
    private static readonly Backoff Pauses = new(TimeSpan.FromMilliseconds(500), TimeSpan.FromSeconds(5))
    {
        ImmediateRetries = 1,
    };

    private readonly Queue<long> _fencedAt = [];
    private long _lastFailureAt;
    private int _failuresInARow;

    /// <summary>Whether it is too soon after the last failure to try again.</summary>
    public bool MustPause =>
        _failuresInARow > 0 && clock.GetElapsedTime(_lastFailureAt) < Pauses.PauseAfter(_failuresInARow);

    public void NoteCommit()
    {
        _failuresInARow = 0;
        timeout.NoteCommit();
    }

    /// <returns>Whether the producer was replaced, and so must be initialized.</returns>
    /// <exception cref="RefusalException">Another worker has this one's instance id.</exception>
    public bool GiveUpTransaction(RecoveryAction needed)
    {
        _lastFailureAt = clock.GetTimestamp();
        _failuresInARow++;
        var openFor = writer.OpenFor;
        var hasTimedOut = openFor >= timeout.Value;

        var action = needed == RecoveryAction.Abort ? TryAbort() : needed;
        if (action == RecoveryAction.Fenced && !hasTimedOut)
        {
            CountFencing();
        }

        var timeoutHasGrown = hasTimedOut && timeout.NoteTimeOut();
        if (timeoutHasGrown)
        {
            logger.TransactionTimeoutRaised((long)openFor.TotalSeconds, (long)timeout.Value.TotalSeconds);
        }

        if (action == RecoveryAction.Abort && !timeoutHasGrown)
        {
            return false;
        }

        writer.ReplaceProducer(timeout.Value);
        return true;
    }

    /// <returns><see cref="RecoveryAction.Abort"/> if that worked, and otherwise what is needed in its place.</returns>
    private RecoveryAction TryAbort()
    {
        try
        {
            writer.Abort();
            return RecoveryAction.Abort;
        }
        catch (BrokerException e)
        {
            return e.Recovery == RecoveryAction.Fenced ? RecoveryAction.Fenced : RecoveryAction.Replace;
        }
    }

    private void CountFencing()
    {
        _fencedAt.Enqueue(clock.GetTimestamp());
        if (_fencedAt.Count < MaxFencings)
        {
            return;
        }

        var earliest = _fencedAt.Dequeue();
        if (clock.GetElapsedTime(earliest) < FencingWindow)
        {
            throw new RefusalException(
                "Another worker is running with the same instance id. Give each its own --instance-id."
            );
        }
    }
}

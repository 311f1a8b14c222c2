using System.Runtime.ExceptionServices;
using System.Threading.Channels;
using CreditStream.Formats.Batches;

namespace CreditStream.Kafka.Clients;

/// <summary>Gives a transaction's records to the producer, in order, on a thread of its own.</summary>
/// <remarks>
/// Those calls cost a worker as much as pricing and encoding together. After the producer refuses a record, the rest
/// are dropped, and every call throws that refusal until <see cref="Discard"/>. A transaction that lacks a record can
/// so never be flushed. One thread makes all the calls.
/// </remarks>
internal sealed class RecordSender : IDisposable
{
    private const int MaxBatchesInFlight = 7;

    // Batches go to the sending thread through one channel, and come back through the other to be filled again.
    private readonly Channel<OutgoingBatch> _full = BlockingChannel.Create<OutgoingBatch>(MaxBatchesInFlight);
    private readonly Channel<OutgoingBatch> _sent = BlockingChannel.Create<OutgoingBatch>(MaxBatchesInFlight);
    private readonly Stack<OutgoingBatch> _spare = [];
    private readonly Action<OutgoingRecord> _produce;
    private readonly TimeSpan _timeout;
    private OutgoingBatch _filling = new();
    private int _batchesInFlight;
    private volatile bool _isDiscarding;
    private volatile Exception? _failure;

    /// <param name="produce">Gives one record to the producer, which must copy what it keeps of it.</param>
    /// <param name="timeout">How long a caller waits for the next batch to be taken.</param>
    public RecordSender(Action<OutgoingRecord> produce, TimeSpan timeout)
    {
        _produce = produce;
        _timeout = timeout;
        new Thread(Run) { IsBackground = true, Name = "Kafka sender" }.Start();
    }

    /// <returns>False, with the record left out, when the producer has had no room for too long.</returns>
    public bool TrySend(in OutgoingRecord record)
    {
        ThrowIfFailed();
        if (_filling.IsFull && !TryHandOver(_timeout))
        {
            return false;
        }

        _filling.Add(record);
        return true;
    }

    /// <returns>Whether the producer has every record.</returns>
    public bool TryDrain()
    {
        var isDrained = TryDrain(_timeout);
        ThrowIfFailed();
        return isDrained;
    }

    /// <summary>Forgets the records not yet given, and any refusal. The producer is then not in use.</summary>
    public void Discard()
    {
        _isDiscarding = true;
        TryDrain(Timeout.InfiniteTimeSpan);
        _isDiscarding = false;
        _failure = null;
    }

    public void Dispose()
    {
        Discard();
        _full.Writer.TryComplete();
    }

    private bool TryDrain(TimeSpan timeout)
    {
        var isHandedOver = _filling.IsEmpty || TryHandOver(timeout);
        return isHandedOver && TryAwaitBatches(mostInFlight: 0, timeout);
    }

    private bool TryHandOver(TimeSpan timeout)
    {
        if (!TryAwaitBatches(MaxBatchesInFlight - 1, timeout))
        {
            return false;
        }

        _full.Writer.Write(_filling);
        _batchesInFlight++;
        _filling = _spare.TryPop(out var spare) ? spare : new OutgoingBatch();
        return true;
    }

    /// <summary>The time starts again whenever a batch comes back.</summary>
    private bool TryAwaitBatches(int mostInFlight, TimeSpan timeout)
    {
        while (_batchesInFlight > mostInFlight)
        {
            if (!_sent.Reader.TryTake(timeout, out var batch))
            {
                return false;
            }

            _batchesInFlight--;
            _spare.Push(batch);
        }

        return true;
    }

    private void ThrowIfFailed()
    {
        if (_failure is { } failure)
        {
            ExceptionDispatchInfo.Throw(failure);
        }
    }

    private void Run()
    {
        var keys = new LentArrays();
        var values = new LentArrays();
        while (_full.Reader.TryTake(out var batch))
        {
            batch.Drain(keys, values, Produce);
            _sent.Writer.Write(batch);
        }
    }

    private void Produce(OutgoingRecord record)
    {
        try
        {
            ProduceUnlessDropping(record);
        }
        catch (Exception e) when (ProducerQueue.IsFull(e))
        {
            ProduceWhenThereIsRoom(record);
        }
        catch (Exception e)
        {
            _failure = e;
        }
    }

    private void ProduceWhenThereIsRoom(OutgoingRecord record)
    {
        try
        {
            ProducerQueue.WaitForRoom.Run(() => ProduceUnlessDropping(record), CancellationToken.None);
        }
        catch (Exception e)
        {
            _failure = e;
        }
    }

    private void ProduceUnlessDropping(OutgoingRecord record)
    {
        if (!_isDiscarding && _failure is null)
        {
            _produce(record);
        }
    }
}

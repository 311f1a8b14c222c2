using System.Runtime.ExceptionServices;
using System.Threading.Channels;
using Confluent.Kafka;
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
    private const int BatchSize = 512;
    private const int MaxBatchesInFlight = 7;

    /// <summary>Messages can be large, so their count alone would not bound the memory in flight.</summary>
    private const int MaxBytesInFlight = 16 << 20;

    // Batches go to the sending thread through one channel, and come back through the other to be filled again.
    private readonly Channel<List<Outgoing>> _full = BlockingChannel.Create<List<Outgoing>>(MaxBatchesInFlight);
    private readonly Channel<List<Outgoing>> _sent = BlockingChannel.Create<List<Outgoing>>(MaxBatchesInFlight);
    private readonly Stack<List<Outgoing>> _spare = [];
    private readonly Action<Outgoing> _produce;
    private readonly TimeSpan _timeout;
    private List<Outgoing> _filling = [];
    private int _batchesInFlight;
    private long _bytesInFlight;
    private volatile bool _isDiscarding;
    private volatile Exception? _failure;

    /// <param name="produce">Gives one record to the producer.</param>
    /// <param name="timeout">How long a caller waits for the next batch to be taken.</param>
    public RecordSender(Action<Outgoing> produce, TimeSpan timeout)
    {
        _produce = produce;
        _timeout = timeout;
        new Thread(Run) { IsBackground = true, Name = "Kafka sender" }.Start();
    }

    /// <returns>False, with the record left out, when the producer has had no room for too long.</returns>
    public bool TrySend(in Outgoing record)
    {
        ThrowIfFailed();
        if (_bytesInFlight > MaxBytesInFlight && !TryDrain())
        {
            return false;
        }

        if (_filling.Count >= BatchSize && !TryHandOver(_timeout))
        {
            return false;
        }

        _filling.Add(record);
        _bytesInFlight += record.Size;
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
        var isHandedOver = _filling.Count == 0 || TryHandOver(timeout);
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
        _filling = _spare.TryPop(out var spare) ? spare : new List<Outgoing>(BatchSize);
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
            _bytesInFlight -= batch.Sum(record => record.Size);
            batch.Clear();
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
        while (_full.Reader.TryTake(out var batch))
        {
            batch.ForEach(Produce);
            _sent.Writer.Write(batch);
        }
    }

    private void Produce(Outgoing record)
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

    private void ProduceWhenThereIsRoom(Outgoing record)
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

    private void ProduceUnlessDropping(Outgoing record)
    {
        if (!_isDiscarding && _failure is null)
        {
            _produce(record);
        }
    }

    internal readonly record struct Outgoing(TopicPartition Partition, byte[]? Key, byte[]? Value, bool IsForwarded)
    {
        public int Size => (Key?.Length ?? 0) + (Value?.Length ?? 0);
    }
}

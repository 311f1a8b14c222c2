using Confluent.Kafka;

namespace CreditStream.Kafka;

/// <summary>Gives a transaction's records to the producer, in order, on a thread of its own. Those calls cost a worker as much as pricing and encoding together.</summary>
/// <remarks>
/// After the producer refuses a record, the rest are dropped, and every call throws that refusal until <see cref="Discard"/>.
/// A transaction that lacks a record can so never be flushed. One thread makes all the calls.
/// </remarks>
internal sealed class RecordSender : IDisposable
{
    private const int BatchSize = 512,
        Batches = 8;

    /// <summary>Messages can be large, so their count alone would not bound the memory in flight.</summary>
    private const int MaxBytes = 16 << 20;

    private readonly BatchQueue<Outgoing> _queue = new(BatchSize, Batches);
    private readonly Action<Outgoing> _produce;
    private readonly int _timeoutMs;
    private long _bytesAdded;
    private long _bytesTaken;
    private volatile bool _discards;
    private volatile Exception? _failure;

    public RecordSender(Action<Outgoing> produce, TimeSpan timeout)
    {
        (_produce, _timeoutMs) = (produce, (int)timeout.TotalMilliseconds);
        new Thread(Run) { IsBackground = true, Name = "Kafka sender" }.Start();
    }

    /// <returns>False, with the record left out, when the producer has had no room for too long.</returns>
    public bool TrySend(in Outgoing record)
    {
        ThrowIfFailed();
        if (
            (_bytesAdded - Volatile.Read(ref _bytesTaken) > MaxBytes && !TryDrain())
            || !_queue.TryAdd(record, _timeoutMs)
        )
        {
            return false;
        }

        _bytesAdded += record.Size;
        return true;
    }

    /// <returns>Whether the producer has every record.</returns>
    public bool TryDrain()
    {
        var isDrained = _queue.TryFlush(_timeoutMs);
        ThrowIfFailed();
        return isDrained;
    }

    /// <summary>Forgets the records not yet given, and any refusal. The producer is not in use when this returns.</summary>
    public void Discard()
    {
        _discards = true;
        _queue.TryFlush();
        (_discards, _failure) = (false, null);
    }

    public void Dispose()
    {
        Discard();
        _queue.Close();
    }

    private void ThrowIfFailed()
    {
        if (_failure is { } failure)
        {
            System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(failure);
        }
    }

    private void Run()
    {
        foreach (var batch in _queue.Take())
        {
            var bytes = 0L;
            foreach (var record in batch)
            {
                Produce(record);
                bytes += record.Size;
            }

            Interlocked.Add(ref _bytesTaken, bytes);
        }
    }

    private void Produce(in Outgoing record)
    {
        while (!_discards && _failure is null)
        {
            try
            {
                _produce(record);
                return;
            }
            catch (KafkaException e) when (e.Error.Code == ErrorCode.Local_QueueFull)
            {
                Thread.Sleep(10);
            }
            catch (Exception e)
            {
                _failure = e;
            }
        }
    }

    internal readonly record struct Outgoing(TopicPartition Partition, byte[]? Key, byte[]? Value, bool IsForwarded)
    {
        public int Size => (Key?.Length ?? 0) + (Value?.Length ?? 0);
    }
}

using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Threading.Channels;

namespace CreditStream.Formats.Batches;

/// <summary>A channel from one thread to another that carries rows in batches, and reuses the batches.</summary>
/// <param name="batchSize">The items in a full batch.</param>
/// <param name="batches">The most that exist: one being filled, one being used, and the rest waiting.</param>
internal sealed class BatchChannel<T>(int batchSize = 1024, int batches = 6)
{
    private readonly Channel<List<T>> _channel = BlockingChannel.Create<List<T>>(Math.Max(1, batches - 2));
    private readonly ConcurrentQueue<List<T>> _spare = [];
    private List<T> _filling = [];
    private List<T>? _inUse;

    /// <summary>For the adding thread. It waits while the taker is behind.</summary>
    /// <returns>False once the taker has closed the channel.</returns>
    public bool TryAdd(in T item)
    {
        if (_filling.Count >= batchSize && !TryHandOver())
        {
            return false;
        }

        _filling.Add(item);
        return true;
    }

    /// <summary>
    /// For the adding thread. It hands over what is left, after which the taker gets the failure, if any.
    /// </summary>
    public void Complete(Exception? failure = null)
    {
        TryHandOver();
        _channel.Writer.TryComplete(failure);
    }

    /// <summary>For the taking thread. The batch is valid until the next call.</summary>
    /// <returns>False after the last batch.</returns>
    public bool TryTake([NotNullWhen(true)] out List<T>? batch)
    {
        if (_inUse is not null)
        {
            _inUse.Clear();
            _spare.Enqueue(_inUse);
        }

        var hasBatch = _channel.Reader.TryTake(out batch);
        _inUse = batch;
        return hasBatch;
    }

    /// <summary>For any thread. Nothing more is handed over.</summary>
    public void Close() => _channel.Writer.TryComplete();

    private bool TryHandOver()
    {
        try
        {
            _channel.Writer.Write(_filling);
        }
        catch (ChannelClosedException)
        {
            return false;
        }

        _filling = _spare.TryDequeue(out var spare) ? spare : new List<T>(batchSize);
        return true;
    }
}

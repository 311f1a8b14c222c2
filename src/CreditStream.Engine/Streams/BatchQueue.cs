namespace CreditStream.Engine;

/// <summary>Carries items from one thread to another in reused batches, of which there are at most <paramref name="batches"/>.</summary>
internal sealed class BatchQueue<T>(int batchSize, int batches)
{
    private readonly object _gate = new();
    private readonly Stack<List<T>> _free = [];

    // The first stays here until the taker has finished with it.
    private readonly Queue<List<T>> _sent = [];
    private List<T> _filling = [];
    private bool _isClosed;

    /// <returns>False, with the item left out, when the time is up or the queue is closed.</returns>
    public bool TryAdd(in T item, int timeoutMs = Timeout.Infinite)
    {
        if (_filling.Count >= batchSize && !TrySend(timeoutMs))
        {
            return false;
        }

        _filling.Add(item);
        return true;
    }

    /// <summary>Hands over what has been added, and waits until the taker has finished with all of it.</summary>
    public bool TryFlush(int timeoutMs = Timeout.Infinite)
    {
        lock (_gate)
        {
            return (_filling.Count == 0 || TrySend(timeoutMs)) && AwaitAtMost(0, timeoutMs);
        }
    }

    /// <summary>For the adding thread: hands over what is left, and closes.</summary>
    public void Complete()
    {
        TrySend(Timeout.Infinite);
        Close();
    }

    /// <summary>For any thread: nothing more is handed over, and <see cref="Take"/> ends after what has been.</summary>
    public void Close()
    {
        lock (_gate)
        {
            _isClosed = true;
            Monitor.PulseAll(_gate);
        }
    }

    /// <summary>Each batch is valid until the next is asked for.</summary>
    public IEnumerable<List<T>> Take()
    {
        while (Next() is { } batch)
        {
            yield return batch;
            batch.Clear();
            lock (_gate)
            {
                _free.Push(_sent.Dequeue());
                Monitor.PulseAll(_gate);
            }
        }
    }

    private List<T>? Next()
    {
        lock (_gate)
        {
            while (_sent.Count == 0 && !_isClosed)
            {
                Monitor.Wait(_gate);
            }

            return _sent.TryPeek(out var batch) ? batch : null;
        }
    }

    private bool TrySend(int timeoutMs)
    {
        lock (_gate)
        {
            if (!AwaitAtMost(batches - 2, timeoutMs))
            {
                return false;
            }

            _sent.Enqueue(_filling);
            _filling = _free.TryPop(out var batch) ? batch : new List<T>(batchSize);
            Monitor.PulseAll(_gate);
            return true;
        }
    }

    /// <summary>The time starts again whenever a batch is finished.</summary>
    private bool AwaitAtMost(int sent, int timeoutMs)
    {
        while (_sent.Count > sent && !_isClosed && Monitor.Wait(_gate, timeoutMs)) { }

        return _sent.Count <= sent && !_isClosed;
    }
}

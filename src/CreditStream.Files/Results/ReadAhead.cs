namespace CreditStream.Files;

/// <summary>Enumerates on another thread, a few batches ahead, so that parsing and pricing run side by side.</summary>
internal static class ReadAhead
{
    private const int BatchSize = 1024,
        Batches = 6;

    /// <summary>Passes every item to <paramref name="take"/> in order, on this thread, and most of them to <paramref name="expect"/> a little before. A failure of either side stops the other and is thrown.</summary>
    public static void ForEach(IEnumerable<Input> source, InputAction take, InputAction? expect = null)
    {
        var queue = new BatchQueue<Input>(BatchSize, Batches);
        var reader = Task.Factory.StartNew(() => Read(source, queue), TaskCreationOptions.LongRunning);
        try
        {
            foreach (var batch in queue.Take())
            {
                var inputs = System.Runtime.InteropServices.CollectionsMarshal.AsSpan(batch);
                for (var i = 0; i < inputs.Length; i++)
                {
                    Cache.Prefetch(ref inputs[Math.Min(i + Lookahead.Distance + 3, inputs.Length - 1)]);
                    expect?.Invoke(inputs[Math.Min(i + Lookahead.Distance, inputs.Length - 1)]);
                    take(inputs[i]);
                }
            }
        }
        finally
        {
            queue.Close();
            reader.GetAwaiter().GetResult();
        }
    }

    private static void Read(IEnumerable<Input> source, BatchQueue<Input> queue)
    {
        try
        {
            using var items = source.GetEnumerator();
            while (items.MoveNext() && queue.TryAdd(items.Current)) { }
        }
        finally
        {
            queue.Complete();
        }
    }

    internal delegate void InputAction(in Input input);
}

using System.Collections.Concurrent;

namespace CreditStream.Files;

/// <summary>Enumerates on another thread, a few batches ahead, so that parsing and pricing run side by side.</summary>
internal static class ReadAhead
{
    private const int BatchSize = 1024, Batches = 6;

    /// <summary>Passes every item to <paramref name="take"/> in order, on this thread, and most of them to <paramref name="expect"/> a little before. A failure of either side stops the other and is thrown.</summary>
    public static void ForEach(IEnumerable<Input> source, InputAction take, InputAction? expect = null)
    {
        using BlockingCollection<List<Input>> free = [.. Enumerable.Range(0, Batches).Select(_ => new List<Input>(BatchSize))], full = [];
        var reader = Task.Factory.StartNew(() => Read(source, free, full), TaskCreationOptions.LongRunning);
        try
        {
            foreach (var batch in full.GetConsumingEnumerable())
            {
                var inputs = System.Runtime.InteropServices.CollectionsMarshal.AsSpan(batch);
                for (var i = 0; i < inputs.Length; i++)
                {
                    Cache.Prefetch(ref inputs[Math.Min(i + Lookahead.Distance + 3, inputs.Length - 1)]);
                    expect?.Invoke(inputs[Math.Min(i + Lookahead.Distance, inputs.Length - 1)]);
                    take(inputs[i]);
                }

                batch.Clear();
                free.Add(batch);
            }
        }
        finally
        {
            free.CompleteAdding();
            reader.GetAwaiter().GetResult();
        }
    }

    private static void Read(IEnumerable<Input> source, BlockingCollection<List<Input>> free, BlockingCollection<List<Input>> full)
    {
        try
        {
            using var items = source.GetEnumerator();
            for (var more = true; more && free.TryTake(out var batch, Timeout.Infinite); full.Add(batch))
            {
                while (batch.Count < BatchSize && (more = items.MoveNext()))
                {
                    batch.Add(items.Current);
                }
            }
        }
        finally
        {
            full.CompleteAdding();
        }
    }

    internal delegate void InputAction(in Input input);
}

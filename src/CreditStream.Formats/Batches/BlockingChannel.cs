using System.Diagnostics.CodeAnalysis;
using System.Threading.Channels;

namespace CreditStream.Formats.Batches;

/// <summary>A bounded channel between two threads of their own, which wait by blocking.</summary>
/// <remarks>Passing an item costs a lock, so rows are passed in batches.</remarks>
internal static class BlockingChannel
{
    /// <summary>A continuation here only wakes the waiting thread, so it need not go through the thread pool.</summary>
    public static Channel<T> Create<T>(int capacity) =>
        Channel.CreateBounded<T>(new BoundedChannelOptions(capacity) { AllowSynchronousContinuations = true });

    /// <summary>Waits for room.</summary>
    /// <exception cref="ChannelClosedException">The channel was completed first.</exception>
    public static void Write<T>(this ChannelWriter<T> writer, T item) =>
        writer.WriteAsync(item).AsTask().GetAwaiter().GetResult();

    /// <summary>
    /// Waits for an item. If the channel was completed with a failure, that is thrown after the last.
    /// </summary>
    /// <returns>False when the channel is complete and empty.</returns>
    public static bool TryTake<T>(this ChannelReader<T> reader, [MaybeNullWhen(false)] out T item) =>
        reader.TryTake(Timeout.InfiniteTimeSpan, out item);

    /// <returns>False when the time is up, or the channel is complete and empty.</returns>
    public static bool TryTake<T>(this ChannelReader<T> reader, TimeSpan timeout, [MaybeNullWhen(false)] out T item)
    {
        while (!reader.TryRead(out item))
        {
            if (!WaitToRead(reader, timeout))
            {
                return false;
            }
        }

        return true;
    }

    private static bool WaitToRead<T>(ChannelReader<T> reader, TimeSpan timeout)
    {
        // A wait that can be cancelled is woken through the thread pool.
        if (timeout == Timeout.InfiniteTimeSpan)
        {
            return reader.WaitToReadAsync().AsTask().GetAwaiter().GetResult();
        }

        using var timer = new CancellationTokenSource(timeout);
        try
        {
            return reader.WaitToReadAsync(timer.Token).AsTask().GetAwaiter().GetResult();
        }
        catch (OperationCanceledException) when (timer.IsCancellationRequested)
        {
            return false;
        }
    }
}

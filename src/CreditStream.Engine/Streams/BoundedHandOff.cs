using System.Reactive.Linq;

namespace CreditStream.Engine;

/// <summary>Moves a stream to another thread. Rx's own <c>ObserveOn</c> queues without limit; this one makes a fast source wait.</summary>
internal static class BoundedHandOff
{
    /// <summary>
    /// Delivers on a new thread, in batches, with at most <paramref name="batches"/> of them in flight. An element
    /// waits until its batch is full and another comes, or the source ends, so this suits files, not live feeds.
    /// </summary>
    public static IObservable<T> ObserveOnBounded<T>(
        this IObservable<T> source,
        int batchSize = 1024,
        int batches = 6
    ) =>
        Observable.Create<T>(observer =>
        {
            var queue = new BatchQueue<T>(batchSize, batches);
            Action? end = null;

            void Deliver()
            {
                foreach (var batch in queue.Take())
                {
                    batch.ForEach(observer.OnNext);
                }

                end?.Invoke();
            }

            void End(Action how)
            {
                end = how;
                queue.Complete();
            }

            new Thread(Deliver) { IsBackground = true, Name = typeof(T).Name }.Start();
            var subscription = source.Subscribe(
                item => queue.TryAdd(item),
                error => End(() => observer.OnError(error)),
                () => End(observer.OnCompleted)
            );
            return () =>
            {
                subscription.Dispose();
                queue.Close();
            };
        });
}

using System.Collections.Concurrent;
using System.Reactive.Linq;

namespace CreditStream.Engine;

/// <summary>Moves a stream to another thread. Rx's own <c>ObserveOn</c> queues without limit; this one makes a fast source wait.</summary>
internal static class BoundedHandOff
{
    /// <summary>
    /// Delivers on a new thread, in batches, with at most <paramref name="batches"/> of them in flight. An element
    /// waits until its batch fills or the source ends, so this suits files, not live feeds.
    /// </summary>
    public static IObservable<T> ObserveOnBounded<T>(this IObservable<T> source, int batchSize = 1024, int batches = 6) => Observable.Create<T>(observer =>
    {
        BlockingCollection<List<T>> free = [.. Enumerable.Range(1, batches - 1).Select(_ => new List<T>(batchSize))], full = [];
        var filling = new List<T>(batchSize);
        Action? end = null;

        void Deliver()
        {
            foreach (var batch in full.GetConsumingEnumerable())
            {
                batch.ForEach(observer.OnNext);
                batch.Clear();
                free.Add(batch);
            }

            end?.Invoke();
        }

        void Take(T item)
        {
            filling.Add(item);
            if (filling.Count == batchSize && Send())
            {
                filling = free.Take();
            }
        }

        // The observer can unsubscribe from its own thread at any moment.
        bool Send(Action? last = null)
        {
            lock (full)
            {
                if (full.IsAddingCompleted)
                {
                    filling.Clear();
                    return false;
                }

                full.Add(filling);
                if ((end = last) is not null)
                {
                    full.CompleteAdding();
                }

                return true;
            }
        }

        new Thread(Deliver) { IsBackground = true, Name = typeof(T).Name }.Start();
        var subscription = source.Subscribe(Take, error => Send(() => observer.OnError(error)), () => Send(observer.OnCompleted));
        return () =>
        {
            subscription.Dispose();
            lock (full)
            {
                full.CompleteAdding();
            }
        };
    });
}

using System.Collections.Concurrent;
using System.Reactive;
using System.Reactive.Disposables;

namespace CreditStream.Engine;

/// <summary>Moves a stream to another thread. Rx's own <c>ObserveOn</c> queues without limit; this one makes a fast source wait.</summary>
internal static class BoundedHandOff
{
    /// <summary>
    /// Delivers on a new thread, in batches, with at most <paramref name="batches"/> of them in flight. An element
    /// waits until its batch fills or the source ends, so this suits files, not live feeds. When the observer
    /// throws, it is sent the error and the rest of the source is dropped.
    /// </summary>
    public static IObservable<T> ObserveOnBounded<T>(this IObservable<T> source, int batchSize = 256, int batches = 8) =>
        new HandOff<T>(source, batchSize, batches);

    // Not Observable.Create, which detaches from an observer that throws before the error can be reported to it.
    private sealed class HandOff<T>(IObservable<T> source, int batchSize, int batches) : IObservable<T>
    {
        public IDisposable Subscribe(IObserver<T> observer)
        {
            var free = new BlockingCollection<List<T>>();
            var full = new BlockingCollection<List<T>>();
            for (var i = 1; i < batches; i++)
            {
                free.Add(new List<T>(batchSize));
            }

            var filling = new List<T>(batchSize);
            Exception? sourceError = null;
            var disposed = new BooleanDisposable();
            var thread = new Thread(() => Deliver(full, free, observer, disposed, () => sourceError)) { IsBackground = true, Name = typeof(T).Name };
            thread.Start();

            void End(Exception? error)
            {
                sourceError = error;
                full.Add(filling);
                full.CompleteAdding();
            }

            void Take(T item)
            {
                filling.Add(item);
                if (filling.Count == batchSize)
                {
                    full.Add(filling);
                    filling = free.Take();
                }
            }

            var subscription = source.Subscribe(Observer.Create<T>(Take, End, () => End(null)));
            return Disposable.Create(() =>
            {
                disposed.Dispose();
                subscription.Dispose();
                full.CompleteAdding();
                if (Thread.CurrentThread != thread)
                {
                    thread.Join();
                }
            });
        }

        private static void Deliver(
            BlockingCollection<List<T>> full, BlockingCollection<List<T>> free, IObserver<T> observer, BooleanDisposable disposed, Func<Exception?> sourceError)
        {
            var failed = false;
            foreach (var batch in full.GetConsumingEnumerable())
            {
                try
                {
                    for (var i = 0; i < batch.Count && !failed && !disposed.IsDisposed; i++)
                    {
                        observer.OnNext(batch[i]);
                    }
                }
                catch (Exception error)
                {
                    failed = true;
                    observer.OnError(error);
                }

                batch.Clear();
                free.Add(batch);
            }

            if (!failed && !disposed.IsDisposed)
            {
                (sourceError() is { } error ? Notification.CreateOnError<T>(error) : Notification.CreateOnCompleted<T>()).Accept(observer);
            }
        }
    }
}

using System.Reactive.Linq;
using CreditStream.Formats.Batches;

namespace CreditStream.Application.Replays;

/// <summary>
/// Moves a stream to another thread. Rx's <c>ObserveOn</c> queues without limit; this makes a source wait.
/// </summary>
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
            var channel = new BatchChannel<T>(batchSize, batches);
            Action? end = null;
            new Thread(Deliver) { IsBackground = true, Name = typeof(T).Name }.Start();
            var subscription = source.Subscribe(new Sender<T>(channel, observer, EndWith));
            return () =>
            {
                subscription.Dispose();
                channel.Close();
            };

            void EndWith(Action lastCall)
            {
                end = lastCall;
                channel.Complete();
            }

            void Deliver()
            {
                while (channel.TryTake(out var batch))
                {
                    batch.ForEach(observer.OnNext);
                }

                end?.Invoke();
            }
        });

    /// <summary>Puts elements in the channel. Rx's own observers would copy each of them twice more.</summary>
    private sealed class Sender<T>(BatchChannel<T> channel, IObserver<T> observer, Action<Action> endWith)
        : IObserver<T>
    {
        public void OnNext(T value) => channel.TryAdd(value);

        public void OnError(Exception error) => endWith(() => observer.OnError(error));

        public void OnCompleted() => endWith(observer.OnCompleted);
    }
}

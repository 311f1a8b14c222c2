using System.Reactive.Disposables;
using System.Reactive.Linq;
using System.Runtime.InteropServices;
using CreditStream.Engine.Streams;

namespace CreditStream.Engine;

/// <summary>Operators for consumers that do not want every evaluation.</summary>
public static class Conflation
{
    /// <summary>
    /// Holds each issuer's latest result and releases them all, in order of first arrival, when
    /// <paramref name="release"/> ticks and when the source ends. Both streams must be on one thread.
    /// With <see cref="SpreadPipeline.EventClock"/> this gives one result for each issuer and time.
    /// </summary>
    public static IObservable<IssuerSpread> LatestPerIssuer<TTick>(
        this IObservable<IssuerSpread> source,
        IObservable<TTick> release
    ) =>
        new DirectObservable<IssuerSpread>(observer =>
        {
            var held = new LatestResults(observer);

            // The release may be a clock of the same pipeline, whose failure the source reports.
            var releases = release.Subscribe(_ => held.Release(), onError: _ => { });
            return StableCompositeDisposable.Create(releases, source.Subscribe(held));
        });

    private sealed class LatestResults(IObserver<IssuerSpread> observer) : IObserver<IssuerSpread>
    {
        private readonly List<IssuerSpread> _held = [];

        /// <summary>
        /// Each issuer's index in the list. A lone result, which is usual with ticks, is not entered.
        /// </summary>
        private readonly Dictionary<IssuerKey, int> _places = [];

        public void OnError(Exception error)
        {
            // Nothing may follow an error, not even at a later release.
            _held.Clear();
            observer.OnError(error);
        }

        public void OnCompleted()
        {
            Release();
            observer.OnCompleted();
        }

        public void OnNext(IssuerSpread value) => Hold(value);

        private void Hold(in IssuerSpread spread)
        {
            if (_held.Count == 0)
            {
                _held.Add(spread);
                return;
            }

            if (_places.Count == 0)
            {
                _places[KeyOf(_held[0])] = 0;
            }

            if (_places.TryGetValue(KeyOf(spread), out var place))
            {
                _held[place] = spread;
            }
            else
            {
                _places[KeyOf(spread)] = _held.Count;
                _held.Add(spread);
            }
        }

        public void Release()
        {
            foreach (ref readonly var spread in CollectionsMarshal.AsSpan(_held))
            {
                observer.OnNext(spread);

                // Clearing the dictionary would cost as much as the largest release so far.
                if (_places.Count > 0)
                {
                    _places.Remove(KeyOf(spread));
                }
            }

            _held.Clear();
        }

        private static IssuerKey KeyOf(in IssuerSpread spread) => new(spread.Issuer, spread.Currency);
    }
}

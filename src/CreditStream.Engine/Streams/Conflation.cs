using System.Reactive.Disposables;
using System.Reactive.Linq;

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
        Observable.Create<IssuerSpread>(observer =>
        {
            var held = new LatestResults();

            // The release may be a clock of the same pipeline, whose failure the source reports.
            var releases = release.Subscribe(_ => held.ReleaseTo(observer), onError: _ => { });
            var results = source.Subscribe(held.Hold, observer.OnError, OnCompleted);
            return StableCompositeDisposable.Create(releases, results);

            void OnCompleted()
            {
                held.ReleaseTo(observer);
                observer.OnCompleted();
            }
        });

    private sealed class LatestResults
    {
        private readonly List<IssuerSpread> _held = [];

        /// <summary>
        /// Each issuer's index in the list. A lone result, which is usual with ticks, is not entered.
        /// </summary>
        private readonly Dictionary<IssuerKey, int> _places = [];

        public void Hold(IssuerSpread spread)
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

        public void ReleaseTo(IObserver<IssuerSpread> observer)
        {
            foreach (var spread in _held)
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

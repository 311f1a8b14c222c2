using System.Reactive.Disposables;
using System.Reactive.Linq;
using System.Runtime.InteropServices;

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
            List<IssuerSpread> held = [];
            Dictionary<(string, string), int> places = [];

            void Hold(IssuerSpread spread)
            {
                // A lone result, the usual case with ticks, never touches the dictionary.
                if (held.Count == 1 && places.Count == 0)
                {
                    places[(held[0].Issuer, held[0].Currency)] = 0;
                }

                if (held.Count > 0 && !places.TryAdd((spread.Issuer, spread.Currency), held.Count))
                {
                    held[places[(spread.Issuer, spread.Currency)]] = spread;
                }
                else
                {
                    held.Add(spread);
                }
            }

            void Release()
            {
                foreach (ref readonly var spread in CollectionsMarshal.AsSpan(held))
                {
                    observer.OnNext(spread);
                    if (places.Count > 0)
                    {
                        places.Remove((spread.Issuer, spread.Currency));
                    }
                }

                held.Clear();
            }

            return StableCompositeDisposable.Create(
                release.Subscribe(_ => Release(), _ => { }),
                source.Subscribe(Hold, observer.OnError, () =>
                {
                    Release();
                    observer.OnCompleted();
                })
            );
        });
}

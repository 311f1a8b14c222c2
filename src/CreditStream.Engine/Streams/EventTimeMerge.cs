using System.Reactive;
using System.Reactive.Disposables;
using System.Reactive.Linq;
using CreditStream.Engine.Streams;

namespace CreditStream.Engine;

/// <summary>The operator that makes one stream of several feeds.</summary>
public static class EventTimeMerge
{
    /// <summary>
    /// Merges feeds in order of event time, so that working off a backlog gives what running live would have. Of
    /// equal times, the earlier feed's goes first. It completes when every feed has ended, or the demand has.
    /// </summary>
    /// <param name="feeds">The feeds.</param>
    /// <param name="demand">
    /// Each value asks for up to that many inputs, which are given on its thread. Fewer come when it is not yet
    /// certain which is next, and what is left of that demand lapses.
    /// </param>
    public static IObservable<Input> MergeByEventTime(this IEnumerable<InputFeed> feeds, IObservable<int> demand)
    {
        ArgumentNullException.ThrowIfNull(feeds);
        ArgumentNullException.ThrowIfNull(demand);
        InputFeed[] all = [.. feeds];
        return new DirectObservable<Input>(observer =>
        {
            var subscriptions = new CompositeDisposable(all.Select(feed => feed.Subscribe(observer)));
            var end = Observable.Create<Unit>(ending =>
                demand.Subscribe(count => Supply(all, count, ending), ending.OnError, ending.OnCompleted)
            );
            subscriptions.Add(end.Subscribe(_ => { }, observer.OnError, observer.OnCompleted));
            return subscriptions;
        });
    }

    /// <summary>
    /// The feeds give their inputs to the observer directly. Only the end goes through the given one.
    /// </summary>
    private static void Supply(InputFeed[] feeds, int count, IObserver<Unit> ending)
    {
        Advance(feeds, count);
        if (Array.TrueForAll(feeds, feed => feed.Peek(out _) == FeedStatus.Ended))
        {
            ending.OnCompleted();
        }
    }

    private static void Advance(InputFeed[] feeds, int count)
    {
        for (var done = 0; done < count; done++)
        {
            if (FindEarliest(feeds) is not { } feed || !feed.TryAdvance())
            {
                return;
            }
        }
    }

    /// <summary>Null when no feed is ready, or some feed may have an earlier input that is not at hand.</summary>
    private static InputFeed? FindEarliest(InputFeed[] feeds)
    {
        InputFeed? earliest = null;
        var earliestTime = default(DateTime);
        foreach (var feed in feeds)
        {
            var status = feed.Peek(out var time);
            if (status == FeedStatus.Waiting)
            {
                return null;
            }

            if (status == FeedStatus.Ready && (earliest is null || time < earliestTime))
            {
                earliest = feed;
                earliestTime = time;
            }
        }

        return earliest;
    }
}

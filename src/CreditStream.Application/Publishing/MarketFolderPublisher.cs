using CreditStream.Files.Markets;
using CreditStream.Files.Results;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Topics;
using CreditStream.Models.Runs;

namespace CreditStream.Application.Publishing;

/// <summary>Sends a market folder to the input topics in order of time, and its bad rows to <c>rejected</c>.</summary>
/// <param name="market">The folder.</param>
/// <param name="feed">A publisher that can write to each of <see cref="TopicsFor"/>.</param>
/// <param name="speed">The seconds of event time that pass in one second. Null sends everything at once.</param>
internal sealed class MarketFolderPublisher(MarketFolder market, FeedPublisher feed, double? speed)
{
    /// <summary>This applies at full speed. A paced run is slow enough to report every quote.</summary>
    private const int QuotesPerProgressReport = 1024;

    /// <summary>After a stop, the broker has this long to take what was sent before it.</summary>
    private static readonly TimeSpan DeliveryGrace = TimeSpan.FromSeconds(4);

    private readonly EventPacer? _pacer = speed is null ? null : new EventPacer(speed.Value);
    private readonly Queue<EquityQuote> _unsentShareQuotes = new(market.Equity.Quotes);
    private long _quotesRead;
    private long _eventsSent;

    public RejectionTally Rejections { get; } = new();

    /// <summary>The topics that a folder's rows go to.</summary>
    public static List<Topic> TopicsFor(MarketFolder market)
    {
        List<Topic> topics = [.. Topic.Inputs, Topic.Rejected];
        if (market.Equity.Quotes.Count > 0)
        {
            topics.Add(Topic.EquityQuotes);
        }

        return topics;
    }

    /// <summary>Sends the folder once. Follow it with <see cref="Flush"/>.</summary>
    /// <param name="progress">Called now and then with the count of quote rows read.</param>
    /// <param name="stop">Ends the sending early, without an exception.</param>
    /// <returns>The count of events sent.</returns>
    public long Send(Action<long> progress, CancellationToken stop)
    {
        try
        {
            SendEverything(progress, stop);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // The caller still needs the count, to say how far the run got.
        }

        return _eventsSent;
    }

    /// <summary>Returns once the broker has everything. Whatever was sent before a stop is still delivered.</summary>
    public void Flush(CancellationToken stop)
    {
        using var giveUp = new CancellationTokenSource();
        using var registration = stop.Register(() => giveUp.CancelAfter(DeliveryGrace));
        feed.Flush(giveUp.Token);
    }

    private void SendEverything(Action<long> progress, CancellationToken stop)
    {
        foreach (var rejection in market.Equity.Rejections)
        {
            Reject(rejection, stop);
        }

        foreach (var input in market.Read())
        {
            if (input.Kind is EventKind.BondQuote or EventKind.CdsQuote)
            {
                CountQuote(progress);

                // The clock starts at the first quote, so that years of earlier curves are not waited out.
                if (input.Problem is null)
                {
                    _pacer?.StartAt(input.Time);
                }
            }

            SendOrReject(input, stop);
        }

        SendShareQuotesUntil(DateTime.MaxValue, stop);
    }

    private void CountQuote(Action<long> progress)
    {
        _quotesRead++;
        if (_pacer is not null || _quotesRead % QuotesPerProgressReport == 0)
        {
            progress(_quotesRead);
        }
    }

    private void SendOrReject(in Input input, CancellationToken stop)
    {
        var problem = input.Problem ?? Validation.Check(input.Event);
        if (problem is not null)
        {
            Reject(new Rejection(input.Origin, problem), stop);
            return;
        }

        _pacer?.WaitUntilDue(input.Time, stop);
        SendShareQuotesUntil(input.Time, stop);
        feed.Publish(input.Event, stop);
        _eventsSent++;
    }

    /// <summary>Share quotes are not among the folder's inputs, so they are merged in here by their time.</summary>
    private void SendShareQuotesUntil(DateTime time, CancellationToken stop)
    {
        while (_unsentShareQuotes.TryPeek(out var quote) && quote.Time <= time)
        {
            _unsentShareQuotes.Dequeue();
            feed.Publish(quote, stop);
            _eventsSent++;
        }
    }

    private void Reject(Rejection rejection, CancellationToken stop)
    {
        Rejections.Add(rejection);
        feed.Publish(rejection, stop);
    }
}

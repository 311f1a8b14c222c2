using System.Diagnostics;
using CreditStream.Models;

namespace CreditStream.Cli;

internal static class PublishCommand
{
    public static Command Create(Shell shell)
    {
        Argument<string> directory = new("DIR") { Description = "A market folder." };
        var speed = new Option<double?>("--speed")
        {
            HelpName = "X",
            Description = "Pace the events: 1 is real time and 60 is an hour a minute. [default: all at once]",
        }.Within(0.001, 1e12);
        return new Command("publish", "Send a market folder to the input topics, in order of time.")
        {
            directory,
            speed,
            SharedOptions.Strict,
        }
            .WithKafka()
            .WithFiles()
            .Doing(shell, run =>
            {
                var connection = run.Connect();
                var market = run.OpenMarket(run.Parsed.GetRequiredValue(directory));
                var topicSet = run.DescribeTopics(connection);
                Topic[] topics =
                [
                    .. Topic.Inputs,
                    Topic.Rejected,
                    .. market.Equity.Quotes.Count > 0 ? [Topic.EquityQuotes] : Array.Empty<Topic>(),
                ];
                topicSet.Require(topics);
                using var registry = run.OpenRegistry();
                var writer = MessageWriter.For(topicSet, topics, registry, run.Stop);
                using var publisher = new FeedPublisher(connection, topicSet, writer);
                var rejections = new RejectionTally();
                var sent = ProgressBar.Run(shell, "Publishing", market.QuoteRows, progress =>
                    Send(market, publisher, run.Value(speed), rejections, progress, run.Stop)
                );

                // Whatever was sent before a stop is still delivered.
                using var grace = new CancellationTokenSource();
                using (run.Stop.Register(() => grace.CancelAfter(TimeSpan.FromSeconds(4))))
                {
                    publisher.Flush(grace.Token);
                }

                shell.Print(
                    string.Join(
                        '\n',
                        [.. market.Notes, $"Published {Summary.Count(sent, "event")} to {connection.Bootstrap}."]
                    )
                );
                run.Stop.ThrowIfCancellationRequested();
                return Summary.Rejections(run, rejections, $"the topic {topicSet.NameOf(Topic.Rejected)}");
            });
    }

    private static long Send(
        MarketFolder market,
        FeedPublisher publisher,
        double? speed,
        RejectionTally rejections,
        Action<long> progress,
        CancellationToken stop
    )
    {
        long sent = 0,
            quotes = 0;
        (DateTime Time, long Timestamp)? start = null;
        var shares = new Queue<EquityQuote>(market.Equity.Quotes);
        void SendShares(DateTime until)
        {
            for (; shares.TryPeek(out var quote) && quote.Time <= until; sent++)
            {
                publisher.Publish(shares.Dequeue(), stop);
            }
        }

        try
        {
            foreach (var rejection in market.Equity.Rejections)
            {
                rejections.Add(rejection);
                publisher.Publish(rejection, stop);
            }

            foreach (var input in market.Read())
            {
                if (
                    input.Kind is EventKind.BondQuote or EventKind.CdsQuote
                    && (++quotes % 1024 == 0 || speed is not null)
                )
                {
                    progress(quotes);
                    start ??= input.Problem is null ? (input.Time, Stopwatch.GetTimestamp()) : null;
                }

                if ((input.Problem ?? Validation.Check(input.Event)) is { } problem)
                {
                    var rejection = new Rejection(input.Origin, problem);
                    rejections.Add(rejection);
                    publisher.Publish(rejection, stop);
                    continue;
                }

                // The clock starts at the first quote, so that years of earlier curves are not waited out.
                if (
                    speed is { } pace
                    && start is { } origin
                    && ((input.Time - origin.Time).TotalMilliseconds / pace)
                        - Stopwatch.GetElapsedTime(origin.Timestamp).TotalMilliseconds
                        is >= 1
                            and var early
                )
                {
                    stop.WaitHandle.WaitOne((int)Math.Min(early, int.MaxValue));
                }

                SendShares(input.Time);
                publisher.Publish(input.Event, stop);
                sent++;
            }

            SendShares(DateTime.MaxValue);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // The caller says how far it got.
        }

        return sent;
    }
}

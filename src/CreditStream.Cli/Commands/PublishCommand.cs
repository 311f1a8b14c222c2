using CreditStream.Application.Publishing;
using CreditStream.Cli.Settings.Sources;
using CreditStream.Cli.Terminal;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Messages;
using CreditStream.Kafka.Topics;

namespace CreditStream.Cli.Commands;

/// <summary><c>creditstream publish</c> sends a market folder to a broker.</summary>
internal static class PublishCommand
{
    private const string Description = "Send a market folder to the input topics, in order of time.";

    private static readonly Argument<string> MarketDirectory = new("DIR") { Description = "A market folder." };

    private static readonly Option<double?> Speed = new Option<double?>("--speed")
    {
        HelpName = "X",
        Description = "Pace the events: 1 is real time and 60 is an hour a minute. [default: all at once]",
    }.Within(min: 0.001, max: 1e12);

    public static Command Create(Shell shell)
    {
        var command = new Command("publish", Description) { MarketDirectory, Speed, SharedOptions.Strict };
        command.AddKafkaFlags();
        command.AddFileFlags();
        command.SetWork(shell, Publish);
        return command;
    }

    private static int Publish(Invocation invocation)
    {
        var shell = invocation.Shell;
        var stop = invocation.Stop;

        var connection = invocation.Connect();
        var market = invocation.OpenMarket(invocation.RequiredValue(MarketDirectory));
        var topicSet = invocation.DescribeTopics(connection);
        var topics = MarketFolderPublisher.TopicsFor(market);
        topicSet.Require(topics);

        using var registry = invocation.OpenRegistry();
        var writer = MessageWriter.For(topicSet, topics, registry, stop);
        using var feed = new FeedPublisher(connection, topicSet, writer);
        var publisher = new MarketFolderPublisher(market, feed, invocation.Value(Speed));
        var sent = ProgressBar.Run(shell, "Publishing", market.QuoteRows, progress => publisher.Send(progress, stop));
        publisher.Flush(stop);

        // A run that was stopped says how far it got before it fails.
        shell.PrintLines([.. market.Notes, $"Published {Wording.Count(sent, "event")} to {connection.Bootstrap}."]);
        stop.ThrowIfCancellationRequested();

        RejectionReport.Print(shell, publisher.Rejections, keptIn: $"the topic {topicSet.NameOf(Topic.Rejected)}");
        return invocation.ExitCodeAfter(publisher.Rejections);
    }
}

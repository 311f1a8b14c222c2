using CreditStream.Application.Hosting;
using CreditStream.Cli.Settings.Sources;
using CreditStream.Cli.SimulatedMarkets;
using CreditStream.Cli.Terminal;
using CreditStream.Kafka.Topics;

namespace CreditStream.Cli.Commands;

/// <summary><c>creditstream feed</c> publishes a simulated market to a broker.</summary>
internal static class FeedCommand
{
    private const string Description = "Publish the demo's simulated market to a broker, in real time, until Ctrl-C.";

    private static readonly Option<int> Issuers = SharedOptions.FeedIssuers(max: Limits.Issuers);

    public static Command Create(Shell shell)
    {
        var command = new Command("feed", Description) { Issuers, SharedOptions.FeedSeed };
        command.AddKafkaFlags();
        command.SetWork(shell, PublishFeed);
        return command;
    }

    private static int PublishFeed(Invocation invocation)
    {
        var issuers = invocation.Value(Issuers);
        var seed = invocation.Value(SharedOptions.FeedSeed);

        var connection = invocation.Connect();
        using var registry = invocation.OpenRegistry();
        var topicSet = invocation.DescribeTopics(connection);
        topicSet.Require(Topic.Inputs);

        var issuerCount = Wording.Count(issuers, "issuer");
        invocation.Shell.Error.WriteLine($"Publishing a simulated market of {issuerCount} to {connection.Bootstrap}.");

        var feed = new SimulatedFeedPublisher(issuers, seed, connection, topicSet, registry);
        ServiceHost.Run([feed.Run], invocation.Stop);
        return ExitCode.Done;
    }
}

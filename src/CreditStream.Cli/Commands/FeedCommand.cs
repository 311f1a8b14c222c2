using CreditStream.Simulation;

namespace CreditStream.Cli;

internal static class FeedCommand
{
    public static readonly Option<int> Seed = new("--seed")
    {
        HelpName = "N",
        DefaultValueFactory = _ => 1,
        Description = "The simulator's seed.",
    };

    public static Option<int> Issuers(int max) =>
        new Option<int>("--issuers")
        {
            HelpName = "N",
            DefaultValueFactory = _ => 24,
            Description = "How many fictional issuers.",
        }.Within(1, max);

    public static Command Create(Shell shell)
    {
        var issuers = Issuers(Limits.Issuers);
        return new Command("feed", "Publish the demo's simulated market to a broker, in real time, until Ctrl-C.")
        {
            issuers,
            Seed,
        }
            .WithKafka()
            .Doing(shell, run =>
            {
                var connection = run.Connect();
                using var registry = run.OpenRegistry();
                var topicSet = run.DescribeTopics(connection);
                topicSet.Require(Topic.Inputs);
                shell.Error.WriteLine(
                    $"Publishing a simulated market of {Summary.Count(run.Value(issuers), "issuer")} to {connection.Bootstrap}."
                );
                ServiceHost.Run(
                    [stop => Publish(run.Value(issuers), run.Value(Seed), connection, topicSet, registry, stop)],
                    run.Stop
                );
                return App.Done;
            });
    }

    public static void Publish(
        int issuers,
        int seed,
        Connection connection,
        TopicSet topicSet,
        SchemaRegistry? registry,
        CancellationToken stop
    )
    {
        var withShares = topicSet[Topic.EquityQuotes] > 0;
        var writer = MessageWriter.For(
            topicSet,
            withShares ? [.. Topic.Inputs, Topic.EquityQuotes] : Topic.Inputs,
            registry,
            stop
        );
        using var publisher = new FeedPublisher(connection, topicSet, writer);
        var feed = new LiveFeed(issuers, seed, TimeProvider.System)
        {
            ShareQuoted = withShares ? quote => publisher.Publish(quote, stop) : null,
        };
        foreach (var e in feed.Events(stop))
        {
            publisher.Publish(e, stop);
        }
    }
}

using System.Collections.Concurrent;
using CreditStream.Simulation;
using Microsoft.Extensions.Logging;

namespace CreditStream.Cli;

internal static class DemoCommand
{
    private const int Partitions = 4;

    public static Command Create(Shell shell)
    {
        var issuers = new Option<int>("--issuers") { HelpName = "N", DefaultValueFactory = _ => 24, Description = "How many fictional issuers." }.Within(1, 200);
        Option<int> seed = new("--seed") { HelpName = "N", DefaultValueFactory = _ => 1, Description = "The simulator's seed." };
        var duration = new Option<double?>("--duration") { HelpName = "SECONDS", Description = "Stop by itself after this long. [default: until Ctrl-C]" }.Within(0, 1e6);
        return new Command("demo", "Watch a simulated market go through an embedded broker and the real pipeline, all in this process.") { issuers, seed, duration, SharedOptions.Urls }
            .Doing(shell, run =>
            {
                run.Log.Minimum = run.Settings.LogLevel == LogLevel.Information ? LogLevel.Warning : run.Settings.LogLevel;
                run.Settings.Kafka.Clear();
                run.Settings.Kafka["group.protocol"] = "consumer";
                run.Settings.RegistryUrl = null;

                using var broker = new EmbeddedBroker(sessionTimeoutMs: 45_000);
                var topology = Topology.Standard(run.Settings.TopicPrefix, Partitions);
                broker.CreateTopics(topology);
                var connection = run.Connect(broker.Bootstrap);
                using var service = new Service(run, connection);
                using var stop = CancellationTokenSource.CreateLinkedTokenSource(run.Stop);
                stop.CancelAfter(run.Value(duration) is { } seconds ? TimeSpan.FromSeconds(seconds) : Timeout.InfiniteTimeSpan);

                ConcurrentDictionary<(string, string), IssuerSpread> latest = [];
                var screen = new SpreadScreen(shell, Heading(broker.Bootstrap, service.Url, topology), () => [.. latest.Values]);
                Crew.Run(
                    stop.Token,
                    service.Run,
                    token => Feed(new LiveFeed(run.Value(issuers), run.Value(seed), TimeProvider.System), connection, topology, token),
                    token => Watch(connection, topology, latest, token),
                    screen.Show);
                return App.Done;
            });
    }

    private static string Heading(string bootstrap, string url, Topology topology) => $"""
        CreditStream demo: a simulated market of fictional issuers. Ctrl-C stops it.
          Metrics  {url}/metrics
          Broker   {bootstrap}    try: kcat -b {bootstrap} -L
          Results  creditstream tail {topology.NameOf(Topic.IssuerSpreads)} --bootstrap {bootstrap}
        """;

    private static void Feed(LiveFeed feed, Connection connection, Topology topology, CancellationToken stop)
    {
        using var writer = MessageWriter.For(topology, Topic.Inputs, null, stop);
        using var publisher = new FeedPublisher(connection, topology, writer);
        foreach (var e in feed.Events(stop))
        {
            publisher.Publish(e, stop);
        }
    }

    private static void Watch(Connection connection, Topology topology, ConcurrentDictionary<(string, string), IssuerSpread> latest, CancellationToken stop)
    {
        using var reader = new TopicReader(connection, topology, (Topic.IssuerSpreads, null));
        using var messages = new MessageReader(null);
        var row = new Row(Layouts.IssuerSpread);
        while (!stop.IsCancellationRequested)
        {
            if (reader.Read(TimeSpan.FromMilliseconds(100)) is { } record && messages.Read(record.Value, row, stop) is null)
            {
                var spread = ResultRows.ReadIssuerSpread(row);
                latest[(spread.Issuer, spread.Currency)] = spread;
            }
        }
    }
}

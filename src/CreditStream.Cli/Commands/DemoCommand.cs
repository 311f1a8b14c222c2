using CreditStream.Cli.Settings;
using CreditStream.Cli.Settings.Sources;
using CreditStream.Cli.SimulatedMarkets;
using CreditStream.Cli.Terminal;
using CreditStream.Dashboard.Board;
using CreditStream.Kafka.Embedded;
using CreditStream.Kafka.Topics;
using CreditStream.Models.Runs;
using CreditStream.Simulation;
using Microsoft.Extensions.Logging;

namespace CreditStream.Cli.Commands;

/// <summary><c>creditstream demo</c> runs a broker, a simulated feed and the service in one process.</summary>
internal static class DemoCommand
{
    private const string Description =
        "Watch a simulated market go through an embedded broker, the real pipeline and the dashboard, "
        + "all in this process.";

    /// <summary>The embedded broker keeps 5 MiB a partition, and this many issuers' opening history fits.</summary>
    private const int IssuersPerPartition = 6;
    private const int MinPartitions = 4;

    /// <summary>This is Kafka's default. The embedded broker's own is shorter, to suit tests.</summary>
    private const int SessionTimeoutMs = 45_000;

    /// <summary>
    /// Weeks of closes arrive at once, so fits of only the first few take effect among the live ticks. This penalty
    /// keeps them near the parameters that the feed opens with.
    /// </summary>
    private const double CalibrationPenalty = 60_000;

    /// <summary>The models' views change more often than in a service, so that a short visit sees them move.</summary>
    private static readonly TimeSpan ModelInterval = TimeSpan.FromSeconds(20);

    private static readonly Option<int> Issuers = SharedOptions.FeedIssuers(max: 200);

    private static readonly Option<double?> Duration = new Option<double?>("--duration")
    {
        HelpName = "SECONDS",
        Description = "Stop by itself after this long. [default: until Ctrl-C]",
    }.Within(min: 0, max: 1e6);

    public static Command Create(Shell shell)
    {
        var command = new Command("demo", Description)
        {
            Issuers,
            SharedOptions.FeedSeed,
            Duration,
            SettingFlags.Urls,
            SettingFlags.History,
            SettingFlags.Webhook,
        };
        command.SetWork(shell, RunDemo, DefaultSettings);
        return command;
    }

    private static AppSettings DefaultSettings()
    {
        var everyModel = ModelSettings.Everything with { Interval = ModelInterval };
        return new AppSettings
        {
            Opinions = everyModel,
            Calibration = new() { Penalty = CalibrationPenalty },
        };
    }

    private static int RunDemo(Invocation invocation)
    {
        var settings = invocation.Settings;
        OverrideSettings(settings);

        // Routine log lines would break up the table of spreads.
        if (settings.LogLevel == LogLevel.Information)
        {
            invocation.Log.Minimum = LogLevel.Warning;
        }

        var issuers = invocation.Value(Issuers);
        var partitions = Math.Max(MinPartitions, issuers / IssuersPerPartition);
        var topicSet = TopicSet.Standard(settings.TopicPrefix, partitions);
        using var broker = new EmbeddedBroker(SessionTimeoutMs);
        broker.CreateTopics(topicSet);

        var connection = invocation.ConnectTo(broker.Bootstrap);
        var seed = invocation.Value(SharedOptions.FeedSeed);
        var names = SimulatedProfiles.Of(new SimulatedMarket(new SimulationOptions { Issuers = issuers, Seed = seed }));
        using var history = HistoryStore.From(settings) ?? HistoryStore.Temporary(settings);
        var board = new MarketBoard(isLive: true) { IsSimulated = true, Store = history.Reader };
        using var service = invocation.OpenService(connection, board, history, names);

        var feed = new SimulatedFeedPublisher(issuers, seed, connection, topicSet, registry: null)
        {
            OpensWithParameters = true,
        };
        var screen = new SpreadScreen(invocation.Shell, Heading(broker.Bootstrap, service.Url), board);

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(invocation.Stop);
        if (invocation.Value(Duration) is { } seconds)
        {
            stop.CancelAfter(TimeSpan.FromSeconds(seconds));
        }

        service.Run(stop.Token, feed.Run, screen.Show);
        return ExitCode.Done;
    }

    /// <summary>Sets what the user cannot choose. Settings for a real broker would not suit the embedded one.</summary>
    private static void OverrideSettings(AppSettings settings)
    {
        settings.Kafka.Clear();
        settings.Kafka["group.protocol"] = "consumer";
        settings.RegistryUrl = null;
        settings.ServesDashboard = true;
        settings.Calibration = settings.Calibration with { IsOn = true };
    }

    private static string Heading(string bootstrap, string url) =>
        $"""
            CreditStream demo: a simulated market of fictional issuers. Ctrl-C stops it.
              Dashboard  {url}
              Broker     {bootstrap}    try: kcat -b {bootstrap} -L
            """;
}

using CreditStream.Models;
using Microsoft.Extensions.Logging;

namespace CreditStream.Cli;

internal static class DemoCommand
{
    /// <summary>The embedded broker keeps 5 MiB a partition, and this many issuers' opening history fits.</summary>
    private const int IssuersPerPartition = 6;

    /// <summary>What the user's settings are laid over.</summary>
    public static AppSettings Defaults() =>
        new() { Opinions = ModelSettings.Everything with { Interval = TimeSpan.FromSeconds(20) } };

    public static Command Create(Shell shell)
    {
        var issuers = FeedCommand.Issuers(max: 200);
        var duration = new Option<double?>("--duration")
        {
            HelpName = "SECONDS",
            Description = "Stop by itself after this long. [default: until Ctrl-C]",
        }.Within(0, 1e6);
        return new Command(
            "demo",
            "Watch a simulated market go through an embedded broker, the real pipeline and the dashboard, all in this process."
        )
        {
            issuers,
            FeedCommand.Seed,
            duration,
            SharedOptions.Urls,
            SharedOptions.Webhook,
        }.Doing(shell, run =>
        {
            run.Log.Minimum = run.Settings.LogLevel == LogLevel.Information ? LogLevel.Warning : run.Settings.LogLevel;
            run.Settings.Kafka.Clear();
            run.Settings.Kafka["group.protocol"] = "consumer";
            (run.Settings.RegistryUrl, run.Settings.Dashboard) = (null, true);
            run.Settings.Calibration = run.Settings.Calibration with { IsOn = true };

            using var broker = new EmbeddedBroker(sessionTimeoutMs: 45_000);
            var topicSet = TopicSet.Standard(
                run.Settings.TopicPrefix,
                Math.Max(4, run.Value(issuers) / IssuersPerPartition)
            );
            broker.CreateTopics(topicSet);
            var connection = run.Connect(broker.Bootstrap);
            var board = new Dashboard.MarketBoard(isLive: true) { IsSimulated = true };
            using var service = run.OpenService(connection, board);
            using var stop = CancellationTokenSource.CreateLinkedTokenSource(run.Stop);
            stop.CancelAfter(
                run.Value(duration) is { } seconds ? TimeSpan.FromSeconds(seconds) : Timeout.InfiniteTimeSpan
            );
            service.Run(
                stop.Token,
                token =>
                    FeedCommand.Publish(
                        run.Value(issuers),
                        run.Value(FeedCommand.Seed),
                        connection,
                        topicSet,
                        null,
                        token
                    ),
                new SpreadScreen(shell, Heading(broker.Bootstrap, service.Url), board).Show
            );
            return App.Done;
        });
    }

    private static string Heading(string bootstrap, string url) =>
        $"""
            CreditStream demo: a simulated market of fictional issuers. Ctrl-C stops it.
              Dashboard  {url}
              Broker     {bootstrap}    try: kcat -b {bootstrap} -L
            """;
}

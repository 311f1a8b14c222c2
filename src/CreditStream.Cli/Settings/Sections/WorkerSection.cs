using CreditStream.Kafka.Topics;

namespace CreditStream.Cli.Settings.Sections;

/// <summary>The <c>worker.*</c> settings, of how a worker consumes and commits.</summary>
internal static class WorkerSection
{
    public static readonly Setting[] All =
    [
        Setting.Number(
            "worker.commit_interval_ms",
            "The least time between commits. A worker with a backlog and a large state stretches it, up to 2 s.",
            min: 0,
            max: 10_000,
            get: settings => settings.Worker.CommitInterval.TotalMilliseconds,
            set: (settings, value) =>
                settings.Worker = settings.Worker with { CommitInterval = TimeSpan.FromMilliseconds(value) }
        ),
        Setting.Switch(
            "worker.conflate",
            "Whether each commit publishes only the last spread of each issuer.",
            get: settings => settings.Worker.Conflate,
            set: (settings, value) => settings.Worker = settings.Worker with { Conflate = value }
        ),
        Setting.Choice(
            "worker.output_format",
            "How the output topics are encoded: avro or json.",
            get: settings => settings.Worker.OutputFormat,
            set: (settings, value) => settings.Worker = settings.Worker with { OutputFormat = value }
        ),
        Setting.Number(
            "worker.max_future_seconds",
            "How far ahead of the clock a live event may be dated.",
            min: 0,
            max: 1e9,
            get: settings => settings.Worker.MaxAhead.TotalSeconds,
            set: (settings, value) => settings.Worker = settings.Worker with { MaxAhead = TimeSpan.FromSeconds(value) }
        ),
        Setting.Text(
            "worker.accept_recreated",
            "The input topics to read from their start if they were recreated, joined by commas.",
            expected: $"some of {JoinNames(", ", Topic.Inputs)}, joined by commas",
            isValid: text => text.Split(',').All(name => FindInputTopic(name) is not null),
            get: GetAcceptRecreated,
            set: SetAcceptRecreated
        ),
    ];

    private static string? GetAcceptRecreated(AppSettings settings)
    {
        var topics = settings.Worker.AcceptRecreated;
        return topics.Count == 0 ? null : JoinNames(",", topics);
    }

    private static void SetAcceptRecreated(AppSettings settings, string names)
    {
        var topics = names.Split(',').Select(FindInputTopic).OfType<Topic>();
        settings.Worker = settings.Worker with { AcceptRecreated = [.. topics] };
    }

    /// <summary>A topic may be named with its prefix or without.</summary>
    private static Topic? FindInputTopic(string name) =>
        Array.Find(Topic.Inputs, topic => name.Trim().EndsWith(topic.Name, StringComparison.Ordinal));

    private static string JoinNames(string separator, IEnumerable<Topic> topics) =>
        string.Join(separator, topics.Select(topic => topic.Name));
}

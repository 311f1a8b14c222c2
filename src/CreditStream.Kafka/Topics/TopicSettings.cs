using System.Globalization;

namespace CreditStream.Kafka;

/// <summary>A way in which a topic's settings differ from those that it needs.</summary>
/// <param name="IsFatal">Whether inputs or state would be lost, so that a worker must not start.</param>
/// <param name="Text">The setting, its value, what was expected and why, and the command that mends it.</param>
internal sealed record TopicFinding(bool IsFatal, string Text);

/// <summary>The settings that each topic is created with, and the check of those that it has.</summary>
internal static class TopicSettings
{
    public const string CleanupPolicy = "cleanup.policy";
    public const string RetentionMs = "retention.ms";
    public const string RetentionBytes = "retention.bytes";
    public const string TombstoneRetentionMs = "delete.retention.ms";
    public const string MinInSyncReplicas = "min.insync.replicas";
    public const string SegmentBytes = "segment.bytes";
    public const string CompactionLagMs = "min.compaction.lag.ms";

    /// <summary>From this many replicas, one broker can be down while two still hold each committed record.</summary>
    public const int ReplicasForTwoInSync = 3;

    /// <summary>A worker can be down for as long as quotes and curves are kept, and must then still find a withdrawal.</summary>
    private const int WithdrawalDays = 90;

    /// <summary>Only closed segments are compacted, so small ones keep a topic near its live size.</summary>
    private const int CompactedSegmentBytes = 64 << 20;

    /// <summary>The settings that a topic can be created without, the least missed first.</summary>
    public static readonly string[] Optional =
    [
        SegmentBytes,
        CompactionLagMs,
        MinInSyncReplicas,
        TombstoneRetentionMs,
        RetentionMs,
    ];

    public static Dictionary<string, string> For(Topic topic, int replicas)
    {
        Dictionary<string, string> settings = new() { [CleanupPolicy] = topic.IsCompacted ? "compact" : "delete" };
        if (topic.RetentionDays is { } days)
        {
            settings[RetentionMs] = Text(Milliseconds(days));
        }
        else
        {
            // The lag leaves a worker that was down the versions of terms and parameters that a running one would have seen.
            settings[SegmentBytes] = Text(CompactedSegmentBytes);
            settings[CompactionLagMs] = Text(topic.ByIssuer ? TimeSpan.MillisecondsPerMinute : Milliseconds(1));
        }

        if (topic == Topic.Bonds)
        {
            settings[TombstoneRetentionMs] = Text(Milliseconds(WithdrawalDays));
        }

        if (replicas >= ReplicasForTwoInSync)
        {
            settings[MinInSyncReplicas] = "2";
        }

        return settings;
    }

    /// <summary>A setting that the broker does not show is taken to be right.</summary>
    public static List<TopicFinding> Check(
        Topic topic,
        string name,
        int replicas,
        IReadOnlyDictionary<string, string> actual
    )
    {
        List<TopicFinding> findings = [];
        var wanted = For(topic, replicas);
        long? Number(string key) =>
            long.TryParse(actual.GetValueOrDefault(key), CultureInfo.InvariantCulture, out var value) ? value : null;
        void Report(string key, string expected, string consequence, bool isFatal = false) =>
            findings.Add(
                new TopicFinding(
                    isFatal,
                    $"{name} has {key}={actual[key]}; expected {expected}, or {consequence}. To mend it: kafka-configs.sh "
                        + $"--bootstrap-server HOST:PORT --alter --entity-type topics --entity-name {name} --add-config {key}={expected}"
                )
            );

        var policies = actual
            .GetValueOrDefault(CleanupPolicy, wanted[CleanupPolicy])
            .Split(',', StringSplitOptions.TrimEntries);
        var deletes = policies.Contains("delete");
        var isRead = Topic.Inputs.Contains(topic);
        if (topic.IsCompacted && (deletes || !policies.Contains("compact")))
        {
            var expires = deletes && (Number(RetentionMs) is not < 0 || Number(RetentionBytes) >= 0);
            var consequence = expires ? "its records expire and must be published again" : "it grows without limit";
            if (topic == Topic.State)
            {
                Report(CleanupPolicy, "compact", "retention can delete the state", isFatal: true);
            }
            else
            {
                Report(CleanupPolicy, "compact", consequence, isFatal: isRead && expires);
            }
        }
        else if (!topic.IsCompacted && policies.Contains("compact"))
        {
            Report(CleanupPolicy, "delete", "compaction drops records that share a key, even unread", isFatal: isRead);
        }

        if (topic.RetentionDays is { } days && deletes)
        {
            if (Number(RetentionMs) is >= 0 and var retention && retention < Milliseconds(days))
            {
                Report(RetentionMs, wanted[RetentionMs], $"its records are gone in under {days} days");
            }

            if (Number(RetentionBytes) >= 0)
            {
                Report(RetentionBytes, "-1", $"its records may be gone in under {days} days");
            }
        }

        if (topic == Topic.Bonds && Number(TombstoneRetentionMs) < Milliseconds(WithdrawalDays))
        {
            Report(
                TombstoneRetentionMs,
                wanted[TombstoneRetentionMs],
                "a worker that was down may have to infer a withdrawal"
            );
        }

        if (replicas >= ReplicasForTwoInSync && Number(MinInSyncReplicas) < 2)
        {
            Report(MinInSyncReplicas, "2", "the loss of one broker can lose committed records");
        }

        return findings;
    }

    private static long Milliseconds(int days) => days * TimeSpan.MillisecondsPerDay;

    private static string Text(long number) => number.ToString(CultureInfo.InvariantCulture);
}

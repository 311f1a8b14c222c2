using System.Globalization;

namespace CreditStream.Kafka.Topics;

/// <summary>The settings that each topic is created with.</summary>
internal static class TopicSettings
{
    // These are Kafka's names for the settings.
    public const string CleanupPolicy = "cleanup.policy";
    public const string RetentionMs = "retention.ms";
    public const string RetentionBytes = "retention.bytes";
    public const string TombstoneRetentionMs = "delete.retention.ms";
    public const string MinInSyncReplicas = "min.insync.replicas";
    public const string SegmentBytes = "segment.bytes";
    public const string CompactionLagMs = "min.compaction.lag.ms";

    // These are the two cleanup policies. A topic can have both.
    public const string Compact = "compact";
    public const string Delete = "delete";

    /// <summary>With this many copies of each committed record, the loss of one broker loses none.</summary>
    public const int InSyncReplicas = 2;

    /// <summary>From this many replicas, one broker can be down while two still hold each committed record.</summary>
    public const int ReplicasForTwoInSync = 3;

    /// <summary>
    /// A worker can be down for as long as quotes and curves are kept, and must then still find a withdrawal.
    /// </summary>
    public const long WithdrawalRetentionMs = 90 * TimeSpan.MillisecondsPerDay;

    /// <summary>Only closed segments are compacted, so small ones keep a topic near its live size.</summary>
    private const int CompactedSegmentBytes = 64 << 20;

    /// <summary>
    /// This leaves a worker that was down the versions of terms and parameters that a running one saw.
    /// </summary>
    private const long InputCompactionLagMs = TimeSpan.MillisecondsPerDay;

    /// <summary>For the state and the issuers' statuses, which are written again and again.</summary>
    private const long OutputCompactionLagMs = TimeSpan.MillisecondsPerMinute;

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
        Dictionary<string, string> settings = [];
        if (topic.RetentionDays is { } days)
        {
            settings[CleanupPolicy] = Delete;
            settings[RetentionMs] = Text(days * TimeSpan.MillisecondsPerDay);
        }
        else
        {
            settings[CleanupPolicy] = Compact;
            settings[SegmentBytes] = Text(CompactedSegmentBytes);
            settings[CompactionLagMs] = Text(topic.ByIssuer ? OutputCompactionLagMs : InputCompactionLagMs);
        }

        if (topic == Topic.Bonds)
        {
            settings[TombstoneRetentionMs] = Text(WithdrawalRetentionMs);
        }

        if (replicas >= ReplicasForTwoInSync)
        {
            settings[MinInSyncReplicas] = Text(InSyncReplicas);
        }

        return settings;
    }

    /// <summary>A number as the value of a setting.</summary>
    public static string Text(long number) => number.ToString(CultureInfo.InvariantCulture);
}

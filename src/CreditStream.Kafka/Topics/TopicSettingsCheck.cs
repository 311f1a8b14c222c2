using System.Globalization;

namespace CreditStream.Kafka.Topics;

/// <summary>Compares the settings that one topic has with those of <see cref="TopicSettings"/>.</summary>
/// <remarks>A setting that the broker does not show is taken to be right.</remarks>
internal sealed class TopicSettingsCheck
{
    /// <summary>Kafka's value for a retention with no limit.</summary>
    private const string Unlimited = "-1";

    private readonly Topic _topic;
    private readonly string _name;
    private readonly IReadOnlyDictionary<string, string> _actual;
    private readonly Dictionary<string, string> _wanted;
    private readonly bool _deletes;
    private readonly bool _compacts;
    private readonly List<TopicFinding> _findings = [];

    private TopicSettingsCheck(Topic topic, string name, int replicas, IReadOnlyDictionary<string, string> actual)
    {
        _topic = topic;
        _name = name;
        _actual = actual;
        _wanted = TopicSettings.For(topic, replicas);

        var policy = actual.GetValueOrDefault(TopicSettings.CleanupPolicy, _wanted[TopicSettings.CleanupPolicy]);
        var policies = policy.Split(',', StringSplitOptions.TrimEntries);
        _deletes = policies.Contains(TopicSettings.Delete);
        _compacts = policies.Contains(TopicSettings.Compact);
    }

    private bool IsInput => Topic.Inputs.Contains(_topic);

    private bool HasSizeLimit => NumberOf(TopicSettings.RetentionBytes) >= 0;

    /// <param name="topic">The topic.</param>
    /// <param name="name">Its name on the broker.</param>
    /// <param name="replicas">Its replication factor.</param>
    /// <param name="actual">The settings that the broker shows for it.</param>
    public static List<TopicFinding> Run(
        Topic topic,
        string name,
        int replicas,
        IReadOnlyDictionary<string, string> actual
    )
    {
        var check = new TopicSettingsCheck(topic, name, replicas, actual);
        if (topic.RetentionDays is { } days)
        {
            check.CheckNotCompacted();
            check.CheckRetention(days);
        }
        else
        {
            check.CheckOnlyCompacted();
        }

        if (topic == Topic.Bonds)
        {
            check.CheckTombstoneRetention();
        }

        if (replicas >= TopicSettings.ReplicasForTwoInSync)
        {
            check.CheckInSyncReplicas();
        }

        return check._findings;
    }

    private void CheckOnlyCompacted()
    {
        if (_compacts && !_deletes)
        {
            return;
        }

        var hasNoTimeLimit = NumberOf(TopicSettings.RetentionMs) < 0;
        var expires = _deletes && (!hasNoTimeLimit || HasSizeLimit);
        if (_topic == Topic.State)
        {
            Report(TopicSettings.CleanupPolicy, "retention can delete the state", isFatal: true);
        }
        else if (expires)
        {
            Report(TopicSettings.CleanupPolicy, "its records expire and must be published again", isFatal: IsInput);
        }
        else
        {
            Report(TopicSettings.CleanupPolicy, "it grows without limit");
        }
    }

    private void CheckNotCompacted()
    {
        if (_compacts)
        {
            const string Consequence = "compaction drops records that share a key, even unread";
            Report(TopicSettings.CleanupPolicy, Consequence, isFatal: IsInput);
        }
    }

    private void CheckRetention(int days)
    {
        if (!_deletes)
        {
            return;
        }

        var retentionMs = NumberOf(TopicSettings.RetentionMs);
        if (retentionMs >= 0 && retentionMs < days * TimeSpan.MillisecondsPerDay)
        {
            Report(TopicSettings.RetentionMs, $"its records are gone in under {days} days");
        }

        if (HasSizeLimit)
        {
            var consequence = $"its records may be gone in under {days} days";
            Report(TopicSettings.RetentionBytes, Unlimited, consequence, isFatal: false);
        }
    }

    private void CheckTombstoneRetention()
    {
        if (NumberOf(TopicSettings.TombstoneRetentionMs) < TopicSettings.WithdrawalRetentionMs)
        {
            Report(TopicSettings.TombstoneRetentionMs, "a worker that was down may have to infer a withdrawal");
        }
    }

    private void CheckInSyncReplicas()
    {
        if (NumberOf(TopicSettings.MinInSyncReplicas) < TopicSettings.InSyncReplicas)
        {
            Report(TopicSettings.MinInSyncReplicas, "the loss of one broker can lose committed records");
        }
    }

    /// <summary>Null for a setting that is not shown, so that every comparison with it is false.</summary>
    private long? NumberOf(string key) =>
        long.TryParse(_actual.GetValueOrDefault(key), CultureInfo.InvariantCulture, out var value) ? value : null;

    /// <summary>Reports a setting that should have the value that the topic is created with.</summary>
    private void Report(string key, string consequence, bool isFatal = false) =>
        Report(key, _wanted[key], consequence, isFatal);

    private void Report(string key, string expected, string consequence, bool isFatal)
    {
        var command =
            "kafka-configs.sh --bootstrap-server HOST:PORT --alter --entity-type topics "
            + $"--entity-name {_name} --add-config {key}={expected}";
        var text = $"{_name} has {key}={_actual[key]}; expected {expected}, or {consequence}. To mend it: {command}";
        _findings.Add(new TopicFinding(isFatal, text));
    }
}

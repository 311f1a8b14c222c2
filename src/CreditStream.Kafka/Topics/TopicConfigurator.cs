using Confluent.Kafka;
using Confluent.Kafka.Admin;
using CreditStream.Kafka.Clients;

namespace CreditStream.Kafka.Topics;

/// <summary>Makes the admin requests that set and read topics' settings. The embedded broker answers none.</summary>
internal sealed class TopicConfigurator(IAdminClient admin, ILogger logger)
{
    /// <summary>Creates topics without any optional setting that the broker refuses, as managed services do.</summary>
    /// <param name="topicSet">Their names and partition counts.</param>
    /// <param name="topics">Which to create.</param>
    /// <param name="replicas">-1 stands for the broker's default.</param>
    /// <param name="cancellation">Ends the wait.</param>
    public void Create(TopicSet topicSet, IEnumerable<Topic> topics, short replicas, CancellationToken cancellation)
    {
        var remaining = topics.Select(topic => Specify(topic, topicSet, replicas)).ToList();
        var specificationOfName = remaining.ToDictionary(specification => specification.Name);
        List<string> leftOut = [];

        // Each failure drops a setting or throws, so this ends.
        while (remaining.Count > 0)
        {
            var failures = TryCreate(remaining, cancellation);
            remaining = [];
            foreach (var failure in failures)
            {
                var specification = specificationOfName[failure.Topic];
                leftOut.AddRange(DropRefusedSettings(specification, failure.Error));
                remaining.Add(specification);
            }
        }

        if (leftOut.Count > 0)
        {
            var settings = string.Join(", ", leftOut.Distinct());
            var finding = $"The broker took some topics only without {settings}, so its own values apply.";
            logger.TopicSettingsDiffer(finding);
        }
    }

    /// <summary>For new topics whose count of replicas the broker chose, so that it was not known beforehand.</summary>
    public void RequireTwoInSync(IEnumerable<string> names)
    {
        var changes = names.ToDictionary(ResourceOf, _ => new List<ConfigEntry> { TwoInSyncEntry() });
        if (changes.Count == 0)
        {
            return;
        }

        try
        {
            var options = new IncrementalAlterConfigsOptions { RequestTimeout = Connection.SingleAttemptTimeout };
            admin.IncrementalAlterConfigsAsync(changes, options).GetAwaiter().GetResult();
        }
        catch (KafkaException)
        {
            // The check that follows reports each topic that is left with less, and how to mend it.
        }
    }

    /// <summary>Logs each setting of the existing topics that is not as they need it.</summary>
    /// <exception cref="RefusalException">Inputs or state would be lost.</exception>
    public void Check(TopicSet topicSet)
    {
        var topicOfName = Topic.All.Where(topicSet.Has).ToDictionary(topicSet.NameOf);
        var reports = Describe(topicOfName.Keys);
        LogDenials(reports.FindAll(report => report.Error.IsError));

        List<TopicFinding> findings = [];
        foreach (var report in reports.Where(report => !report.Error.IsError))
        {
            var name = report.ConfigResource.Name;
            var topic = topicOfName[name];
            findings.AddRange(TopicSettingsCheck.Run(topic, name, topicSet.ReplicasOf(topic), SettingsIn(report)));
        }

        foreach (var finding in findings.Where(finding => !finding.IsFatal))
        {
            logger.TopicSettingsDiffer(finding.Text);
        }

        var fatal = findings.FindAll(finding => finding.IsFatal);
        if (fatal.Count > 0)
        {
            throw new RefusalException(string.Join('\n', fatal.Select(finding => finding.Text)));
        }
    }

    private static TopicSpecification Specify(Topic topic, TopicSet topicSet, short replicas) =>
        new()
        {
            Name = topicSet.NameOf(topic),
            NumPartitions = topicSet[topic],
            ReplicationFactor = replicas,
            Configs = TopicSettings.For(topic, replicas),
        };

    private static ConfigEntry TwoInSyncEntry() =>
        new()
        {
            Name = TopicSettings.MinInSyncReplicas,
            Value = TopicSettings.Text(TopicSettings.InSyncReplicas),
            IncrementalOperation = AlterConfigOpType.Set,
        };

    private static ConfigResource ResourceOf(string name) => new() { Type = ResourceType.Topic, Name = name };

    /// <summary>Settings whose value the broker does not show are left out.</summary>
    private static Dictionary<string, string> SettingsIn(DescribeConfigsReport report)
    {
        var shown = report.Entries.Where(entry => entry.Value.Value is not null);
        return shown.ToDictionary(entry => entry.Key, entry => entry.Value.Value);
    }

    /// <summary>Drops the settings that the error names or, if it names none, the one least missed.</summary>
    /// <exception cref="RefusalException">Leaving a setting out would not help.</exception>
    private static List<string> DropRefusedSettings(TopicSpecification topic, Error error)
    {
        var isAboutSettings =
            error.Code is ErrorCode.InvalidConfig or ErrorCode.PolicyViolation or ErrorCode.InvalidRequest;
        var optional = TopicSettings.Optional.Where(topic.Configs.ContainsKey).ToList();
        if (!isAboutSettings || optional.Count == 0)
        {
            throw new RefusalException($"The broker did not create {topic.Name}: {error.Reason}");
        }

        var dropped = optional.FindAll(setting => error.Reason.Contains(setting, StringComparison.Ordinal));
        if (dropped.Count == 0)
        {
            dropped.Add(optional[0]);
        }

        foreach (var setting in dropped)
        {
            topic.Configs.Remove(setting);
        }

        return dropped;
    }

    private static bool IsFailure(CreateTopicReport report) =>
        report.Error.IsError && report.Error.Code != ErrorCode.TopicAlreadyExists;

    private static DescribeConfigsReport ReportOf(DescribeConfigsResult result) =>
        new()
        {
            ConfigResource = result.ConfigResource,
            Entries = result.Entries,
            Error = ErrorCode.NoError,
        };

    /// <returns>The topics that do not exist afterwards, each with its error.</returns>
    private List<CreateTopicReport> TryCreate(IEnumerable<TopicSpecification> topics, CancellationToken cancellation)
    {
        try
        {
            var options = new CreateTopicsOptions { RequestTimeout = Connection.SingleAttemptTimeout };
            admin.CreateTopicsAsync(topics, options).WaitAsync(cancellation).GetAwaiter().GetResult();
            return [];
        }
        catch (CreateTopicsException e)
        {
            return e.Results.FindAll(IsFailure);
        }
    }

    /// <returns>A report for each topic, with its settings or with why they were not given.</returns>
    private List<DescribeConfigsReport> Describe(IEnumerable<string> names)
    {
        try
        {
            var options = new DescribeConfigsOptions { RequestTimeout = Connection.SingleAttemptTimeout };
            var results = admin.DescribeConfigsAsync(names.Select(ResourceOf), options).GetAwaiter().GetResult();
            return results.ConvertAll(ReportOf);
        }
        catch (DescribeConfigsException e)
        {
            return e.Results;
        }
    }

    private void LogDenials(List<DescribeConfigsReport> denied)
    {
        if (denied.Count == 0)
        {
            return;
        }

        var names = string.Join(", ", denied.Select(report => report.ConfigResource.Name));
        logger.TopicSettingsDiffer(
            $"Could not check the cleanup policy and retention of {names}: {denied[0].Error.Reason}. "
                + "Grant DescribeConfigs on them, or check by hand."
        );
    }
}

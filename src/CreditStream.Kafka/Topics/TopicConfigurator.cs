using Confluent.Kafka;
using Confluent.Kafka.Admin;

namespace CreditStream.Kafka;

/// <summary>Creates topics with their settings, and checks the settings of existing ones. The embedded broker can do neither.</summary>
internal sealed class TopicConfigurator(IAdminClient admin, ILogger logger)
{
    private static readonly TimeSpan RequestTimeout = TimeSpan.FromSeconds(15);

    /// <summary>Creates topics, leaving out any optional setting that the broker refuses, as managed services do.</summary>
    /// <param name="topicSet">Their names and partition counts.</param>
    /// <param name="topics">Which to create.</param>
    /// <param name="replicas">-1 stands for the broker's default.</param>
    /// <param name="cancellation">Ends the wait.</param>
    public void Create(TopicSet topicSet, IEnumerable<Topic> topics, short replicas, CancellationToken cancellation)
    {
        var remaining = topics
            .Select(topic => new TopicSpecification
            {
                Name = topicSet.NameOf(topic),
                NumPartitions = topicSet[topic],
                ReplicationFactor = replicas,
                Configs = TopicSettings.For(topic, replicas),
            })
            .ToDictionary(specification => specification.Name);
        List<string> leftOut = [];
        while (remaining.Count > 0)
        {
            var failures = TryCreate(remaining.Values, cancellation);
            remaining = failures.ToDictionary(failure => failure.Topic, failure => remaining[failure.Topic]);
            foreach (var failure in failures)
            {
                leftOut.AddRange(DropRefusedSettings(remaining[failure.Topic], failure.Error));
            }
        }

        if (leftOut.Count > 0)
        {
            logger.TopicSettingsDiffer(
                $"The broker took some topics only without {string.Join(", ", leftOut.Distinct())}, so its own values apply."
            );
        }
    }

    /// <summary>For new topics whose count of replicas was the broker's choice, and so was not known when they were created.</summary>
    public void RequireTwoInSync(IEnumerable<string> names)
    {
        ConfigEntry Entry() =>
            new()
            {
                Name = TopicSettings.MinInSyncReplicas,
                Value = "2",
                IncrementalOperation = AlterConfigOpType.Set,
            };
        var changes = names.ToDictionary(ResourceOf, _ => new List<ConfigEntry> { Entry() });
        if (changes.Count == 0)
        {
            return;
        }

        try
        {
            admin
                .IncrementalAlterConfigsAsync(changes, new() { RequestTimeout = RequestTimeout })
                .GetAwaiter()
                .GetResult();
        }
        catch (KafkaException)
        {
            // The check that follows reports each topic that is left with less, and how to mend it.
        }
    }

    /// <summary>Logs how the existing topics' settings differ, and throws if inputs or state would be lost.</summary>
    public void Check(TopicSet topicSet)
    {
        var topics = Topic.All.Where(topic => topicSet[topic] > 0).ToDictionary(topicSet.NameOf);
        var reports = Describe(topics.Keys);
        var denied = reports.FindAll(report => report.Error.IsError);
        if (denied.Count > 0)
        {
            logger.TopicSettingsDiffer(
                $"Could not check the cleanup policy and retention of {string.Join(", ", denied.Select(report => report.ConfigResource.Name))}: "
                    + $"{denied[0].Error.Reason}. Grant DescribeConfigs on them, or check by hand."
            );
        }

        List<TopicFinding> findings = [];
        foreach (var report in reports.Except(denied))
        {
            var name = report.ConfigResource.Name;
            var settings = report
                .Entries.Where(entry => entry.Value.Value is not null)
                .ToDictionary(entry => entry.Key, entry => entry.Value.Value);
            findings.AddRange(TopicSettings.Check(topics[name], name, topicSet.ReplicasOf(topics[name]), settings));
        }

        findings.FindAll(finding => !finding.IsFatal).ForEach(finding => logger.TopicSettingsDiffer(finding.Text));
        if (findings.FindAll(finding => finding.IsFatal) is [_, ..] fatal)
        {
            throw new RefusalException(string.Join('\n', fatal.Select(finding => finding.Text)));
        }
    }

    private static ConfigResource ResourceOf(string name) => new() { Type = ResourceType.Topic, Name = name };

    /// <summary>Drops the settings that the error names or, if it names none, the one that would be least missed.</summary>
    private static List<string> DropRefusedSettings(TopicSpecification topic, Error error)
    {
        var isAboutSettings =
            error.Code is ErrorCode.InvalidConfig or ErrorCode.PolicyViolation or ErrorCode.InvalidRequest;
        var optional = TopicSettings.Optional.Where(topic.Configs.ContainsKey).ToList();
        if (!isAboutSettings || optional.Count == 0)
        {
            throw new RefusalException($"The broker did not create {topic.Name}: {error.Reason}");
        }

        var named = optional.FindAll(setting => error.Reason.Contains(setting, StringComparison.Ordinal));
        var dropped = named.Count > 0 ? named : optional[..1];
        dropped.ForEach(setting => topic.Configs.Remove(setting));
        return dropped;
    }

    /// <returns>The topics that do not exist afterwards, each with its error.</returns>
    private List<CreateTopicReport> TryCreate(IEnumerable<TopicSpecification> topics, CancellationToken cancellation)
    {
        try
        {
            admin
                .CreateTopicsAsync(topics, new() { RequestTimeout = RequestTimeout })
                .WaitAsync(cancellation)
                .GetAwaiter()
                .GetResult();
            return [];
        }
        catch (CreateTopicsException e)
        {
            return e.Results.FindAll(result =>
                result.Error.IsError && result.Error.Code != ErrorCode.TopicAlreadyExists
            );
        }
    }

    private List<DescribeConfigsReport> Describe(IEnumerable<string> names)
    {
        try
        {
            var results = admin
                .DescribeConfigsAsync(names.Select(ResourceOf), new() { RequestTimeout = RequestTimeout })
                .GetAwaiter()
                .GetResult();
            return results.ConvertAll(result => new DescribeConfigsReport
            {
                ConfigResource = result.ConfigResource,
                Entries = result.Entries,
                Error = ErrorCode.NoError,
            });
        }
        catch (DescribeConfigsException e)
        {
            return e.Results;
        }
    }
}

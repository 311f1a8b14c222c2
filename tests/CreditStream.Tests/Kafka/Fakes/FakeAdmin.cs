using System.Reflection;
using Confluent.Kafka;
using Confluent.Kafka.Admin;

namespace CreditStream.Tests.Kafka.Fakes;

/// <summary>
/// The three admin calls about topics' settings, which the embedded broker does not answer, with Kafka's defaults.
/// </summary>
public class FakeAdmin : DispatchProxy
{
    private static readonly Dictionary<string, string> Defaults = new()
    {
        ["cleanup.policy"] = "delete",
        ["retention.ms"] = "604800000",
        ["retention.bytes"] = "-1",
        ["delete.retention.ms"] = "86400000",
        ["min.insync.replicas"] = "1",
    };

    /// <summary>Each topic's own settings.</summary>
    public Dictionary<string, Dictionary<string, string>> Topics { get; } = [];

    /// <summary>The error that the broker gives for a new topic, or null.</summary>
    public Func<TopicSpecification, Error> Refuse { get; set; } = _ => null;

    public HashSet<string> Hidden { get; } = [];

    public IAdminClient Client => (IAdminClient)this;

    public static FakeAdmin New() => (FakeAdmin)Create<IAdminClient, FakeAdmin>();

    protected override object Invoke(MethodInfo targetMethod, object[] args) =>
        args[0] switch
        {
            IEnumerable<TopicSpecification> topics => CreateTopics(topics),
            IEnumerable<ConfigResource> resources => Describe(resources),
            Dictionary<ConfigResource, List<ConfigEntry>> changes => Alter(changes),
            _ => throw new NotSupportedException(targetMethod.Name),
        };

    private Task CreateTopics(IEnumerable<TopicSpecification> topics)
    {
        List<CreateTopicReport> reports = [];
        foreach (var topic in topics)
        {
            var error = Refuse(topic)
                ?? (Topics.TryAdd(topic.Name, new(topic.Configs)) ? ErrorCode.NoError : ErrorCode.TopicAlreadyExists);
            reports.Add(new CreateTopicReport { Topic = topic.Name, Error = error });
        }

        return reports.Exists(report => report.Error.IsError)
            ? Task.FromException(new CreateTopicsException(reports))
            : Task.CompletedTask;
    }

    private Task<List<DescribeConfigsResult>> Describe(IEnumerable<ConfigResource> resources)
    {
        var reports = resources
            .Select(resource => new DescribeConfigsReport
            {
                ConfigResource = resource,
                Error = Hidden.Contains(resource.Name) ? ErrorCode.TopicAuthorizationFailed : ErrorCode.NoError,
                Entries = Topics[resource.Name]
                    .UnionBy(Defaults, setting => setting.Key)
                    .ToDictionary(
                        setting => setting.Key,
                        setting => new ConfigEntryResult { Name = setting.Key, Value = setting.Value }
                    ),
            })
            .ToList();
        return reports.Exists(report => report.Error.IsError)
            ? Task.FromException<List<DescribeConfigsResult>>(new DescribeConfigsException(reports))
            : Task.FromResult(
                reports.ConvertAll(report => new DescribeConfigsResult
                {
                    ConfigResource = report.ConfigResource,
                    Entries = report.Entries,
                })
            );
    }

    private Task<List<IncrementalAlterConfigsResult>> Alter(Dictionary<ConfigResource, List<ConfigEntry>> changes)
    {
        foreach (var (resource, entries) in changes)
        {
            entries.ForEach(entry => Topics[resource.Name][entry.Name] = entry.Value);
        }

        return Task.FromResult(new List<IncrementalAlterConfigsResult>());
    }
}

using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Embedded;
using CreditStream.Kafka.Topics;
using Microsoft.Extensions.Logging.Abstractions;

namespace CreditStream.Acceptance;

/// <summary>
/// A broker with fresh topics, and workers on it as real processes. It is the embedded broker unless
/// CREDITSTREAM_TEST_BOOTSTRAP names another, which is then held to exactly-once.
/// </summary>
internal sealed class Site : IDisposable
{
    private readonly List<Child> _children = [];

    public Site(bool alwaysEmbedded = false, int partitions = 4, int brokers = 1)
    {
        Bootstrap = alwaysEmbedded ? null : Environment.GetEnvironmentVariable("CREDITSTREAM_TEST_BOOTSTRAP");
        if (string.IsNullOrEmpty(Bootstrap))
        {
            Embedded = new EmbeddedBroker(sessionTimeoutMs: 3000, brokers);
            Embedded.CreateTopics(TopicSet.Standard(Prefix, partitions));
            Bootstrap = Embedded.Bootstrap;
        }

        Tool.Run(["topics", "create", "--partitions", $"{partitions}", .. Flags]).Succeeded();
    }

    public EmbeddedBroker? Embedded { get; }

    public string Bootstrap { get; }

    public string Prefix { get; } = $"test-{Guid.NewGuid():N}.";

    public string[] Flags => ["--bootstrap", Bootstrap, "--topic-prefix", Prefix];

    public Connection Connection => new(Bootstrap, Prefix, new Dictionary<string, string>(), NullLogger.Instance);

    /// <summary>Starts a worker and returns it with the address of its web server.</summary>
    public (Child Process, string Url) Worker(string id = "a", string protocol = "consumer", params string[] more)
    {
        // A real broker's least session timeout is six seconds.
        string[] group =
            protocol == "classic"
                ? ["-X", $"session.timeout.ms={(Embedded is null ? 6000 : 3000)}", "-X", "heartbeat.interval.ms=300"]
                : ["-X", "group.protocol=consumer"];
        _children.Add(
            Child.Product(["run", "--instance-id", id, "--urls", "http://127.0.0.1:0", .. Flags, .. group, .. more])
        );
        return (_children[^1], _children[^1].AwaitUrl());
    }

    public Child Background(params string[] args)
    {
        _children.Add(Child.Product([.. args, .. Flags]));
        return _children[^1];
    }

    /// <summary>Writes records to a topic's first partition, as a foreign producer would.</summary>
    public void Produce(Topic topic, params IEnumerable<byte[]> values)
    {
        using var producer = Connection.Producer();
        foreach (var value in values)
        {
            producer.Produce(new Confluent.Kafka.TopicPartition(Prefix + topic.Name, 0), new() { Value = value });
        }

        producer.Flush();
    }

    public List<Dictionary<string, string>> Tail(string topic, params string[] more) =>
        Tool.Tail(topic, [.. Flags, .. more]);

    /// <summary>Waits until each issuer's last published row is the one in a replay's output.</summary>
    public void AwaitLastValuesOf(string replayed, params string[] more)
    {
        var expected = Csv.Read(Path.Combine(replayed, "issuer-spreads.csv"))
            .WithoutBaselines()
            .LastBy("issuer", "currency");
        List<string> actual = [];
        Assert.NotEmpty(expected);
        Eventually.True(
            () =>
                (actual = Tail("issuer-spreads", more).WithoutBaselines().LastBy("issuer", "currency")).SequenceEqual(
                    expected
                ),
            () =>
                $"Expected {expected.Except(actual).FirstOrDefault()}\nbut found {actual.Except(expected).FirstOrDefault()}\n{string.Join('\n', _children.Select(child => child.Error))}",
            seconds: 150
        );
    }

    public void Dispose()
    {
        _children.ForEach(child => child.Dispose());
        Embedded?.Dispose();
    }
}

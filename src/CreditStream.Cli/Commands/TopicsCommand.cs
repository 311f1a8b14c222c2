using CreditStream.Cli.Settings.Sources;
using CreditStream.Cli.Terminal;
using CreditStream.Kafka.Topics;

namespace CreditStream.Cli.Commands;

/// <summary><c>creditstream topics create</c> creates the missing topics and checks the rest.</summary>
internal static class TopicsCommand
{
    private const string CreateDescription =
        "Create the topics that are missing, with the right compaction and retention, and check those of the rest.";

    /// <summary>Kafka takes this replication factor to mean the broker's default.</summary>
    private const short BrokersReplicationFactor = -1;

    private static readonly Option<int?> Partitions = new Option<int?>("--partitions")
    {
        HelpName = "N",
        Description = "How many partitions issuers are spread over. It cannot change later. [default: 4]",
    }.Within(min: 1, max: 10_000);

    private static readonly Option<short?> ReplicationFactor = new Option<short?>("--replication-factor")
    {
        HelpName = "N",
        Description = "Copies of each partition. [default: the broker's]",
    }.Within(min: 1, max: 100);

    public static Command Create(Shell shell)
    {
        var create = new Command("create", CreateDescription) { Partitions, ReplicationFactor };
        create.AddKafkaFlags();
        create.SetWork(shell, CreateTopics);
        return new Command("topics", "Manage the Kafka topics.") { create };
    }

    private static int CreateTopics(Invocation invocation)
    {
        var partitions = invocation.Value(Partitions);
        var replicationFactor = invocation.Value(ReplicationFactor) ?? BrokersReplicationFactor;

        using var admin = new TopicAdmin(invocation.Connect());
        var (before, after) = admin.Create(partitions, replicationFactor, invocation.Stop);
        foreach (var topic in Topic.All)
        {
            var outcome = before[topic] == 0 ? "created" : "exists ";
            invocation.Shell.Print($"{outcome}  {after.NameOf(topic)} ({Wording.Count(after[topic], "partition")})");
        }

        if (partitions is { } wanted && wanted != after.PartitionCount)
        {
            invocation.Shell.Error.WriteLine(
                "This broker is librdkafka's mock cluster, "
                    + $"which chose {after.PartitionCount} partitions in place of {wanted}."
            );
        }

        admin.CheckSettings(after);
        return ExitCode.Done;
    }
}

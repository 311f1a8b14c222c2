namespace CreditStream.Cli;

internal static class TopicsCommand
{
    public static Command Create(Shell shell)
    {
        var partitions = new Option<int?>("--partitions")
        {
            HelpName = "N",
            Description = "How many partitions issuers are spread over. It cannot change later. [default: 4]",
        }.Within(1, 10_000);
        var replicas = new Option<short?>("--replication-factor")
        {
            HelpName = "N",
            Description = "Copies of each partition. [default: the broker's]",
        }.Within(1, 100);
        var create = new Command(
            "create",
            "Create the topics that are missing, with the right compaction and retention, and check those of the rest."
        )
        {
            partitions,
            replicas,
        }
            .WithKafka()
            .Doing(shell, run =>
            {
                using var admin = new TopicAdmin(run.Connect());
                var (before, after) = admin.Create(run.Value(partitions), run.Value(replicas) ?? -1, run.Stop);
                foreach (var topic in Topic.All)
                {
                    shell.Print(
                        $"{(before[topic] == 0 ? "created" : "exists ")}  {after.NameOf(topic)} ({Summary.Count(after[topic], "partition")})"
                    );
                }

                if (run.Value(partitions) is { } wanted && wanted != after.PartitionCount)
                {
                    shell.Error.WriteLine(
                        $"This broker is librdkafka's mock cluster, which chose {after.PartitionCount} partitions in place of {wanted}."
                    );
                }

                admin.CheckSettings(after);
                return App.Done;
            });
        return new Command("topics", "Manage the Kafka topics.") { create };
    }
}

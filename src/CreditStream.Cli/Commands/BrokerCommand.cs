using CreditStream.Cli.Settings.Sources;
using CreditStream.Cli.Terminal;
using CreditStream.Kafka.Embedded;
using CreditStream.Kafka.Topics;

namespace CreditStream.Cli.Commands;

/// <summary><c>creditstream broker</c> runs the embedded broker alone.</summary>
internal static class BrokerCommand
{
    private const string Description =
        "Run the embedded broker alone, with the topics made, and print its address. "
        + "It is for trying things: it keeps 5 MiB a partition, in memory.";

    private static readonly Option<int> Partitions = new Option<int>("--partitions")
    {
        HelpName = "N",
        DefaultValueFactory = _ => 4,
        Description = "How many partitions issuers are spread over.",
    }.Within(min: 1, max: 1000);

    public static Command Create(Shell shell)
    {
        var command = new Command("broker", Description) { Partitions, SettingFlags.TopicPrefix };
        command.SetWork(shell, RunBroker);
        return command;
    }

    private static int RunBroker(Invocation invocation)
    {
        using var broker = new EmbeddedBroker();
        var topicSet = TopicSet.Standard(invocation.Settings.TopicPrefix, invocation.Value(Partitions));
        broker.CreateTopics(topicSet);

        invocation.Shell.Print(broker.Bootstrap);
        invocation.Shell.Error.WriteLine("The embedded broker is running. Ctrl-C stops it.");
        invocation.WaitForStop();
        return ExitCode.Done;
    }
}

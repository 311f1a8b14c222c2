namespace CreditStream.Cli;

internal static class BrokerCommand
{
    public static Command Create(Shell shell)
    {
        var partitions = new Option<int>("--partitions")
        {
            HelpName = "N",
            DefaultValueFactory = _ => 4,
            Description = "How many partitions issuers are spread over.",
        }.Within(1, 1000);
        return new Command(
            "broker",
            "Run the embedded broker alone, with the topics made, and print its address. It is for trying things: it keeps 5 MiB a partition, in memory."
        )
        {
            partitions,
            SharedOptions.TopicPrefix,
        }.Doing(shell, run =>
        {
            using var broker = new EmbeddedBroker();
            broker.CreateTopics(TopicSet.Standard(run.Settings.TopicPrefix, run.Value(partitions)));
            shell.Print(broker.Bootstrap);
            shell.Error.WriteLine("The embedded broker is running. Ctrl-C stops it.");
            run.Stop.WaitHandle.WaitOne();
            return App.Done;
        });
    }
}

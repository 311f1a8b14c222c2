namespace CreditStream.Cli;

internal static class TailCommand
{
    public static Command Create(Shell shell)
    {
        var names = string.Join(", ", Topic.All.Select(topic => topic.Name));
        Argument<string> name = new("TOPIC") { Description = $"With or without its prefix: {names}." };
        Option<bool> toEnd = new("--to-end") { Description = "Stop at the topic's present end." };
        Option<bool> onlyNew = new("--only-new") { Description = "Skip the records that are already there." };
        var format = new Option<string>("--format")
        {
            DefaultValueFactory = _ => "json",
            Description = "A JSON object for each line, or CSV in replay's columns.",
        }.AcceptOnlyFromAmong("json", "csv");
        return new Command("tail", "Print a topic's committed records, decoded, and wait for more.")
        {
            name,
            toEnd,
            onlyNew,
            format,
        }
            .WithKafka()
            .Doing(shell, run =>
            {
                var (connection, given, asCsv) = (
                    run.Connect(),
                    run.Parsed.GetRequiredValue(name),
                    run.Value(format) == "csv"
                );
                var topic = Array.Find(Topic.All, topic => given == topic.Name || given == connection.NameOf(topic))
                    ?? throw new UsageException($"{Problem.Invalid("TOPIC", given, $"one of {names}").Detail}.");
                if (asCsv && topic.Layout is null)
                {
                    throw new UsageException(
                        $"{topic.Name} holds several kinds of record, so it has no CSV form; use --format json."
                    );
                }

                using var registry = run.OpenRegistry();
                using var printer = new RecordPrinter(topic, asCsv, registry, shell);
                using var reader = new TopicReader(
                    connection,
                    run.DescribeTopics(connection),
                    FetchWait.Short,
                    (topic, run.Value(onlyNew) ? 0 : null)
                );
                var (stopAtEnd, lastRecord) = (run.Value(toEnd), Environment.TickCount64);
                while (
                    !(stopAtEnd && reader.HasCaughtUp)
                    && !run.Stop.IsCancellationRequested
                    && shell.Output is not PipeOutput { IsClosed: true }
                )
                {
                    if (reader.Read(TimeSpan.FromMilliseconds(100)) is { } record)
                    {
                        printer.Print(record, run.Stop);
                        lastRecord = Environment.TickCount64;
                    }
                    else if (stopAtEnd && Environment.TickCount64 - lastRecord > 120_000)
                    {
                        throw new BrokerException(
                            RecoveryAction.Retry,
                            $"The end of {topic.Name} was not reached: {connection.LastError ?? "a transaction is still open"}."
                        );
                    }

                    printer.FlushIfDue();
                }

                if (reader.HasExpiredRecords && !run.Value(onlyNew))
                {
                    shell.Error.WriteLine($"The broker had already deleted the oldest records of {topic.Name}.");
                }

                return stopAtEnd && !reader.HasCaughtUp && run.Stop.IsCancellationRequested
                    ? throw new OperationCanceledException(run.Stop)
                    : App.Done;
            });
    }
}

using CreditStream.Cli.Settings.Sources;
using CreditStream.Cli.Terminal;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Topics;

namespace CreditStream.Cli.Commands;

/// <summary><c>creditstream tail</c> prints a topic's records.</summary>
internal static class TailCommand
{
    private const string Description = "Print a topic's committed records, decoded, and wait for more.";

    /// <summary>A transaction that stays open hides the topic's end, so <c>--to-end</c> gives up after this.</summary>
    private const long MaxSilenceMs = 120_000;

    /// <summary>A stop or a closed pipe is noticed within this time.</summary>
    private static readonly TimeSpan ReadTimeout = TimeSpan.FromMilliseconds(100);

    private static readonly string KnownTopics = string.Join(", ", Topic.All.Select(topic => topic.Name));

    private static readonly Argument<string> TopicName = new("TOPIC")
    {
        Description = $"With or without its prefix: {KnownTopics}.",
    };

    private static readonly Option<bool> ToEnd = new("--to-end") { Description = "Stop at the topic's present end." };

    private static readonly Option<bool> OnlyNew = new("--only-new")
    {
        Description = "Skip the records that are already there.",
    };

    private static readonly Option<string> Format = new Option<string>("--format")
    {
        DefaultValueFactory = _ => "json",
        Description = "A JSON object for each line, or CSV in replay's columns.",
    }.AcceptOnlyFromAmong("json", "csv");

    public static Command Create(Shell shell)
    {
        var command = new Command("tail", Description) { TopicName, ToEnd, OnlyNew, Format };
        command.AddKafkaFlags();
        command.SetWork(shell, Tail);
        return command;
    }

    private static int Tail(Invocation invocation)
    {
        var connection = invocation.Connect();
        var topic = FindTopic(invocation.RequiredValue(TopicName), connection);
        var asCsv = invocation.Value(Format) == "csv";
        if (asCsv && topic.Layout is null)
        {
            throw new UsageException(
                $"{topic.Name} holds several kinds of record, so it has no CSV form; use --format json."
            );
        }

        using var registry = invocation.OpenRegistry();
        using var printer = new RecordPrinter(topic, asCsv, registry, invocation.Shell);

        var onlyNew = invocation.Value(OnlyNew);
        long? backlog = onlyNew ? 0 : null;
        var topicSet = invocation.DescribeTopics(connection);
        using var reader = new TopicReader(connection, topicSet, FetchWait.Short, (topic, backlog));

        var stopsAtEnd = invocation.Value(ToEnd);
        if (!TryPrintRecords(reader, printer, stopsAtEnd, invocation.Shell))
        {
            var cause = connection.LastError ?? "a transaction is still open";
            throw new BrokerException(RecoveryAction.Retry, $"The end of {topic.Name} was not reached: {cause}.");
        }

        if (reader.HasExpiredRecords && !onlyNew)
        {
            invocation.Shell.Error.WriteLine($"The broker had already deleted the oldest records of {topic.Name}.");
        }

        // A stop is the usual way to finish, and is a failure only when the whole topic was asked for.
        if (stopsAtEnd && !reader.HasCaughtUp)
        {
            invocation.Stop.ThrowIfCancellationRequested();
        }

        return ExitCode.Done;
    }

    private static Topic FindTopic(string name, Connection connection)
    {
        var found = Array.Find(Topic.All, topic => name == topic.Name || name == connection.NameOf(topic));
        return found ?? throw UsageException.InvalidArgument(TopicName, name, $"one of {KnownTopics}");
    }

    /// <summary>Prints until a stop, until the output closes, or if asked until the topic's end.</summary>
    /// <returns>False if it gave up waiting for the end.</returns>
    private static bool TryPrintRecords(TopicReader reader, RecordPrinter printer, bool stopsAtEnd, Shell shell)
    {
        var lastRecordAtMs = Environment.TickCount64;
        while (!shell.Stop.IsCancellationRequested && !shell.OutputIsClosed)
        {
            if (stopsAtEnd && reader.HasCaughtUp)
            {
                break;
            }

            if (reader.Read(ReadTimeout) is { } record)
            {
                printer.Print(record, shell.Stop);
                lastRecordAtMs = Environment.TickCount64;
            }
            else if (stopsAtEnd && Environment.TickCount64 - lastRecordAtMs > MaxSilenceMs)
            {
                return false;
            }

            printer.FlushIfDue();
        }

        return true;
    }
}

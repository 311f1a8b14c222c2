using CreditStream.Application.Readers;
using CreditStream.Application.Workers;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Groups;
using CreditStream.Kafka.Messages;
using CreditStream.Kafka.Topics;
using CreditStream.Models.Runs;

namespace CreditStream.Application.Opinions;

/// <summary>Publishes the second opinions on the committed results.</summary>
/// <remarks>
/// It has clients and threads of its own, so that nothing here can hold up or fail a worker. The common factor needs
/// the whole market, so the processes that have a model on elect one to do it all.
/// </remarks>
internal sealed class ModelPublisher(OutputReader outputs, ModelSettings settings, WorkerOptions options)
{
    private static readonly TimeSpan ElectionWait = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan RecordWait = TimeSpan.FromMilliseconds(100);

    /// <summary>Returns only when asked to stop.</summary>
    public void Run(CancellationToken stop) => outputs.Supervise(StandForElection, stop);

    private void StandForElection(CancellationToken stop)
    {
        var topicSet = outputs.DescribeTopics(stop);
        topicSet.Require(Topic.All.Except(Topic.Basis));
        using var election = new LeaderElection(outputs.Connection, topicSet, Topic.EquityQuotes, "models");
        while (!stop.IsCancellationRequested)
        {
            outputs.Health.Trouble = election.HasJoined ? null : "joining its group";
            election.Poll(ElectionWait);
            if (election.IsLeader)
            {
                PublishWhileLeader(topicSet, election, stop);
            }
        }
    }

    private void PublishWhileLeader(TopicSet topicSet, LeaderElection election, CancellationToken stop)
    {
        var connection = outputs.Connection;
        var writer = MessageWriter.For(
            topicSet,
            [Topic.ModelViews, Topic.Rejected],
            outputs.Registry,
            stop,
            outputs.Format
        );
        using var publisher = new FeedPublisher(connection, topicSet, writer);
        using var reader = new TopicReader(
            connection,
            topicSet,
            FetchWait.Background,
            [.. LiveModels.Sources(topicSet, settings)]
        );
        using var models = new LiveModels(outputs, settings, options, topicSet, TimeProvider.System);
        using var views = models.Views.Subscribe(view => publisher.Publish(view, stop));
        connection.Logger.GivingOpinions();
        while (!stop.IsCancellationRequested && election.IsLeader)
        {
            outputs.Health.Trouble = reader.HasCaughtUp ? null : "loading history";
            ReportOnce(TakeBatch(reader, models, stop), topicSet, election, publisher, stop);
            if (reader.HasCaughtUp)
            {
                models.Tick();
            }

            election.Poll(TimeSpan.Zero);
        }
    }

    /// <returns>The share quotes that were wrong. The workers report on every other input.</returns>
    private List<BadRecord> TakeBatch(TopicReader reader, LiveModels models, CancellationToken stop)
    {
        List<BadRecord> bad = [];
        for (var count = 0; count < options.BatchSize; count++)
        {
            if (reader.Read(count == 0 ? RecordWait : TimeSpan.Zero) is not { } record)
            {
                break;
            }

            if (models.Take(record, stop) is { } problem)
            {
                bad.Add(new BadRecord(record, problem));
            }
        }

        return bad;
    }

    /// <summary>Each leader reads all share quotes again, and must not repeat an earlier leader's rejections.</summary>
    private static void ReportOnce(
        List<BadRecord> bad,
        TopicSet topicSet,
        LeaderElection election,
        FeedPublisher publisher,
        CancellationToken stop
    )
    {
        var unreported = bad.FindAll(found => !election.WasHandled(found.Record));
        if (unreported.Count == 0)
        {
            return;
        }

        foreach (var (record, problem) in unreported)
        {
            var (topic, partition) = record.TopicPartition;
            var origin = new Origin(topicSet.NameOf(topic), record.Offset, partition, record.Value);
            publisher.Publish(new Rejection(origin, problem), stop);
        }

        publisher.Flush(stop);
        election.NoteHandled(unreported.Select(found => found.Record));
    }

    private sealed record BadRecord(FetchedRecord Record, Problem Problem);
}

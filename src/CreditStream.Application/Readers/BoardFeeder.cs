using CreditStream.Dashboard.Board;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Messages;
using CreditStream.Kafka.Topics;

namespace CreditStream.Application.Readers;

/// <summary>Fills the dashboard's board from the committed outputs, so that any instance shows every issuer.</summary>
internal sealed class BoardFeeder(MarketBoard board, OutputReader outputs)
{
    /// <summary>How many of the latest results, over all partitions, give a new instance its history.</summary>
    private const long HistoryRecords = 500_000;

    private const long RejectionRecords = 1000;

    /// <summary>This is in the year 2286. A record's timestamp is its producer's word, and could be anything.</summary>
    private const double MaxTimestampMs = 1e13;

    /// <summary>Whatever goes wrong here is shown on the page and tried again. It never stops the worker.</summary>
    public void Run(CancellationToken stop) => outputs.Supervise(Follow, stop);

    private static IEnumerable<(Topic Topic, long? Backlog)> Sources(TopicSet topicSet)
    {
        yield return (Topic.IssuerSpreads, HistoryRecords / topicSet[Topic.IssuerSpreads]);
        yield return (Topic.IssuerStatus, null);
        yield return (Topic.Alerts, null);
        yield return (Topic.Rejected, RejectionRecords);
        foreach (var topic in Topic.Basis.Append(Topic.ModelViews).Where(topicSet.Has))
        {
            yield return (topic, HistoryRecords / topicSet[topic]);
        }
    }

    private static RejectionNote ReadRejection(Row row)
    {
        var source = row.Start().Text("source");
        row.Skip("partition");
        return new RejectionNote(source, row.Whole("position"), row.Text("reason"), row.Text("detail"));
    }

    private void Follow(CancellationToken stop)
    {
        var topicSet = outputs.DescribeTopics(stop);
        topicSet.Require(Topic.Outputs);
        using var reader = new TopicReader(outputs.Connection, topicSet, FetchWait.Background, [.. Sources(topicSet)]);
        while (!stop.IsCancellationRequested)
        {
            outputs.Health.Trouble = reader.HasCaughtUp ? null : "loading history";
            if (reader.Read(FetchWait.Background) is { } record)
            {
                Take(record, stop);
            }
        }
    }

    private void Take(FetchedRecord record, CancellationToken stop)
    {
        var isTombstone = record.TopicPartition.Topic == Topic.IssuerStatus && record.Value is null;
        if (isTombstone && MessageWriter.IssuerIn(record.Key) is { } issuer)
        {
            board.Remove(issuer.Id, issuer.Currency);
            return;
        }

        outputs.Use(record, Add, stop);
        board.Skipped = outputs.Health.Skipped;
    }

    private void Add(FetchedRecord record, Row row)
    {
        var topic = record.TopicPartition.Topic;
        if (topic == Topic.IssuerSpreads)
        {
            var publishedAt = DateTime.UnixEpoch.AddMilliseconds(Math.Clamp(record.TimestampMs, 0, MaxTimestampMs));
            board.Add(ResultRows.ReadIssuerSpread(row), publishedAt);
        }
        else if (topic == Topic.IssuerStatus)
        {
            board.Add(StatusRows.Read(row));
        }
        else if (topic == Topic.Alerts)
        {
            board.Add(AlertRows.Read(row));
        }
        else if (topic == Topic.HazardCurves)
        {
            board.Add(BasisRows.ReadHazardNode(row));
        }
        else if (topic == Topic.BondBasis)
        {
            board.Add(BasisRows.ReadBondBasis(row));
        }
        else if (topic == Topic.ModelViews)
        {
            board.Add(OpinionRows.ReadView(row));
        }
        else
        {
            board.Add(ReadRejection(row));
        }
    }
}

using System.Text;

namespace CreditStream.Dashboard;

/// <summary>Fills a board from the committed output topics, so that any instance shows every issuer.</summary>
internal sealed class BoardFeeder(MarketBoard board, OutputReader outputs)
{
    /// <summary>How many of the latest results, over all partitions, give a new instance its history.</summary>
    private const long HistoryRecords = 500_000;

    private const long RejectionRecords = 1000;

    /// <summary>Whatever goes wrong here is shown on the page and tried again. It never stops the worker.</summary>
    public void Run(CancellationToken stop) => outputs.Supervise(Follow, stop);

    private void Follow(CancellationToken stop)
    {
        var topicSet = outputs.DescribeTopics(stop);
        topicSet.Require(Topic.Outputs);
        Action<FetchedRecord, Row> add = Add;
        using var reader = new TopicReader(
            outputs.Connection,
            topicSet,
            FetchWait.Background,
            [
                (Topic.IssuerSpreads, HistoryRecords / topicSet[Topic.IssuerSpreads]),
                (Topic.IssuerStatus, null),
                (Topic.Alerts, null),
                (Topic.Rejected, RejectionRecords),
                .. topicSet[Topic.ModelViews] > 0
                    ? [(Topic.ModelViews, HistoryRecords / topicSet[Topic.ModelViews])]
                    : Array.Empty<(Topic, long?)>(),
            ]
        );
        while (!stop.IsCancellationRequested)
        {
            outputs.Health.Trouble = reader.HasCaughtUp ? null : "loading history";
            if (reader.Read(FetchWait.Background) is not { } record)
            {
                continue;
            }

            if (
                record.TopicPartition.Topic == Topic.IssuerStatus
                && record is { Value: null, Key: { } key }
                && Encoding.UTF8.GetString(key) is { Length: > 4 } name
            )
            {
                board.Remove(name[..^4], name[^3..]);
            }
            else
            {
                outputs.Use(record, add, stop);
                board.Skipped = outputs.Health.Skipped;
            }
        }
    }

    private void Add(FetchedRecord record, Row row)
    {
        if (record.TopicPartition.Topic == Topic.IssuerSpreads)
        {
            board.Add(
                ResultRows.ReadIssuerSpread(row),
                DateTime.UnixEpoch.AddMilliseconds(Math.Clamp(record.TimestampMs, 0, 1e13))
            );
        }
        else if (record.TopicPartition.Topic == Topic.IssuerStatus)
        {
            board.Add(StatusRows.Read(row));
        }
        else if (record.TopicPartition.Topic == Topic.Alerts)
        {
            board.Add(AlertRows.Read(row));
        }
        else if (record.TopicPartition.Topic == Topic.ModelViews)
        {
            board.Add(OpinionRows.ReadView(row));
        }
        else
        {
            var source = row.Start().Text("source");
            row.Skip("partition");
            board.Add(new RejectionNote(source, row.Whole("position"), row.Text("reason"), row.Text("detail")));
        }
    }
}

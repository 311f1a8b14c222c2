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
        var topology = outputs.DescribeTopics(stop);
        topology.Require(Topic.Outputs);
        Action<LogRecord, Row> add = Add;
        using var reader = new TopicReader(outputs.Connection, topology, FetchWait.Background, [
            (Topic.IssuerSpreads, HistoryRecords / topology[Topic.IssuerSpreads]), (Topic.IssuerStatus, null), (Topic.Alerts, null), (Topic.Rejected, RejectionRecords),
            .. topology[Topic.ModelViews] > 0 ? [(Topic.ModelViews, HistoryRecords / topology[Topic.ModelViews])] : Array.Empty<(Topic, long?)>()]);
        while (!stop.IsCancellationRequested)
        {
            outputs.Health.Trouble = reader.HasCaughtUp ? null : "loading history";
            if (reader.Read(FetchWait.Background) is not { } record)
            {
                continue;
            }

            if (record.Shard.Topic == Topic.IssuerStatus && record is { Value: null, Key: { } key } && Encoding.UTF8.GetString(key) is { Length: > 4 } name)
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

    private void Add(LogRecord record, Row row)
    {
        if (record.Shard.Topic == Topic.IssuerSpreads)
        {
            board.Add(ResultRows.ReadIssuerSpread(row), DateTime.UnixEpoch.AddMilliseconds(Math.Clamp(record.TimestampMs, 0, 1e13)));
        }
        else if (record.Shard.Topic == Topic.IssuerStatus)
        {
            board.Add(StatusRows.Read(row));
        }
        else if (record.Shard.Topic == Topic.Alerts)
        {
            board.Add(AlertRows.Read(row));
        }
        else if (record.Shard.Topic == Topic.ModelViews)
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

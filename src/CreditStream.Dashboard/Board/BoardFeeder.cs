using System.Text;

namespace CreditStream.Dashboard;

/// <summary>Fills a board from the committed output topics, so that any instance shows every issuer.</summary>
internal sealed class BoardFeeder(MarketBoard board, Connection connection, SchemaRegistry? registry)
{
    /// <summary>How many of the latest results, over all partitions, give a new instance its history.</summary>
    private const long HistoryRecords = 500_000;

    private const long RejectionRecords = 1000;

    private readonly Dictionary<Topic, Row> _rows = Topic.Outputs.Append(Topic.ModelViews).ToDictionary(topic => topic, topic => new Row(topic.Layout!));

    /// <summary>Whatever goes wrong here is shown on the page and tried again. It never stops the worker.</summary>
    public void Run(CancellationToken stop)
    {
        for (board.Trouble = "connecting"; !stop.IsCancellationRequested; stop.WaitHandle.WaitOne(2000))
        {
            try
            {
                Follow(stop);
            }
            catch (Exception e) when (e is LogException or RefusalException or Confluent.Kafka.KafkaException)
            {
                board.Trouble = e.Message;
            }
        }
    }

    private void Follow(CancellationToken stop)
    {
        Topology topology;
        using (var admin = new TopicAdmin(connection))
        {
            topology = admin.Describe(stop);
        }

        topology.Require(Topic.Outputs);
        using var messages = new MessageReader(registry);
        using var reader = new TopicReader(connection, topology, [
            (Topic.IssuerSpreads, HistoryRecords / topology[Topic.IssuerSpreads]), (Topic.IssuerStatus, null), (Topic.Alerts, null), (Topic.Rejected, RejectionRecords),
            .. topology[Topic.ModelViews] > 0 ? [(Topic.ModelViews, HistoryRecords / topology[Topic.ModelViews])] : Array.Empty<(Topic, long?)>()]);
        while (!stop.IsCancellationRequested)
        {
            board.Trouble = reader.HasCaughtUp ? null : "loading history";
            if (reader.Read(TimeSpan.FromMilliseconds(200)) is not { } record)
            {
                continue;
            }

            var row = _rows[record.Shard.Topic];
            if (record is { Value: null, Key: { } key } && Encoding.UTF8.GetString(key) is { Length: > 4 } name)
            {
                board.Remove(name[..^4], name[^3..]);
            }
            else if (messages.Read(record.Value, row, stop) is null)
            {
                Add(record, row);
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

using Confluent.Kafka;
using Prometheus;

namespace CreditStream.Kafka;

/// <summary>
/// Carries committed alerts to a webhook, at least once and in order for each issuer. It has a thread and a
/// consumer group of its own, and the topic is its only queue, so an endpoint that is down holds up nothing else.
/// </summary>
internal sealed class AlertCourier
{
    private const int FirstRetryMs = 500, LastRetryMs = 30_000;

    private readonly Connection _connection;
    private readonly SchemaRegistry? _registry;
    private readonly Webhook _webhook;
    private readonly Counter _posts;
    private readonly Dictionary<TopicPartition, (long DueAt, int WaitMs, bool IsPaused)> _retries = [];

    public AlertCourier(Connection connection, SchemaRegistry? registry, Webhook webhook, CollectorRegistry collectors)
    {
        (_connection, _registry, _webhook) = (connection, registry, webhook);
        _posts = Metrics.WithCustomRegistry(collectors).CreateCounter("creditstream_webhook_posts_total", "Attempts to deliver an alert.", "result");
        Array.ForEach(["delivered", "failed"], result => _posts.WithLabels(result));
    }

    public void Run(CancellationToken stop)
    {
        for (; !stop.IsCancellationRequested; stop.WaitHandle.WaitOne(2000))
        {
            // Only offsets stored after a delivery are committed, in the background, so that a broker outage blocks nothing here.
            var consumer = _connection.Member(
                builder => builder.SetPartitionsAssignedHandler((member, partitions) => Forget(member, partitions)),
                new() { ["group.id"] = _connection.GroupId + ".webhook", ["enable.auto.commit"] = "true", ["enable.auto.offset.store"] = "false", ["auto.commit.interval.ms"] = "500" });
            try
            {
                _retries.Clear();
                consumer.Subscribe(_connection.NameOf(Topic.Alerts));
                Deliver(consumer, stop);
            }
            catch (KafkaException e)
            {
                _connection.Logger.ClientError(e.Message);
            }
            finally
            {
                _connection.LeaveAsync(consumer).Wait(Connection.LeaveTimeout, CancellationToken.None);
            }
        }
    }

    /// <summary>A pause outlives an assignment, so a partition that comes back starts afresh.</summary>
    private void Forget(IConsumer<byte[]?, byte[]?> consumer, List<TopicPartition> partitions) => consumer.Resume(partitions.FindAll(_retries.Remove));

    private void Deliver(IConsumer<byte[]?, byte[]?> consumer, CancellationToken stop)
    {
        using var reader = new MessageReader(_registry);
        var row = new Row(Layouts.Alert);
        while (!stop.IsCancellationRequested)
        {
            foreach (var (partition, retry) in _retries.Where(entry => entry.Value.IsPaused && entry.Value.DueAt <= Environment.TickCount64).ToList())
            {
                consumer.Resume([partition]);
                _retries[partition] = retry with { IsPaused = false };
            }

            if (consumer.Consume(100) is not { } record)
            {
                continue;
            }

            var failure = reader.Read(record.Message.Value, row, stop) is { } problem ? Skip(record, problem) : Post(AlertRows.Read(row), stop);
            if (failure is null)
            {
                _retries.Remove(record.TopicPartition);
                consumer.StoreOffset(record);
                continue;
            }

            // The group must still be polled while waiting, so the partition is wound back and paused.
            var wait = _retries.TryGetValue(record.TopicPartition, out var earlier) ? Math.Min(2 * earlier.WaitMs, LastRetryMs) : FirstRetryMs;
            _retries[record.TopicPartition] = (Environment.TickCount64 + wait, wait, true);
            _connection.Logger.WebhookFailed(failure, wait);
            consumer.Pause([record.TopicPartition]);
            consumer.Seek(record.TopicPartitionOffset);
        }
    }

    private string? Post(LiquidityAlert alert, CancellationToken stop)
    {
        var failure = _webhook.Post(alert, stop);
        _posts.WithLabels(failure is null ? "delivered" : "failed").Inc();
        return failure;
    }

    private string? Skip(ConsumeResult<byte[]?, byte[]?> record, Problem problem)
    {
        _connection.Logger.NotAnAlert(record.Partition, record.Offset, problem.Detail);
        return null;
    }
}

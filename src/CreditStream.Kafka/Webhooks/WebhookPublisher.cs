using Confluent.Kafka;
using Prometheus;

namespace CreditStream.Kafka;

/// <summary>
/// Carries committed alerts to a webhook, at least once and in order for each issuer. It has a thread and a
/// consumer group of its own, and the topic is its only queue, so an endpoint that is down holds up nothing else.
/// </summary>
internal sealed class WebhookPublisher
{
    private const int FirstRetryMs = 500;
    private const int LastRetryMs = 30_000;
    private const int PollMs = 200;

    /// <summary>With the waits between them, these span 7.5 s, which outlasts a refusal that was only a hiccup.</summary>
    private const int RefusalsBeforeGivingUp = 5;

    private readonly OutputReader _outputs;
    private readonly Webhook _webhook;
    private readonly Counter _posts;
    private readonly Dictionary<TopicPartition, Retry> _retries = [];

    /// <summary>The endpoint's <c>Retry-After</c> holds for every partition's alerts.</summary>
    private long _quietUntil;

    public WebhookPublisher(OutputReader outputs, Webhook webhook, CollectorRegistry collectors)
    {
        _outputs = outputs;
        _webhook = webhook;
        _posts = Metrics
            .WithCustomRegistry(collectors)
            .CreateCounter("creditstream_webhook_posts_total", "Attempts to deliver an alert.", "result");
        Array.ForEach(["delivered", "failed", "rejected"], result => _posts.WithLabels(result));
    }

    private Connection Connection => _outputs.Connection;

    public void Run(CancellationToken stop) => _outputs.Supervise(Follow, stop);

    private void Follow(CancellationToken stop)
    {
        // Only offsets stored after a delivery are committed, in the background, so a broker outage blocks nothing here.
        var consumer = Connection.Member(
            builder => builder.SetPartitionsAssignedHandler((member, partitions) => StartAfresh(member, partitions)),
            new()
            {
                ["group.id"] = Connection.GroupId + ".webhook",
                ["enable.auto.commit"] = "true",
                ["enable.auto.offset.store"] = "false",
                ["auto.commit.interval.ms"] = "500",
            }
        );
        try
        {
            _retries.Clear();
            consumer.Subscribe(Connection.NameOf(Topic.Alerts));
            while (!stop.IsCancellationRequested)
            {
                ResumeDuePartitions(consumer);
                if (consumer.Consume(PollMs) is { } record)
                {
                    Handle(consumer, record, stop);
                }

                _outputs.Health.Trouble = DescribeTrouble(consumer);
            }
        }
        finally
        {
            Connection.LeaveAsync(consumer).Wait(Connection.LeaveTimeout, CancellationToken.None);
        }
    }

    /// <summary>A pause outlives an assignment, so a partition that comes back must be resumed.</summary>
    private void StartAfresh(IConsumer<byte[]?, byte[]?> consumer, List<TopicPartition> partitions) =>
        consumer.Resume(partitions.FindAll(_retries.Remove));

    private void ResumeDuePartitions(IConsumer<byte[]?, byte[]?> consumer)
    {
        foreach (var (partition, retry) in _retries)
        {
            if (retry.PausedUntil <= Environment.TickCount64)
            {
                consumer.Resume([partition]);
                retry.PausedUntil = null;
            }
        }
    }

    private string? DescribeTrouble(IConsumer<byte[]?, byte[]?> consumer)
    {
        if (!GroupEpoch.HasJoined(consumer))
        {
            return "joining its group";
        }

        var cause = consumer
            .Assignment.Select(partition => _retries.GetValueOrDefault(partition)?.Cause)
            .FirstOrDefault(found => found is not null);
        return cause is null ? null : $"the endpoint does not take an alert: {cause}";
    }

    private void Handle(
        IConsumer<byte[]?, byte[]?> consumer,
        ConsumeResult<byte[]?, byte[]?> consumed,
        CancellationToken stop
    )
    {
        var record = new FetchedRecord(
            FetchKind.Record,
            new TopicPartitionId(Topic.Alerts, consumed.Partition),
            consumed.Offset
        )
        {
            Value = consumed.Message.Value,
        };
        LiquidityAlert? alert = null;
        _outputs.Use(record, (_, row) => alert = AlertRows.Read(row), stop);

        var retry = _retries.GetValueOrDefault(consumed.TopicPartition) ?? new Retry();
        var isDone = alert is null || (Environment.TickCount64 >= _quietUntil && Attempt(alert, record, retry, stop));
        if (isDone)
        {
            _retries.Remove(consumed.TopicPartition);
            consumer.StoreOffset(consumed);
            return;
        }

        // The group must still be polled while waiting, so the partition is wound back and paused.
        retry.PausedUntil = Math.Max(Environment.TickCount64 + retry.WaitMs, _quietUntil);
        _retries[consumed.TopicPartition] = retry;
        consumer.Pause([consumed.TopicPartition]);
        consumer.Seek(consumed.TopicPartitionOffset);
    }

    /// <returns>Whether the alert has been delivered or given up.</returns>
    private bool Attempt(LiquidityAlert alert, FetchedRecord record, Retry retry, CancellationToken stop)
    {
        if (_webhook.Post(alert, stop) is not { } failure)
        {
            _posts.WithLabels("delivered").Inc();
            return true;
        }

        retry.Cause = failure.Cause;
        retry.RefusalsInARow = failure.IsRefusal ? retry.RefusalsInARow + 1 : 0;
        if (retry.RefusalsInARow >= RefusalsBeforeGivingUp)
        {
            Reject(alert, record, failure, stop);
            _posts.WithLabels("rejected").Inc();
            return true;
        }

        var askedMs = (int)failure.RetryAfter.TotalMilliseconds;
        _quietUntil = Environment.TickCount64 + askedMs;
        retry.WaitMs = Math.Clamp(2 * retry.WaitMs, FirstRetryMs, LastRetryMs);
        _posts.WithLabels("failed").Inc();
        Connection.Logger.WebhookFailed(failure.Cause, Math.Max(retry.WaitMs, askedMs));
        return false;
    }

    /// <summary>Returns only once the broker has the rejection, since the alert's offset is stored next.</summary>
    private void Reject(LiquidityAlert alert, FetchedRecord record, PostFailure failure, CancellationToken stop)
    {
        var topicSet = _outputs.DescribeTopics(stop);
        topicSet.Require([Topic.Rejected]);
        var origin = new Origin(
            topicSet.NameOf(Topic.Alerts),
            record.Offset,
            record.TopicPartition.Partition,
            record.Value
        );
        var problem = new Problem(
            RejectionReason.WebhookRefused,
            $"the webhook answered {failure.Cause} to alert {alert.Id} ({alert.State.Word()}) of {Problem.Show(alert.Issuer)} "
                + $"{RefusalsBeforeGivingUp} times in a row; expected a 2xx status"
        );
        var writer = MessageWriter.For(topicSet, [Topic.Rejected], _outputs.Registry, stop);
        using var publisher = new FeedPublisher(Connection, topicSet, writer);
        publisher.Publish(new Rejection(origin, problem), stop);
        publisher.Flush(stop);
        Connection.Logger.WebhookRefused(alert.Id, failure.Cause);
    }

    /// <summary>The attempts so far at the first undelivered alert of one partition.</summary>
    private sealed class Retry
    {
        public string? Cause { get; set; }

        public int WaitMs { get; set; }

        public int RefusalsInARow { get; set; }

        /// <summary>Null while the partition is being read.</summary>
        public long? PausedUntil { get; set; }
    }
}

using CreditStream.Application.Readers;
using CreditStream.Formats.Mappings;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Groups;
using CreditStream.Kafka.Messages;
using CreditStream.Kafka.Retries;
using CreditStream.Kafka.Topics;
using Prometheus;

namespace CreditStream.Application.Webhooks;

/// <summary>Posts committed alerts to a webhook, at least once and in order for each issuer.</summary>
/// <remarks>
/// It has a thread and a consumer group of its own, and the topic is its only queue, so an endpoint that is down holds
/// up nothing else. The group must be polled while an alert waits, so the alert is postponed and nothing sleeps.
/// </remarks>
internal sealed class WebhookPublisher
{
    /// <summary>With the pauses between them, these span 7.5 s, which outlasts a refusal that was a hiccup.</summary>
    private const int RefusalsBeforeGivingUp = 5;

    private static readonly Backoff Pauses = new(TimeSpan.FromMilliseconds(500), TimeSpan.FromSeconds(30));
    private static readonly TimeSpan PollWait = TimeSpan.FromMilliseconds(200);

    private readonly OutputReader _outputs;
    private readonly Webhook _webhook;
    private readonly Counter.Child _delivered;
    private readonly Counter.Child _failed;
    private readonly Counter.Child _rejected;

    /// <summary>The failures so far of the first undelivered alert of each partition that has one.</summary>
    private readonly Dictionary<int, Failures> _failures = [];

    /// <summary>The tick count until which the endpoint has asked to be left alone, whatever the partition.</summary>
    private long _quietUntil;

    public WebhookPublisher(OutputReader outputs, Webhook webhook, CollectorRegistry collectors)
    {
        var posts = Metrics
            .WithCustomRegistry(collectors)
            .CreateCounter("creditstream_webhook_posts_total", "Attempts to deliver an alert.", "result");
        _outputs = outputs;
        _webhook = webhook;
        _delivered = posts.WithLabels("delivered");
        _failed = posts.WithLabels("failed");
        _rejected = posts.WithLabels("rejected");
    }

    private Connection Connection => _outputs.Connection;

    private TimeSpan QuietFor => TimeSpan.FromMilliseconds(Math.Max(0, _quietUntil - Environment.TickCount64));

    public void Run(CancellationToken stop) => _outputs.Supervise(Follow, stop);

    private void Follow(CancellationToken stop)
    {
        _failures.Clear();
        using var alerts = new GroupReader(Connection, Topic.Alerts, "webhook", partition =>
            _failures.Remove(partition)
        );
        while (!stop.IsCancellationRequested)
        {
            if (alerts.Read(PollWait) is { } record)
            {
                Handle(alerts, record, stop);
            }

            _outputs.Health.Trouble = DescribeTrouble(alerts);
        }
    }

    private string? DescribeTrouble(GroupReader alerts)
    {
        if (!alerts.HasJoined)
        {
            return "joining its group";
        }

        var failing = alerts.Partitions.Select(_failures.GetValueOrDefault).OfType<Failures>().FirstOrDefault();
        return failing is null ? null : $"the endpoint does not take an alert: {failing.LastCause}";
    }

    private void Handle(GroupReader alerts, FetchedRecord record, CancellationToken stop)
    {
        LiquidityAlert? alert = null;
        _outputs.Use(record, (_, row) => alert = AlertRows.Read(row), stop);
        if (alert is not null && Deliver(alert, record, stop) is { } pause)
        {
            alerts.Postpone(pause);
            return;
        }

        _failures.Remove(record.TopicPartition.Partition);
        alerts.Acknowledge();
    }

    /// <returns>The pause before the next attempt, or null when the alert has been delivered or given up.</returns>
    private TimeSpan? Deliver(LiquidityAlert alert, FetchedRecord record, CancellationToken stop)
    {
        if (QuietFor > TimeSpan.Zero)
        {
            return QuietFor;
        }

        if (_webhook.Post(alert, stop) is not { } failure)
        {
            _delivered.Inc();
            return null;
        }

        var partition = record.TopicPartition.Partition;
        var failures = _failures.GetValueOrDefault(partition, Failures.None).Add(failure);
        _failures[partition] = failures;
        if (failures.RefusalsInARow >= RefusalsBeforeGivingUp)
        {
            Reject(alert, record, failure, stop);
            _rejected.Inc();
            return null;
        }

        var backoff = Pauses.PauseAfter(failures.Count);
        var pause = backoff > failure.RetryAfter ? backoff : failure.RetryAfter;
        _quietUntil = Environment.TickCount64 + (long)failure.RetryAfter.TotalMilliseconds;
        _failed.Inc();
        Connection.Logger.WebhookFailed(failure.Cause, (int)pause.TotalMilliseconds);
        return pause;
    }

    /// <summary>Returns only once the broker has the rejection, since the alert is acknowledged next.</summary>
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
            $"the webhook answered {failure.Cause} to alert {alert.Id} ({alert.State.Word()}) "
                + $"of {Problem.Show(alert.Issuer)} {RefusalsBeforeGivingUp} times in a row; expected a 2xx status"
        );
        var writer = MessageWriter.For(topicSet, [Topic.Rejected], _outputs.Registry, stop, _outputs.Format);
        using var publisher = new FeedPublisher(Connection, topicSet, writer);
        publisher.Publish(new Rejection(origin, problem), stop);
        publisher.Flush(stop);
        Connection.Logger.WebhookRefused(alert.Id, failure.Cause);
    }

    private sealed record Failures(int Count, int RefusalsInARow, string LastCause)
    {
        public static Failures None { get; } = new(0, 0, "");

        public Failures Add(PostFailure failure) =>
            new(Count + 1, failure.IsRefusal ? RefusalsInARow + 1 : 0, failure.Cause);
    }
}

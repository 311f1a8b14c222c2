using Confluent.Kafka;
using CreditStream.Challengers;

namespace CreditStream.Kafka;

/// <summary>
/// Publishes the second opinions from the committed results, with clients and threads of its own, so that nothing here
/// can hold up or fail a worker. The common factor needs the whole market, so one process does it all: of those with a
/// model on, the one that their own consumer group gives the first partition of <c>equity-quotes</c>.
/// </summary>
internal sealed class OpinionHost(Connection connection, SchemaRegistry? registry, PanelSettings settings, WorkerOptions options)
{
    private const int FirstRetrySeconds = 2, LastRetrySeconds = 60;

    private int _retrySeconds = FirstRetrySeconds;

    /// <summary>Returns only when asked to stop.</summary>
    public void Run(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            try
            {
                Stand(stop);
            }
            catch (Exception e)
            {
                if (!stop.IsCancellationRequested)
                {
                    connection.Logger.OpinionsFailed(e is LogException or RefusalException or KafkaException ? e.Message.TrimEnd('.') + "." : e.ToString(), _retrySeconds);
                    stop.WaitHandle.WaitOne(TimeSpan.FromSeconds(_retrySeconds));
                    _retrySeconds = Math.Min(2 * _retrySeconds, LastRetrySeconds);
                }
            }
        }
    }

    private void Stand(CancellationToken stop)
    {
        Topology topology;
        using (var admin = new TopicAdmin(connection))
        {
            topology = admin.Describe(stop);
        }

        topology.Require(Topic.All);
        using var seat = new OpinionSeat(connection, topology);
        while (!stop.IsCancellationRequested)
        {
            if (seat.IsHeld(TimeSpan.FromMilliseconds(200)))
            {
                Publish(topology, seat, stop);
            }
        }
    }

    private void Publish(Topology topology, OpinionSeat seat, CancellationToken stop)
    {
        var writer = MessageWriter.For(topology, [Topic.ModelViews, Topic.Rejected], registry, stop);
        using var publisher = new FeedPublisher(connection, topology, writer);
        using var messages = new MessageReader(registry);
        using var reader = new TopicReader(connection, topology, OpinionDesk.Sources(topology, settings));
        using var desk = new OpinionDesk(topology, messages, settings, options, TimeProvider.System);
        connection.Logger.GivingOpinions();
        while (!stop.IsCancellationRequested && seat.IsHeld(TimeSpan.Zero))
        {
            List<Rejection> rejections = [];
            for (var count = 0; count < options.BatchSize && reader.Read(TimeSpan.FromMilliseconds(count == 0 ? 50 : 0)) is { } record; count++)
            {
                if (desk.Take(record, stop) is { } rejection && seat.IsNew(rejection.Origin))
                {
                    rejections.Add(rejection);
                    publisher.Publish(rejection, stop);
                }
            }

            if (rejections.Count > 0)
            {
                publisher.Flush(stop);
                seat.NoteReported(rejections.Select(rejection => rejection.Origin));
            }

            foreach (var view in reader.HasCaughtUp ? desk.Work() : [])
            {
                publisher.Publish(view, stop);
                _retrySeconds = FirstRetrySeconds;
            }
        }
    }
}

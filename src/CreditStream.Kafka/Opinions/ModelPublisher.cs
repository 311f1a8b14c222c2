using CreditStream.Models;

namespace CreditStream.Kafka;

/// <summary>
/// Publishes the second opinions from the committed results, with clients and threads of its own, so that nothing here
/// can hold up or fail a worker. The common factor needs the whole market, so one process does it all: of those with a
/// model on, the one that their own consumer group gives the first partition of <c>equity-quotes</c>.
/// </summary>
internal sealed class ModelPublisher(OutputReader outputs, PanelSettings settings, WorkerOptions options)
{
    /// <summary>Returns only when asked to stop.</summary>
    public void Run(CancellationToken stop) => outputs.Supervise(Stand, stop);

    private void Stand(CancellationToken stop)
    {
        var topicSet = outputs.DescribeTopics(stop);
        topicSet.Require(Topic.All);
        using var seat = new LeaderElection(outputs.Connection, topicSet);
        while (!stop.IsCancellationRequested)
        {
            outputs.Health.Trouble = seat.HasJoined ? null : "joining its group";
            if (seat.IsHeld(TimeSpan.FromMilliseconds(200)))
            {
                Publish(topicSet, seat, stop);
            }
        }
    }

    private void Publish(TopicSet topicSet, LeaderElection seat, CancellationToken stop)
    {
        var connection = outputs.Connection;
        var writer = MessageWriter.For(topicSet, [Topic.ModelViews, Topic.Rejected], outputs.Registry, stop);
        using var publisher = new FeedPublisher(connection, topicSet, writer);
        using var reader = new TopicReader(
            connection,
            topicSet,
            FetchWait.Background,
            ModelScheduler.Sources(topicSet, settings)
        );
        using var desk = new ModelScheduler(topicSet, outputs, settings, options, TimeProvider.System);
        connection.Logger.GivingOpinions();
        while (!stop.IsCancellationRequested && seat.IsHeld(TimeSpan.Zero))
        {
            outputs.Health.Trouble = reader.HasCaughtUp ? null : "loading history";
            List<Rejection> rejections = [];
            for (
                var count = 0;
                count < options.BatchSize && reader.Read(TimeSpan.FromMilliseconds(count == 0 ? 100 : 0)) is { } record;
                count++
            )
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
            }
        }
    }
}

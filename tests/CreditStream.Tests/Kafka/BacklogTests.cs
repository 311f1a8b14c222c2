using System.Text;
using CreditStream.Formats.Mappings;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Inputs;
using CreditStream.Kafka.Messages;
using CreditStream.Kafka.State;
using CreditStream.Kafka.Topics;
using CreditStream.Tests.Engine;
using CreditStream.Tests.Kafka.Fakes;

namespace CreditStream.Tests.Kafka;

public class BacklogTests
{
    /// <summary>A step of the rig takes 150 ms, and the commit interval is 100 ms.</summary>
    [Theory]
    [InlineData(true, 0, 150)]
    [InlineData(true, 90, 990)]
    [InlineData(true, 900, 2100)]
    [InlineData(false, 90, 240)]
    public void Only_behind_a_backlog_are_commits_spaced_by_what_saving_costs(bool isBehind, int savingMs, int gapMs)
    {
        var rig = Rig.With(partitions: 1);
        rig.Options = rig.Options with { BatchSize = 5 };
        var client = rig.Start().Client;
        rig.Settle().Publish(Enumerable.Range(0, isBehind ? 2000 : 0).Select(minute => Desk.Cds(minute, 80)));

        // Each saving of the state writes the record of the inputs once.
        List<DateTimeOffset> saves = [];
        client.Sending = (_, key) =>
        {
            if (Encoding.UTF8.GetString(key) == StateKeys.Inputs)
            {
                saves.Add(rig.Clock.GetUtcNow());
                rig.Clock.Advance(TimeSpan.FromMilliseconds(savingMs));
            }
        };
        for (var step = 0; step < 100; step++)
        {
            rig.Publish([Desk.Cds(2000 + step, 80)]).Step(1);
        }

        var gaps = saves.Zip(saves.Skip(1), (earlier, later) => (later - earlier).TotalMilliseconds).Order().ToList();
        Assert.Equal(gapMs, gaps[gaps.Count / 2]);
        Assert.Equal(Desk.At(2099), rig.Settle().Read(Topic.IssuerStatus, StatusRows.Read)[^1].Cds.Single().Time);
    }

    [Fact]
    public void A_quote_is_committed_before_its_issuers_status_is_worked_out()
    {
        var rig = Rig.With(partitions: 1);
        var client = rig.Start().Client;
        rig.Settle();
        List<string> steps = [];
        client.Sending = (destination, _) => steps.Add(destination.Topic.Name);
        client.At = (_, moment) => steps.Add(moment.ToString());

        rig.Publish([Desk.Cds(0, 80)]).Settle();

        string[] watched = [Topic.State.Name, Topic.IssuerStatus.Name, nameof(Moment.AfterCommit)];
        Assert.Equal(
            [Topic.State.Name, nameof(Moment.AfterCommit), Topic.IssuerStatus.Name, nameof(Moment.AfterCommit)],
            steps.Where(watched.Contains).TakeLast(4)
        );
    }

    [Fact]
    public void A_quote_that_is_looked_at_early_is_judged_by_the_clock_of_its_turn()
    {
        var rig = Rig.With(partitions: 1);
        var (source, now) = (
            new InputSource(null, new TopicPartitionId(Topic.CdsQuotes, 0), 0),
            rig.Clock.GetUtcNow().UtcDateTime
        );
        using var reader = new MessageReader(null);
        using var pipeline = new SpreadPipeline();
        var (queue, decoder) = (
            new InputQueue(source, EventKind.CdsQuote, 0),
            new InputDecoder(rig.Cluster.TopicSet, reader, rig.Clock, TimeSpan.Zero, IssuerNames.None)
        );
        for (var hour = 0; hour < 2; hour++)
        {
            var quote = MarketEvent.From(new CdsQuote(now.AddHours(hour), "ACME", "EUR", Tenor.FromYears(5), 80));
            queue.Offer(new FetchedRecord(FetchKind.Record, source.TopicPartition, hour) { Value = Rig.Encode(quote) });
        }

        queue.LookAhead(decoder, pipeline);
        queue.Pop();
        rig.Clock.Advance(TimeSpan.FromHours(1));
        Assert.True(queue.TryDecodeHead(decoder));
        Assert.Equal((null, now.AddHours(1)), (queue.Head.Problem, queue.Head.Time));
    }
}

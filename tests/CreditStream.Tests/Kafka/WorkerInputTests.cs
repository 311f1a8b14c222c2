using System.Text;
using CreditStream.Formats.Mappings;
using CreditStream.Kafka.Topics;
using CreditStream.Simulation;
using CreditStream.Tests.Kafka.Fakes;
using Microsoft.Extensions.Logging;
using static CreditStream.Tests.Engine.Desk;

namespace CreditStream.Tests.Kafka;

public class WorkerInputTests
{
    private static readonly int Home = Routing.PartitionOf("ACME", 3);
    private static readonly int Away = (Home + 1) % 3;
    private static readonly MarketEvent[] Opening =
    [
        Define("A", 5),
        Curve(CurveKind.Benchmark, 0, 0),
        Curve(CurveKind.Swap, 0, 0),
        Quote("A", 0, 100),
        Cds(0, 80),
    ];

    internal static Rig Running()
    {
        var rig = Rig.With().Publish(Opening);
        rig.Start();
        return rig.Settle();
    }

    [Fact]
    public void A_backlog_is_merged_by_event_time_and_gives_what_the_plain_engine_does()
    {
        var market = new SimulatedMarket(new SimulationOptions { Issuers = 6 });
        var events = market.Open().Concat(market.Ticks().Take(3000)).ToList();
        var rig = Rig.With().Publish(events);
        rig.Start();
        using var plain = new Recorder().Send(events);
        Assert.Equal(Comparable(plain.Issuers), Comparable(rig.Settle().Spreads));
        Assert.All(rig.Cluster.TopicSet.PartitionsOf(Topic.CdsQuotes), topicPartition =>
            Assert.Equal(rig.Cluster[topicPartition].End, rig.Cluster.Offsets[topicPartition])
        );

        static IEnumerable<(DateTime, string, double)> Comparable(List<IssuerSpread> spreads) =>
            spreads
                .OrderBy(spread => spread.Issuer, StringComparer.Ordinal)
                .Select(spread => (spread.Time, spread.Issuer, spread.LiquiditySpreadBp));
    }

    [Fact]
    public void After_a_disconnect_one_brokers_backlog_waits_for_the_others()
    {
        var rig = Running();
        var client = rig.Processes[0].Client;
        client.IsSlow = topicPartition => topicPartition.Topic == Topic.CdsQuotes;
        client.Disconnects++;
        Assert.Single(rig.Publish([Cds(1, 81), Quote("A", 2, 102)]).Step(20).Spreads);
        client.IsSlow = _ => false;
        Assert.Equal([At(0), At(1), At(2)], rig.Settle().Spreads.Select(spread => spread.Time));
    }

    [Fact]
    public void A_misplaced_quote_is_forwarded_once()
    {
        var rig = Running().Publish([Quote("A", 1, 110), Cds(2, 85)], Away).Settle();
        Assert.Equal((110, 85), (Math.Round(rig.Spreads[^1].BenchmarkSpreadBp), rig.Spreads[^1].CdsBp));
        Assert.Contains("outcome=\"forwarded\"} 1", rig.Processes[0].Scrape());

        rig.Cluster.Append(
            new TopicPartitionId(Topic.BondQuotes, Away),
            null,
            Rig.Encode(Quote("A", 3, 120)),
            forwarded: true
        );
        Assert.Equal("misrouted", Assert.Single(rig.Settle().Rejected).Reason);
    }

    [Fact]
    public void A_bond_is_called_unknown_only_after_the_bonds_topic_is_read_to_its_end()
    {
        var rig = Running();
        rig.Processes[0].Client.IsSlow = topicPartition => topicPartition.Topic == Topic.Bonds;
        Assert.Empty(rig.Publish([Define("B", 3), Quote("B", 1, 90), Quote("C", 1, 90)]).Step(30).Rejected);
        rig.Processes[0].Client.IsSlow = _ => false;
        Assert.Contains("'C'", Assert.Single(rig.Settle().Rejected).Detail);
        Assert.Equal(2, rig.Spreads[^1].BondsUsed);
    }

    [Fact]
    public void First_terms_hold_from_the_beginning_and_corrections_from_their_time()
    {
        var rig = Running()
            .Publish([
                MarketEvent.From(Terms("B", 3), At(10)),
                MarketEvent.From(Terms("B", 3, amount: 1), At(20)),
                Quote("B", 1, 90),
                Cds(19, 81),
                Cds(21, 82),
            ])
            .Settle();
        Assert.Empty(rig.Rejected);
        Assert.Equal(
            [(0, 1), (1, 2), (19, 2), (19, 1), (21, 1)],
            rig.Spreads.Select(spread => ((spread.Time - Start).TotalMinutes, spread.BondsUsed))
        );
    }

    [Fact]
    public void A_bond_can_move_to_an_issuer_in_another_partition()
    {
        var other = Enumerable.Range(0, 9).Select(n => $"OTHER{n}").First(name => Routing.PartitionOf(name, 3) == Away);
        var rig = Running()
            .Publish([
                MarketEvent.From(Terms("A", 5) with { Issuer = other }),
                MarketEvent.From(new CdsQuote(At(1), other, "EUR", Tenor.FromYears(5), 50)),
            ])
            .Settle();
        rig.Publish([Quote("A", 2, 70)], Home).Settle();
        Assert.Equal(70, rig.Spreads.Single(spread => spread.Issuer == other).BenchmarkSpreadBp, 1e-9);
        Assert.Equal(
            Gaps.NoEligibleBond,
            rig.Read(Topic.IssuerStatus, StatusRows.Read).Last(report => report.Issuer == "ACME").Gaps
        );
    }

    [Theory]
    [InlineData("\u0001\u0002garbage", "unreadable", "starts with byte 0x01")]
    [InlineData("", "unreadable", "is empty")]
    [InlineData("\0\0\0\0\a", "unreadable", "no registry is configured")]
    [InlineData("""{"time":"2025-01-06T09:01:00Z","bond_id":"A","bid":NaN}""", "unreadable", "malformed at byte 52")]
    [InlineData("""{"time":"2025-01-06T09:01:00Z","bond_id":"A","bid":"NaN"}""", "invalid_value", "bid is NaN")]
    [InlineData("""{"time":1736154060000,"bond_id":"A","bid":100}""", "invalid_value", "expected microseconds")]
    [InlineData("""{"bond_id":"A","bid":100}""", "missing_field", "time is missing")]
    [InlineData(
        """{"time":"2031-01-01T00:00:00Z","bond_id":"A","bid":100}""",
        "future_time",
        "time is 2031-01-01T00:00:00Z"
    )]
    [InlineData("""{"x":[[[[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]]]]}""", "limit_exceeded", "the limit is 16")]
    public void A_bad_message_is_rejected_with_its_place_and_bytes_and_the_stream_goes_on(
        string message,
        string reason,
        string detail
    )
    {
        var rig = Running();
        rig.Cluster.Append(new TopicPartitionId(Topic.BondQuotes, Home), null, Encoding.UTF8.GetBytes(message));
        var rejected = Assert.Single(rig.Publish([Quote("A", 2, 105)]).Settle().Rejected);
        Assert.Equal(
            ("t.bond-quotes", 1, reason, message),
            (rejected.Source, rejected.Position, rejected.Reason, Encoding.UTF8.GetString(rejected.Original))
        );
        Assert.Contains(detail, rejected.Detail);
        Assert.Equal(At(2), rig.Spreads[^1].Time);
    }

    [Fact]
    public void An_oversized_message_is_rejected_with_only_its_beginning()
    {
        var rig = Running();
        rig.Cluster.Append(new TopicPartitionId(Topic.Curves, 0), null, new byte[900_000]);
        var rejected = Assert.Single(rig.Settle().Rejected);
        Assert.Equal(
            ("the message has 900,000 bytes; the limit is 262,144", 65_536),
            (rejected.Detail, rejected.Original.Length)
        );
    }

    [Fact]
    public void Offsets_lost_to_retention_are_logged_counted_and_published()
    {
        var rig = Running();
        rig.Kill(rig.Processes[0]);
        rig.Publish(Enumerable.Range(1, 9).Select(minute => Cds(minute, 80 + minute)))
            .Cluster.DeleteBefore(new TopicPartitionId(Topic.CdsQuotes, Home), 7);
        var process = rig.Start();
        Assert.StartsWith("offsets 1 to 6 were deleted", Assert.Single(rig.Settle().Rejected).Detail);
        Assert.Contains(rig.Log, line =>
            line.Level == LogLevel.Error && line.Text.Contains("lost 6 records", StringComparison.Ordinal)
        );
        Assert.Contains("creditstream_offsets_lost_total{topic=\"cds-quotes\"} 6", process.Scrape());

        // And again while it is running.
        rig.Publish([Cds(10, 90), Cds(11, 91)]).Cluster.DeleteBefore(new TopicPartitionId(Topic.CdsQuotes, Home), 11);
        Assert.Equal(2, rig.Settle().Rejected.Count);
        Assert.Equal([80, 87, 88, 89, 91], rig.Spreads.Select(spread => spread.CdsBp));
    }

    [Fact]
    public void An_alias_is_resolved_before_its_quote_is_routed()
    {
        var rig = Rig.With()
            .Publish(Opening[..^1])
            .Publish([MarketEvent.From(new CdsQuote(Start, "ACME-CORP", "EUR", Tenor.FromYears(5), 77))], Away);
        rig.Options = new()
        {
            Names = new(
                new Dictionary<string, string> { ["ACME-CORP"] = "ACME" },
                new Dictionary<string, IssuerProfile> { ["ACME"] = new("Acme SA", null, null, null) }
            ),
        };
        rig.Start();
        Assert.Equal(("ACME", 77), rig.Settle().Spreads.Select(spread => (spread.Issuer, spread.CdsBp)).Single());
        Assert.Equal("Acme SA", rig.Read(Topic.IssuerStatus, StatusRows.Read)[^1].Name);
    }

    [Fact]
    public void A_transaction_marker_that_expires_is_no_loss()
    {
        var rig = Running().Publish([Quote("A", 1, 110)], Away).Settle();
        var forwardedTo = new TopicPartitionId(Topic.BondQuotes, Home);
        Assert.Equal(rig.Cluster[forwardedTo].End, rig.Cluster.Offsets[forwardedTo]);
        rig.Kill(rig.Processes[0]);
        rig.Cluster.DeleteBefore(forwardedTo, rig.Cluster[forwardedTo].End);
        rig.Start();
        Assert.Empty(rig.Settle().Rejected);
    }

    [Fact]
    public void A_lane_that_must_wait_stops_fetching_once_its_queue_is_full()
    {
        var rig = Running();
        var client = rig.Processes[0].Client;
        client.IsSlow = topicPartition => topicPartition.Topic == Topic.BondQuotes;
        client.Disconnects++;
        rig.Publish([Quote("A", 0.5, 101)]);
        var message = Rig.Encode(Cds(1, 81, years: 3));
        Enumerable
            .Range(0, 100_000)
            .ToList()
            .ForEach(_ => rig.Cluster.Append(new TopicPartitionId(Topic.CdsQuotes, Home), null, message));

        rig.Step(2500);
        Assert.InRange(client.RecordsRead[Topic.CdsQuotes], 40_000, 42_001);
        Assert.Contains(
            $"creditstream_lag_records{{topic=\"cds-quotes\",partition=\"{Home}\"}} 100000",
            rig.Processes[0].Scrape()
        );
        client.IsSlow = _ => false;
        Assert.Equal(100_001, rig.Settle().Cluster.Offsets[new TopicPartitionId(Topic.CdsQuotes, Home)]);
    }

    [Fact]
    public void Topics_that_are_read_whole_may_have_several_partitions()
    {
        var rig = new Rig(new FakeCluster(new TopicSet("t.", Topic.All.ToDictionary(topic => topic, _ => 3))));
        rig.Publish(Opening[..2], 2).Publish(Opening[2..3], 1).Publish(Opening[3..]).Start();
        Assert.Equal(100, Assert.Single(rig.Settle().Spreads).BenchmarkSpreadBp, 1e-9);
    }
}

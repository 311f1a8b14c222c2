using System.Text;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;
using CreditStream.Kafka.Topics;
using CreditStream.Simulation;

namespace CreditStream.Tests.Kafka.Fakes;

/// <summary>
/// A small market in three acts, each published whole and then worked off, so that the right output is one fixed
/// sequence.
/// </summary>
internal static class Scenario
{
    private static readonly System.Collections.Concurrent.ConcurrentDictionary<int, List<MarketEvent>> Markets = [];

    /// <summary>With settings quick enough to alert in so short a market.</summary>
    public static Rig Rig(int seed = 0, bool honoursTransactions = true)
    {
        var rig = Fakes.Rig.With(3, seed, honoursTransactions);
        rig.Options = new()
        {
            Basis = new() { Interval = TimeSpan.Zero },
            Engine = new()
            {
                Alerts = new AlertSettings
                {
                    WarmUp = 5,
                    ConfirmQuotes = 2,
                    Thresholds = new AlertThresholds { MaxNonDefaultBp = 45 },
                },
            },
        };
        return rig;
    }

    public static List<MarketEvent> Market(int seed) => Markets.GetOrAdd(seed, _ =>
        {
            var market = new SimulatedMarket(
                new SimulationOptions
                {
                    Issuers = 5,
                    Seed = seed,
                    QuoteInterval = TimeSpan.FromSeconds(10),
                    CurveInterval = TimeSpan.FromSeconds(45),
                }
            );
            var start = market.Now;
            market.Schedule(new Shock(ShockKind.BadBondPrint, 0, start.AddSeconds(20), default, 900));
            market.Schedule(new Shock(ShockKind.BondEnters, 1, start.AddSeconds(40), default, 20));
            market.Schedule(new Shock(ShockKind.Parameters, 2, start.AddSeconds(60), default, 0));
            market.Schedule(new Shock(ShockKind.BondLeaves, 3, start.AddSeconds(80), default, 1));
            market.Schedule(
                new Shock(ShockKind.CreditCdsFirst, 4, start.AddSeconds(100), TimeSpan.FromSeconds(20), 600)
            );
            market.Schedule(new Shock(ShockKind.Squeeze, 0, start.AddSeconds(150), TimeSpan.FromSeconds(200), 90));
            return [.. market.Open().Concat(market.Ticks().Take(240))];
        });

    /// <summary>Plays all acts and returns the committed output.</summary>
    public static List<string> Play(Rig rig, int marketSeed, Action settle)
    {
        var events = Market(marketSeed);
        var (first, second) = (events.Count - 110, events.Count - 85);

        // A backlog with poison in it.
        rig.Publish(events[..(first - 40)]);
        Array.ForEach(Topic.Inputs, topic =>
            rig.Cluster.Append(new TopicPartitionId(topic, 0), [1], "garbage"u8.ToArray())
        );
        rig.Publish([
            MarketEvent.From(new BondQuote(events[first - 40].Time, "UNKNOWN", QuoteType.Price, 100, 101)),
            .. events[(first - 40)..first],
        ]);
        settle();

        // Bond quotes that all land in one partition, and must be forwarded.
        rig.Publish(events[first..second].Where(e => e.Kind == EventKind.BondQuote), partition: 0);
        settle();

        // What those quotes had overtaken, curves among it, then the rest, and a withdrawal.
        rig.Publish([
            .. events[first..second].Where(e => e.Kind != EventKind.BondQuote),
            MarketEvent.Withdrawal(events[3].BondId),
            .. events[second..],
        ]);
        settle();
        return rig.PublishesForFormerRelease ? CommonOutput(rig) : Output(rig);
    }

    /// <summary>A rig whose workers give the same spreads whichever release they are of.</summary>
    public static Rig RigForBothReleases(int seed = 0)
    {
        var rig = Rig(seed);
        var engine = rig.Options.Engine with
        {
            Counterparty = CounterpartyAdjustment.Proxy,
            MaturityAdjustment = false,
        };
        rig.Options = rig.Options with { Engine = engine };
        rig.PublishesForFormerRelease = true;
        return rig;
    }

    /// <summary>What both releases publish alike: every spread in order, and which records were rejected.</summary>
    private static List<string> CommonOutput(Rig rig)
    {
        var bondFields = Array.ConvertAll(["time", "bond_id", "yield_pct", "benchmark_spread_bp"], name =>
            Layouts.BondSpread[name].Index
        );
        return [.. rig.Read(Topic.BondSpreads, row =>
            {
                var cells = Array.ConvertAll(bondFields, index => row.Cells[index]);
                return $"{cells[0].Time:O} {cells[1].Reference} {cells[2].Number:F6} {cells[3].Number:F4}";
            }), .. rig.Spreads.Select(spread => $"{spread.Time:O} {spread.Issuer} {spread.BenchmarkSpreadBp:F4} {spread.CdsBp} {spread.LiquiditySpreadBp:F4}"), .. rig.Rejected.Select(rejected => $"{rejected.Source} {rejected.Reason} {Convert.ToHexString(rejected.Original)}").Order(StringComparer.Ordinal)];
    }

    /// <summary>
    /// Results in order for each partition; rejections in any order and without offsets, which aborted forwards shift;
    /// the last of each status.
    /// </summary>
    private static List<string> Output(Rig rig)
    {
        static string Show(TopicPartitionId topicPartition, FakeCluster.Entry entry) =>
            $"{topicPartition} {Encoding.UTF8.GetString(entry.Key)} {Convert.ToHexString(entry.Value ?? [])}";
        IEnumerable<string> Lines(
            Topic topic,
            Func<IEnumerable<FakeCluster.Entry>, IEnumerable<FakeCluster.Entry>> keep
        ) =>
            rig
                .Cluster.TopicSet.PartitionsOf(topic)
                .SelectMany(topicPartition =>
                    keep(rig.Cluster.Committed(topicPartition)).Select(entry => Show(topicPartition, entry))
                );

        // When a round of the basis falls depends on the schedule, so only the last row of each bond is fixed.
        var listedBonds = rig.Read(Topic.IssuerStatus, StatusRows.Read)
            .GroupBy(report => report.Issuer)
            .SelectMany(versions => versions.Last().Bonds)
            .Select(bond => bond.BondId)
            .ToHashSet();
        return
        [
            .. Topic
                .Outputs.Where(topic => topic != Topic.Rejected && !topic.IsCompacted)
                .SelectMany(topic => Lines(topic, entries => entries)),
            .. Lines(Topic.IssuerStatus, entries =>
                    entries.GroupBy(entry => Convert.ToHexString(entry.Key)).Select(versions => versions.Last())
                )
                .Order(StringComparer.Ordinal),
            .. rig.Read(Topic.BondBasis, BasisRows.ReadBondBasis)
                .GroupBy(bond => bond.BondId)
                .Where(versions => listedBonds.Contains(versions.Key))
                .Select(versions => versions.Last().ToString())
                .Order(StringComparer.Ordinal),
            .. rig.Read(Topic.HazardCurves, BasisRows.ReadHazardNode)
                .GroupBy(node => (node.Issuer, node.Tenor))
                .Select(versions => versions.Last().ToString())
                .Order(StringComparer.Ordinal),
            .. rig
                .Rejected.Select(rejected =>
                    $"{rejected.Source} {rejected.Detail} {Convert.ToHexString(rejected.Original)}"
                )
                .Order(StringComparer.Ordinal),
        ];
    }
}

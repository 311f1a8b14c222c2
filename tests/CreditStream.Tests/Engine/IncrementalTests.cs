using CreditStream.Engine.Issuers;
using CreditStream.Kafka.State;
using FsCheck.Fluent;

namespace CreditStream.Tests.Engine;

public class IncrementalTests
{
    [Fact]
    public void The_last_published_result_always_equals_recomputing_from_scratch() =>
        Seeded.ForAll(Gen.Choose(0, 1_000_000), 25, seed =>
        {
            var settings = new EngineSettings
            {
                HoldBp = 1e9,
                MaturityAdjustment = false,
                KeepAllBonds = seed % 3 == 0,
                Premium = (PremiumFormula)(seed % 2),
            };
            using var run = new Recorder(settings);
            List<MarketEvent> history = [];
            var compared = 0;
            foreach (var e in Turmoil.Events(seed, 220, withUpfronts: false))
            {
                history.Add(e);
                run.Send(e);
                foreach (var issuer in run.Pipeline.Dispatcher.Book.Issuers.Where(issuer => issuer.AsOf != default))
                {
                    if (FromScratch.Evaluate(history, issuer.Id, issuer.AsOf, settings) is not { } expected)
                    {
                        IssuerSpreadSolver.Solve(issuer, settings, out var gaps);
                        Assert.NotEqual(Gaps.None, gaps);
                    }
                    else if (expected.Spread > -1000)
                    {
                        var actual = run.Issuers.FindLast(spread => spread.Issuer == issuer.Id);
                        Assert.Equal((issuer.AsOf, expected.Bonds), (actual.Time, actual.BondsUsed));
                        Assert.Equal(expected.Spread, actual.TotalSpreadBp, 1e-7);
                        Assert.Equal(expected.Adjusted, actual.AdjustedCdsBp, 1e-7);
                        Assert.Equal(expected.Liquidity, actual.LiquiditySpreadBp, 1e-6);
                        compared++;
                    }
                }
            }

            Assert.InRange(compared, 100, 500);
        });

    [Theory]
    [InlineData("avro")]
    [InlineData("json")]
    [InlineData("json written whole")]
    public void Restoring_from_a_snapshot_at_any_point_changes_no_bit_of_any_result(string form)
    {
        HashSet<AlertReason> reasons = [];
        Seeded.ForAll(Gen.Choose(0, 1_000_000), form == "avro" ? 60 : 15, seed =>
        {
            var jumpy = new AlertSettings
            {
                WarmUp = 3,
                Thresholds = new AlertThresholds { MinSigmas = 0.5, MaxNonDefaultBp = 60 },
            };
            var (settings, events, random) = (
                new EngineSettings { CurveHistory = 2 + (seed % 20), Alerts = jumpy },
                Turmoil.Events(seed, 400),
                new Random(seed)
            );
            using var straight = new Recorder(settings).Send(events);
            using var codec = new StateCodec();
            List<BondSpread> bonds = [];
            List<IssuerSpread> issuers = [];
            List<LiquidityAlert> alerts = [];
            IStateStore store = form == "avro" ? new ChangelogStore(new StateChangelog(), codec) : new StateSnapshot();
            var next = 0;
            while (next < events.Count)
            {
                using var run = new Recorder(settings, store);
                var count = random.Next(1, 12);
                run.Send(events.Skip(next).Take(count));
                next += count;

                store = form == "json written whole" ? new StateSnapshot() : store;
                run.Pipeline.Save(store);
                store = store is StateSnapshot snapshot ? StateSnapshot.FromJson(snapshot.ToJson()) : store;
                bonds.AddRange(run.Bonds);
                issuers.AddRange(run.Issuers);
                alerts.AddRange(run.Alerts);
            }

            Assert.Equal(straight.Bonds, bonds);
            Assert.Equal(straight.Issuers, issuers);
            Assert.Equal(
                straight.Alerts.Select(alert => alert with { Drivers = [] }),
                alerts.Select(alert => alert with { Drivers = [] })
            );
            Assert.Equal(straight.Alerts.SelectMany(alert => alert.Drivers), alerts.SelectMany(alert => alert.Drivers));
            Assert.Contains(bonds, bond => bond.Held);
            reasons.UnionWith(alerts.Select(alert => alert.Reason));
        });
        Assert.Superset(
            new HashSet<AlertReason> { AlertReason.Confirmed, AlertReason.Escalated, AlertReason.Recovered },
            reasons
        );
    }

    [Fact]
    public void Announcing_any_events_changes_no_result() => Seeded.ForAll(Gen.Choose(0, 1_000_000), 10, seed =>
        {
            var (events, random) = (Turmoil.Events(seed, 300), new Random(seed));
            using Recorder plain = new Recorder().Send(events),
                told = new();
            MarketEvent[] rumours =
            [
                .. events,
                default,
                MarketEvent.From(default(BondQuote)),
                MarketEvent.From(default(CdsQuote)),
            ];
            foreach (var e in events)
            {
                Array.ForEach([rumours[random.Next(rumours.Length)], rumours[^random.Next(1, 4)]], rumour =>
                    told.Pipeline.Dispatcher.Expect(rumour)
                );
                told.Send(e);
            }

            Assert.Equal(plain.Issuers, told.Issuers);
        });

    [Fact]
    public void Describing_an_issuer_changes_no_result() => Seeded.ForAll(Gen.Choose(0, 1_000_000), 10, seed =>
        {
            using Recorder quiet = new Recorder().Send(Turmoil.Events(seed, 300)),
                watched = new();
            Assert.All(Turmoil.Events(seed, 300), e => Assert.NotEmpty(watched.Send(e).Reports));
            Assert.Equal(quiet.Issuers, watched.Issuers);
        });
}

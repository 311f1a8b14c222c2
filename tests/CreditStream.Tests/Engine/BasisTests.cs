using CreditStream.Formats.Mappings;
using CreditStream.Kafka.Topics;
using CreditStream.Tests.Files;
using CreditStream.Tests.Kafka.Fakes;
using static CreditStream.Tests.Engine.Desk;

namespace CreditStream.Tests.Engine;

public class BasisTests
{
    private const double Day = 1440;

    private static readonly IssuerKey Acme = new("ACME", "EUR");

    [Fact]
    public void On_flat_curves_the_figures_follow_from_the_yield_and_the_premium()
    {
        using var run = Quoted();
        var basis = run.Pipeline.Basis.Take(Acme);
        var node = Assert.Single(basis.HazardCurve);
        var bond = basis.Bonds[1];

        Assert.Equal(new DateOnly(2029, 12, 21), node.Node);
        Assert.Equal(80 / 0.6 * 365 / 360, node.HazardBp, 0.1);
        Assert.Equal(1e4 * Math.Log(1.014), bond.ZSpreadBp, 0.2);
        Assert.Equal(80, bond.CdsAtMaturityBp.Value, 0.05);
        Assert.InRange(bond.BasisBp.Value, -60, -45);

        var terms = Terms("B", 7).Terms;
        var settled = new SettledBond(terms, terms.SettlementDate(DateOnly.FromDateTime(Start)));
        double Dirty(double yieldPct) => settled.DirtyPriceFromYield(Rate.FromPercent(yieldPct));
        Assert.Equal((Dirty(1.39) - Dirty(1.41)) / 2e-4 / Dirty(1.4), bond.ModifiedDuration, 1e-5);
        Assert.Equal(Dirty(1.4) - 40, bond.JumpToDefault.Value, 1e-9);

        var bumped = run.Send(Cds(1, 81)).Pipeline.Basis.Take(Acme).Bonds[1];
        Assert.Equal(bond.CdsImpliedPrice.Value - bumped.CdsImpliedPrice.Value, bond.Cs01.Value, 1e-9);
    }

    [Fact]
    public void Every_fresh_priced_bond_of_a_year_or_more_has_a_row_and_only_senior_ones_are_compared()
    {
        Bond[] bonds =
        [
            Terms("callable", 5) with
            {
                Option = BondOption.Call,
            },
            Terms("floater", 5) with
            {
                CouponType = CouponType.Floating,
            },
            Terms("junior", 5) with
            {
                Seniority = Seniority.Subordinated,
            },
            Terms("long", 40),
            Terms("short", 0.9),
        ];
        using var run = Empty()
            .Send(Define("stale", 5), Quote("stale", 0, 100), Define("unquoted", 5), Cds(40 * Day, 80));
        run.Send(bonds.SelectMany(bond => new[] { MarketEvent.From(bond), Quote(bond.Id, 40 * Day, 150) }));

        Assert.Equal(
            [("callable", true), ("junior", false), ("long", true)],
            run.Pipeline.Basis.Take(Acme).Bonds.Select(bond => (bond.BondId, bond.BasisBp is not null))
        );
    }

    [Fact]
    public void An_issuer_with_only_a_CDS_has_a_curve_and_one_with_only_bonds_has_their_own_figures()
    {
        using var cdsOnly = new Recorder().Send(Curve(CurveKind.Benchmark, 0, 2), Cds(0, 50, years: 3));
        Assert.Equal("3Y", Assert.Single(cdsOnly.Pipeline.Basis.Take(Acme).HazardCurve).Tenor.ToString());

        using var staleCds = Quoted().Send(Quote("A", 32 * Day, 100));
        var basis = staleCds.Pipeline.Basis.Take(Acme);
        Assert.Empty(basis.HazardCurve);
        Assert.Equal(("A", null), (Assert.Single(basis.Bonds).BondId, basis.Bonds[0].CdsImpliedPrice));
    }

    [Fact]
    public void A_move_in_rates_since_a_bond_was_quoted_does_not_show_as_basis()
    {
        using var run = Quoted();
        var before = run.Pipeline.Basis.Take(Acme).Bonds[1];
        var after = run.Send(Curve(CurveKind.Swap, Day, 0.5), Cds(Day, 80)).Pipeline.Basis.Take(Acme).Bonds[1];

        Assert.Equal((At(Day), Start), (after.Time, after.QuoteTime));
        Assert.InRange(before.CleanPrice - after.CleanPrice, 3, 4);
        Assert.Equal(before.ZSpreadBp, after.ZSpreadBp, 1.0);
    }

    [Fact]
    public void Points_upfront_give_the_curve_of_their_conventional_spread()
    {
        var upfront = new CdsQuote(At(1), "ACME", "EUR", Tenor.FromYears(5), 0) { Upfront = new UpfrontQuote(2, 100) };
        using var run = Quoted().Send(MarketEvent.From(upfront));
        var expected = Quoted().Send(Cds(1, run.Last.CdsBp)).Pipeline.Basis.Take(Acme);
        Assert.InRange(run.Last.CdsBp, 135, 150);
        Assert.Equal(expected.HazardCurve, run.Pipeline.Basis.Take(Acme).HazardCurve);
    }

    [Fact]
    public void Disordered_streams_give_finite_figures_and_the_same_ones_after_a_restore()
    {
        var bonds = 0;
        for (var seed = 0; seed < 10; seed++)
        {
            using var run = new Recorder();
            foreach (var events in Turmoil.Events(seed, 300).Chunk(25))
            {
                var snapshot = new StateSnapshot();
                run.Send(events).Pipeline.Save(snapshot);
                var restored = SpreadPipeline.Restore(snapshot).Basis;
                Assert.Equal(run.Pipeline.Basis.FindDue(), restored.FindDue());
                foreach (var issuer in restored.FindDue())
                {
                    var basis = run.Pipeline.Basis.Take(issuer);
                    Assert.Equal(basis.Bonds, restored.Take(issuer).Bonds);
                    Assert.All(basis.HazardCurve, node => Assert.InRange(node.Survival, 0, 1));
                    bonds += basis.Bonds.Count;
                }
            }
        }

        Assert.InRange(bonds, 500, 5000);
    }

    [Fact]
    public void A_replay_writes_both_files_at_each_close_unless_they_are_switched_off()
    {
        using var market = new SmallMarket();
        market.Replay().Succeeded();
        Assert.Equal(["2025-01-13", "2025-01-14"], market.Result("hazard-curves").Select(row => row["time"][..10]));
        Assert.Equal(["A", "B", "A", "B"], market.Result("bond-basis").Select(row => row["bond_id"]));
        Assert.Contains(
            "bond-basis.csv is left from an earlier run",
            market.Replay("--set", "basis.enabled=false").Output
        );
    }

    [Fact]
    public void A_worker_publishes_once_an_interval_and_a_crash_neither_loses_nor_repeats_a_row()
    {
        var rig = Rig.With().Publish(Opening);
        rig.Options = new() { Basis = new() { Interval = TimeSpan.FromHours(1) } };
        rig.Start();
        List<DateTime> Published() => rig.Settle().Read(Topic.HazardCurves, row => BasisRows.ReadHazardNode(row).Time);
        Assert.Equal([At(0)], Published());

        rig.Publish([Cds(1, 81)]).Settle().Publish([Cds(2, 82)]);
        Assert.Equal([At(0)], Published());
        rig.Clock.Advance(rig.Options.Basis.Interval);
        Assert.Equal([At(0), At(2)], Published());

        rig.Restart();
        Assert.Equal([At(0), At(2)], Published());

        rig.Publish([Cds(3, 83)]).Settle().Clock.Advance(rig.Options.Basis.Interval);
        rig.Settle().Publish([Cds(4, 84)]).Settle().Restart();
        Assert.Equal([At(0), At(2), At(3), At(4)], Published());
    }

    [Fact]
    public void A_worker_runs_without_the_two_topics()
    {
        var topics = new TopicSet("t.", Topic.All.Except(Topic.Basis).ToDictionary(topic => topic, _ => 1));
        var rig = new Rig(new FakeCluster(topics)).Publish(Opening);
        rig.Start();
        Assert.Equal(40, Assert.Single(rig.Settle().Spreads).NonDefaultBp, 1e-9);
    }

    private static MarketEvent[] Opening =>
        [Define("A", 5), Curve(CurveKind.Benchmark, 0, 0), Curve(CurveKind.Swap, 0, 0), Quote("A", 0, 120), Cds(0, 80)];
}

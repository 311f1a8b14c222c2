using static CreditStream.Tests.Engine.Desk;

namespace CreditStream.Tests.Engine;

/// <summary>Sudden squeezes and absolute levels, and the events that only look like them.</summary>
public sealed class AlertTests : QuoteRounds
{
    [Theory]
    [InlineData(1, 3)]
    [InlineData(Day, 1)]
    public void A_squeeze_opens_once_both_markets_confirm_it_and_closes_with_hysteresis(double gap, int roundsOfDelay)
    {
        Gap = gap;
        Rounds(40);
        var onset = Now + gap;
        Rounds(8, a: 20, b: 30);
        var open = Assert.Single(Run.Alerts);
        Assert.Equal(
            (
                At(onset + (roundsOfDelay * gap)),
                AlertState.Open,
                AlertKind.Spike,
                Severity.Warning,
                AlertReason.Confirmed
            ),
            (open.Time, open.State, open.Kind, open.Severity, open.Reason)
        );
        Assert.Equal(25, open.ExcessBp, 0.5);
        Assert.Equal(Run.Issuers[0].LiquiditySpreadBp, open.BaselineLiquidityBp, 3.0);
        Assert.Equal(
            [("B", 30), ("A", 20)],
            open.Drivers.Select(driver => (driver.BondId, Math.Round(driver.ExcessBp)))
        );

        Rounds(5, a: 9, b: 9);
        Rounds(1);
        Rounds(2, a: 12, b: 12);
        Assert.Single(Run.Alerts);
        Rounds(8, a: 3, b: 3);
        Assert.Equal(
            [(open.Id, AlertState.Open), (open.Id, AlertState.Closed)],
            Run.Alerts.Select(alert => (alert.Id, alert.State))
        );
        Assert.Equal((AlertReason.Recovered, 25), (Run.Alerts[1].Reason, Math.Round(Run.Alerts[1].PeakExcessBp)));
    }

    [Theory]
    [InlineData("bonds widen three rounds before the CDS")]
    [InlineData("the CDS widens, and bonds follow much later")]
    [InlineData("the CDS tightens three rounds before the bonds")]
    [InlineData("a crash")]
    [InlineData("rates move")]
    [InlineData("one bad bond print")]
    [InlineData("one bad bond print that is never requoted")]
    [InlineData("one bad CDS print")]
    [InlineData("a wide bond enters")]
    [InlineData("a tight bond leaves")]
    [InlineData("a coupon is corrected")]
    [InlineData("the parameters change")]
    [InlineData("the CDS tightens beside silent bonds")]
    [InlineData("all is silent for two months")]
    [InlineData("a small squeeze")]
    public void No_alert_opens_when(string what)
    {
        Rounds(40);
        (double A, double B, double Cds) after = default;
        void Do(params MarketEvent[] events) => Run.Send(events);
        Action act = what switch
        {
            "bonds widen three rounds before the CDS" => () => after = Lag(3, (60, 60, 0), (60, 60, 60)),
            "the CDS widens, and bonds follow much later" => () => after = Lag(300, (0, 0, 60), (60, 60, 60)),
            "the CDS tightens three rounds before the bonds" => () => after = Lag(3, (0, 0, -40), (-40, -40, -40)),
            "a crash" => () => after = Lag(1, (530, 530, 0), (530, 530, 500)),
            "rates move" => () =>
                (after, _) = (
                    (50, 50, 0),
                    Run.Send(Curve(CurveKind.Benchmark, Now + 0.5, 0.5), Curve(CurveKind.Swap, Now + 0.5, 0.5))
                ),
            "one bad bond print" => () => Rounds(1, a: 90),
            "one bad bond print that is never requoted" => () =>
                (after.A, _) = (double.NaN, Run.Send(Quote("A", Now + 0.5, 190))),
            "one bad CDS print" => () => Rounds(1, cds: -70),
            "a wide bond enters" => () => Do(Define("C", 5.5), Quote("C", Now, 300)),
            "a tight bond leaves" => () => Do(MarketEvent.Withdrawal("A")),
            "a coupon is corrected" => () =>
                Do(MarketEvent.From(Terms("A", 3) with { Terms = Terms("A", 3).Terms with { CouponPct = 9 } })),
            "the parameters change" => () =>
                Do(MarketEvent.From(new ModelParameters(At(Now), "ACME", "EUR", 1, new CirParameters(0, 1, 0.1), 0))),
            "the CDS tightens beside silent bonds" => () =>
                after = Lag(500, (double.NaN, double.NaN, -40), (-40, -40, -40)),
            "all is silent for two months" => () => (Now, after) = (Now + (60 * Day), (40, 40, 0)),
            _ => () => after = (8, 8, 0),
        };
        act();
        Rounds(200, after.A, after.B, after.Cds);
        Assert.Empty(Run.Alerts);

        // The issuer is still being watched.
        Rounds(10, (double.IsNaN(after.A) ? 0 : after.A) + 45, after.B + 45, after.Cds);
        Assert.Single(Run.Alerts);
    }

    [Fact]
    public void Bonds_that_show_a_move_in_rates_before_a_ticking_curve_does_wait_for_it()
    {
        Gap = 0.1;
        for (var minute = 1; minute <= 5; minute++)
        {
            Rounds(10);
            Run.Send(Curve(CurveKind.Benchmark, Now, 0));
        }

        Rounds(9, 30, 30);
        Run.Send(Curve(CurveKind.Benchmark, Now + 0.05, 0.3), Curve(CurveKind.Swap, Now + 0.05, 0.3));
        Rounds(50, 30, 30);
        Assert.Empty(Run.Alerts);
    }

    [Fact]
    public void A_quiet_CDS_delays_an_alert_but_does_not_prevent_it()
    {
        Rounds(40);
        Rounds(15, 25, 25, double.NaN);
        Assert.Empty(Run.Alerts);
        Rounds(2, 25, 25, double.NaN);
        Assert.Equal(AlertReason.CdsQuiet, Assert.Single(Run.Alerts).Reason);
    }

    [Fact]
    public void A_noisy_issuer_needs_a_larger_excess()
    {
        for (var i = 0; i < 100; i++)
        {
            Rounds(1, cds: i % 2 == 0 ? 6 : -6);
        }

        Rounds(6, 18, 18);
        Assert.Empty(Run.Alerts);
        Rounds(6, 45, 45);
        Assert.InRange(Assert.Single(Run.Alerts).ThresholdBp, 20, 40);
        Assert.Equal(Severity.Critical, Run.Alerts[0].Severity);
    }

    [Fact]
    public void Nothing_spikes_before_the_warm_up()
    {
        Rounds(10);
        Rounds(10, 30, 30);
        Assert.Empty(Run.Alerts);
        Assert.Null(Run.Reports[0].Baseline);
    }

    [Fact]
    public void An_alert_closes_when_its_issuer_can_no_longer_be_measured()
    {
        Rounds(40);
        Rounds(5, 25, 25);
        Run.Send(Cds(Now + (40 * Day), 80));
        Assert.Equal([AlertReason.Confirmed, AlertReason.Unmeasured], Run.Alerts.Select(alert => alert.Reason));
    }

    [Theory]
    [InlineData("ACME", 0)]
    [InlineData("OTHER", 1)]
    public void An_issuers_own_threshold_replaces_the_global_one(string issuer, int alerts)
    {
        Run = Quoted(
            new EngineSettings
            {
                Alerts = new AlertSettings
                {
                    ByIssuer = new Dictionary<string, AlertThresholds> { [issuer] = new() { MinBp = 50 } },
                },
            }
        );
        Rounds(40);
        Rounds(10, 25, 25);
        Assert.Equal(alerts, Run.Alerts.Count);
    }

    [Theory]
    [InlineData(45.0, null)]
    [InlineData(null, 82.5)]
    public void An_absolute_level_catches_a_slow_drift_that_the_baseline_follows(double? nonDefault, double? liquidity)
    {
        Run = Quoted(
            new EngineSettings
            {
                Alerts = new AlertSettings
                {
                    Thresholds = new() { MaxNonDefaultBp = nonDefault, MaxLiquidityBp = liquidity },
                },
            }
        );
        Enumerable
            .Range(0, 200)
            .Concat(Enumerable.Range(-100, 300).Reverse())
            .ToList()
            .ForEach(step => Rounds(1, step / 20.0, step / 20.0));
        Assert.Equal(
            [(AlertKind.Level, AlertState.Open, 45), (AlertKind.Level, AlertState.Closed, 40)],
            Run.Alerts.Select(alert => (alert.Kind, alert.State, Math.Round(alert.NonDefaultBp)))
        );
    }

    private (double, double, double) Lag(
        int rounds,
        (double A, double B, double Cds) during,
        (double, double, double) after
    )
    {
        Rounds(rounds, during.A, during.B, during.Cds);
        return after;
    }
}

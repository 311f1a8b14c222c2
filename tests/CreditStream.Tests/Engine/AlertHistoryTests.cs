using CreditStream.Application.Webhooks;
using static CreditStream.Tests.Engine.Desk;

namespace CreditStream.Tests.Engine;

/// <summary>The shapes that real daily histories have. Each test starts after 150 calm closes.</summary>
public sealed class AlertHistoryTests : QuoteRounds
{
    private const double Hour = 60;

    public AlertHistoryTests()
    {
        Gap = Day;
        Rounds(150);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 1)]
    [InlineData(1, 48)]
    [InlineData(2, 48)]
    public void A_squeeze_that_builds_over_weeks_is_one_alert(double bpPerDay, int roundsPerDay)
    {
        Gap = Day / roundsPerDay;
        for (var riseBp = 0.0; riseBp < 60; riseBp += bpPerDay / roundsPerDay)
        {
            Rounds(1, riseBp, riseBp);
        }

        var alert = Assert.Single(Run.Alerts, alert => alert.Reason != AlertReason.Escalated);
        Assert.Equal(AlertReason.Confirmed, alert.Reason);
        Assert.InRange(alert.NonDefaultBp - 40, 15, 50);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(Day)]
    public void A_growing_alert_escalates_under_its_own_id_and_a_new_key_each_time(double gap)
    {
        Gap = gap;
        Rounds(60);
        foreach (var riseBp in new[] { 22, 45, 60, 220, 230, 0 })
        {
            Rounds(riseBp == 0 ? 12 : 8, riseBp, riseBp);
        }

        Assert.Equal(
            [
                (AlertState.Open, Severity.Warning, AlertReason.Confirmed, 22),
                (AlertState.Open, Severity.Critical, AlertReason.Escalated, 45),
                (AlertState.Open, Severity.Critical, AlertReason.Escalated, 220),
                (AlertState.Closed, Severity.Critical, AlertReason.Recovered, 0),
            ],
            Run.Alerts.Select(alert => (alert.State, alert.Severity, alert.Reason, Math.Round(alert.NonDefaultBp - 40)))
        );
        Assert.Single(Run.Alerts.DistinctBy(alert => (alert.Id, alert.OpenedAt)));
        Assert.Equal(4, Run.Alerts.Select(Webhook.IdempotencyKey).Distinct().Count());
    }

    [Fact]
    public void One_bad_print_does_not_escalate_an_alert()
    {
        Rounds(5, 22, 22);
        Rounds(1, 120, 22);
        Rounds(5, 22, 22);
        Assert.Equal([AlertReason.Confirmed], Reasons);
    }

    [Theory]
    [InlineData(25, 30)]
    [InlineData(55, 90)]
    [InlineData(94, null)]
    public void The_larger_a_lasting_squeeze_is_the_later_it_becomes_the_baseline(double riseBp, int? daysOpen)
    {
        Rounds(400, riseBp, riseBp);

        AlertReason[] reasons = daysOpen is null
            ? [AlertReason.Confirmed]
            : [AlertReason.Confirmed, AlertReason.Rebased];
        Assert.Equal(reasons, Reasons);
        Assert.Equal(daysOpen ?? 0, (Run.Alerts[^1].Time - Run.Alerts[0].Time).TotalDays);
    }

    [Fact]
    public void A_squeeze_that_eases_for_a_few_closes_is_still_one_alert()
    {
        Rounds(6, 50, 50);
        Rounds(3, 2, 2);
        Rounds(6, 50, 50);
        Rounds(10);
        Assert.Equal([AlertReason.Confirmed, AlertReason.Recovered], Reasons);
    }

    [Theory]
    [InlineData("the CDS falls", 1)]
    [InlineData("the CDS falls", Day)]
    [InlineData("both fall, and the CDS further", Day)]
    [InlineData("the CDS rolls down", 1)]
    [InlineData("the CDS rolls down", Day)]
    [InlineData("the bonds return from a dip", 1)]
    [InlineData("the bonds return from a dip", Day)]
    [InlineData("the CDS returns from a peak", 1)]
    [InlineData("the CDS returns from a peak", Day)]
    public void Without_wider_bonds_there_is_no_alert(string what, double gap)
    {
        Gap = gap;
        Rounds(60);
        var (firstBonds, firstCds, bonds, cds) = what switch
        {
            "the CDS falls" => (0, -20, 0, -50),
            "both fall, and the CDS further" => (-5, -30, -10, -60),
            "the CDS rolls down" => (0, -18, 0, -18),
            "the bonds return from a dip" => (-40, 0, -2, 0),
            _ => (0, 60, 0, 0),
        };
        Rounds(20, firstBonds, firstBonds, firstCds);
        Rounds(60, bonds, bonds, cds);
        Assert.Empty(Run.Alerts);

        Rounds(8, bonds + 90, bonds + 90, cds);
        Assert.Equal([AlertReason.Confirmed], Reasons);
    }

    [Theory]
    [InlineData(7 * Hour)]
    [InlineData(-7 * Hour)]
    [InlineData(0)]
    public void A_credit_move_that_the_CDS_shows_a_close_later_is_no_alert_whichever_closes_first(double cdsDelay)
    {
        CdsDelay = cdsDelay;
        Rounds(10);
        Rounds(1, 45, 45);
        Rounds(20, 45, 45, cds: 45);
        Assert.Empty(Run.Alerts);

        Rounds(3, 105, 105, cds: 45);
        Assert.Equal([AlertReason.Confirmed], Reasons);
    }

    [Fact]
    public void A_frozen_CDS_is_flagged_and_confirms_nothing_until_it_moves()
    {
        IsCdsFrozen = true;
        Rounds(9);
        Assert.False(Run.Last.Flags.HasFlag(Cautions.FrozenCds));

        Rounds(2);
        Assert.True(Run.Last.Flags.HasFlag(Cautions.FrozenCds));

        Rounds(10, 50, 50);
        Assert.Equal([AlertReason.CdsQuiet], Reasons);

        Rounds(1, 50, 50, cds: 1);
        Assert.False(Run.Last.Flags.HasFlag(Cautions.FrozenCds));
    }

    [Fact]
    public void Frozen_bonds_are_flagged_and_confirm_nothing()
    {
        Run = Quoted(new EngineSettings { Alerts = new() { Thresholds = new() { MaxNonDefaultBp = 60 } } });
        Now = 0;
        AreBondsFrozen = true;
        Rounds(40);
        Rounds(20, cds: -40);

        Assert.True(Run.Last.Flags.HasFlag(Cautions.FrozenBond));
        Assert.InRange(Run.Last.NonDefaultBp, 80, 82);
        Assert.Empty(Run.Alerts);
    }

    [Fact]
    public void An_alert_closes_as_of_the_moment_that_its_silent_issuer_went_stale()
    {
        Rounds(5, 50, 50);
        foreach (var day in Enumerable.Range(1, 40))
        {
            Run.Send(MarketEvent.From(new CdsQuote(At(Now + (day * Day)), "OTHER", "EUR", Tenor.FromYears(5), 50)));
        }

        var settings = new EngineSettings();
        var maxAge = new[] { settings.MaxBondAge, settings.MaxCdsAge }.Min();
        Assert.Equal([AlertReason.Confirmed, AlertReason.Unmeasured], Reasons);
        Assert.Equal(At(Now) + maxAge, Run.Alerts[1].Time);
    }

    [Fact]
    public void A_row_says_how_far_it_was_from_each_threshold()
    {
        Assert.Null(Run.Issuers[0].Baselines);

        Rounds(1, 12, 12, cds: -5);

        var (sudden, slow) = Run.Last.Baselines.Value;
        Assert.Equal(57, Run.Last.NonDefaultBp, 0.01);
        Assert.Equal([40, 12, 15 + (0.12 * 5)], Rounded(sudden));

        // The bonds roll down by 10 bp a year, and the slow baseline remembers them from about 70 days ago.
        Assert.Equal([42, 10, 33], Rounded(slow));
    }

    private static double[] Rounded(RuleBaseline rule) =>
        [Math.Round(rule.BaselineBp), Math.Round(rule.BondRiseBp), Math.Round(rule.ThresholdBp, 1)];
}

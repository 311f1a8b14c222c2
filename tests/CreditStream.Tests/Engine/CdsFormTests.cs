using CreditStream.Tests.Files;
using static CreditStream.Tests.Engine.Desk;

namespace CreditStream.Tests.Engine;

public class CdsFormTests
{
    [Theory]
    [InlineData("bid_bp,ask_bp", "80,81", "82,82.5")]
    [InlineData("bid_bp,ask_bp", "80.5,", ",82.25")]
    public void A_bid_and_ask_give_their_mid(string columns, string first, string second)
    {
        using var market = new SmallMarket().With(
            "cds-quotes.csv",
            $"time,issuer,currency,recovery,{columns}\n2025-01-13T21:00:00Z,ACME,EUR,0.4,{first}\n2025-01-14T21:00:00Z,ACME,EUR,0.35,{second}\n"
        );
        market.Replay("--strict").Succeeded();
        market.AssertRightSpreads();
    }

    [Fact]
    public void Points_upfront_become_the_spread_that_the_credit_triangle_suggests()
    {
        // At zero rates the annuity is close to (1 − e^(−λT))/λ on ACT/360, with λ the spread over the loss.
        using var market = new SmallMarket().With(
            "cds-quotes.csv",
            "time,issuer,currency,upfront_bid_pct,upfront_ask_pct,coupon_bp\n2025-01-13T21:00:00Z,ACME,EUR,8.5,9.5,100\n"
        );
        market.Replay("--strict").Succeeded();
        var spread = market.Result("issuer-spreads")[0].Number("cds_bp") / 1e4;
        var hazard = spread / 0.6;
        Assert.Equal(0.09, (spread - 0.01) * (1 - Math.Exp(-hazard * 1802 / 360)) / hazard, 1e-4);
    }

    [Theory]
    [InlineData("upfront_pct", "3", "coupon_bp is missing")]
    [InlineData("upfront_pct,coupon_bp", "75,100", "upfront_pct is 75; expected points that some premium")]
    [InlineData("upfront_pct,coupon_bp", "-9,100", "upfront_pct is -9")]
    [InlineData("bid_bp,ask_bp", "-80,250", "bid_bp is -80")]
    [InlineData("spread_bp,recovery", ",0.4", "spread_bp is missing")]
    public void A_quote_that_gives_no_spread_is_rejected(string columns, string cells, string detail)
    {
        using var market = new SmallMarket().With(
            "cds-quotes.csv",
            $"time,issuer,currency,{columns}\n2025-01-13T21:00:00Z,ACME,EUR,{cells}\n"
        );
        Assert.Contains(detail, market.Replay().Error);
    }

    [Fact]
    public void An_upfront_quote_waits_for_its_curve_and_is_converted_again_by_a_late_one()
    {
        MarketEvent[] quotes =
        [
            Define("A", 5),
            Quote("A", 2, 600),
            MarketEvent.From(
                new CdsQuote(At(2), "ACME", "EUR", Tenor.FromYears(5), 0) { Upfront = new UpfrontQuote(10, 100) }
            ),
        ];
        MarketEvent[] curves =
        [
            Curve(CurveKind.Benchmark, 0, 1),
            Curve(CurveKind.Swap, 0, 1),
            Curve(CurveKind.Swap, 1, 5),
        ];
        using Recorder inOrder = new Recorder().Send(curves).Send(quotes),
            late = new Recorder().Send(quotes).Send(curves);
        Assert.Equal(inOrder.Last, late.Last);
        Assert.InRange(late.Last.CdsBp - late.Issuers[0].CdsBp, 15, 30);
    }

    [Fact]
    public void The_Longstaff_premium_comes_at_most_once_a_second_and_again_when_that_time_is_restated()
    {
        using var run = Quoted();
        run.Issuers.Clear();
        run.Send(new[] { 0.4, 0.8, 1.2, 1.2, 2.1, 2.2 }.Select((second, i) => Cds(second / 60, 81 + i)));
        Assert.Equal(
            [false, false, true, true, false, true],
            run.Issuers.Select(spread => spread.LongstaffLiquidityBp is not null)
        );
    }
}

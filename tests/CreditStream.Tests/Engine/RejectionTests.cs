using static CreditStream.Tests.Engine.Desk;

namespace CreditStream.Tests.Engine;

public class RejectionTests
{
    private static readonly Dictionary<string, (MarketEvent Event, RejectionReason Reason)> Bad = new()
    {
        ["bond_id is 'NOPE'"] = (Quote("NOPE", 1, 100), RejectionReason.UnknownBond),
        ["bid is NaN"] = (Price(double.NaN, 100), RejectionReason.InvalidValue),
        ["ask is Infinity"] = (Price(100, double.PositiveInfinity), RejectionReason.InvalidValue),
        ["bid is 0;"] = (Price(0, 100), RejectionReason.InvalidValue),
        ["ask is -1"] = (Price(null, -1), RejectionReason.InvalidValue),
        ["bid is missing"] = (Price(null, null), RejectionReason.MissingField),
        ["matures on 2028-01-06"] = (Quote("A", ((3 * 365) - 1) * 1440, 100), RejectionReason.MaturedBond),
        ["recovery is 1;"] = (Cds(1, 80, 1), RejectionReason.InvalidValue),
        ["recovery is -0.1"] = (Cds(1, 80, -0.1), RejectionReason.InvalidValue),
        ["recovery is NaN"] = (Cds(1, 80, double.NaN), RejectionReason.InvalidValue),
        ["spread_bp is 50001"] = (Cds(1, 50_001), RejectionReason.InvalidValue),
        ["spread_bp is -5"] = (Cds(1, -5), RejectionReason.InvalidValue),
        ["rate_pct is NaN"] = (Curve(CurveKind.Swap, 0, double.NaN), RejectionReason.InvalidValue),
        ["time is 9999"] = (
            MarketEvent.From(new BondQuote(DateTime.MaxValue, "A", QuoteType.Price, 100, null)),
            RejectionReason.InvalidValue
        ),
        ["maturity is 9999-12-31"] = (
            Redefine(terms => terms with { Maturity = DateOnly.MaxValue }),
            RejectionReason.InvalidValue
        ),
        ["frequency is 5"] = (Redefine(terms => terms with { Frequency = 5 }), RejectionReason.InvalidValue),
        ["coupon_pct is -1"] = (Redefine(terms => terms with { CouponPct = -1 }), RejectionReason.InvalidValue),
        ["currency is 'EURO'"] = (Redefine(terms => terms with { Currency = "EURO" }), RejectionReason.InvalidValue),
        ["accrual_start is 2040-01-01"] = (
            Redefine(terms => terms with { AccrualStart = new DateOnly(2040, 1, 1) }),
            RejectionReason.InvalidValue
        ),
        ["first_coupon is 2040-01-01"] = (
            Redefine(terms => terms with { FirstCoupon = new DateOnly(2040, 1, 1) }),
            RejectionReason.InvalidValue
        ),
        ["issuer is 'A\uFFFD[2J'"] = (
            MarketEvent.From(Terms("A", 3) with { Issuer = "A\u001b[2J" }),
            RejectionReason.InvalidValue
        ),
        ["has 130 bytes; the limit is 128"] = (Define(new string('é', 65), 3), RejectionReason.LimitExceeded),
        ["has 257 points; the limit is 256"] = (
            MarketEvent.From(
                new CurveQuote(
                    Start,
                    "EUR",
                    CurveKind.Swap,
                    Enumerable.Range(1, 257).Select(n => new CurvePoint(Tenor.FromMonths(n), 1))
                )
            ),
            RejectionReason.LimitExceeded
        ),
        ["sigma is -1"] = (
            MarketEvent.From(new ModelParameters(Start, "ACME", "EUR", 1, new CirParameters(0, 0, -1), 0)),
            RejectionReason.InvalidValue
        ),
    };

    public static TheoryData<string> Details => [.. Bad.Keys];

    [Theory]
    [MemberData(nameof(Details))]
    public void A_bad_event_is_named_and_changes_nothing(string detail)
    {
        using Recorder run = Quoted().Send(Bad[detail].Event, Cds(2, 85)),
            clean = Quoted().Send(Cds(2, 85));
        Assert.Equal(Bad[detail].Reason, Assert.Single(run.Problems).Reason);
        Assert.Contains(detail, run.Problems[0].Detail);
        Assert.Equal(clean.Issuers, run.Issuers);
    }

    [Fact]
    public void One_bond_too_many_for_an_issuer_is_rejected()
    {
        using var run = Empty().Send(Enumerable.Range(0, 4001).Select(n => Define($"B{n:D4}", 5)));
        Assert.Equal(
            "'B4000' would be one bond too many for issuer 'ACME'; the limit is 4,000",
            Assert.Single(run.Problems).Detail
        );
    }

    [Fact]
    public void One_issuer_too_many_is_rejected()
    {
        using var run = Empty()
            .Send(
                Enumerable
                    .Range(0, 100_001)
                    .Select(n => MarketEvent.From(new CdsQuote(Start, $"I{n}", "EUR", Tenor.FromYears(5), 80)))
            );
        Assert.Equal(
            "'I100000' would be one issuer too many; the limit is 100,000",
            Assert.Single(run.Problems).Detail
        );
    }

    private static MarketEvent Price(double? bid, double? ask) =>
        MarketEvent.From(new BondQuote(At(1), "A", QuoteType.Price, bid, ask));

    private static MarketEvent Redefine(Func<BondTerms, BondTerms> change) =>
        MarketEvent.From(Terms("A", 3) with { Terms = change(Terms("A", 3).Terms) });
}

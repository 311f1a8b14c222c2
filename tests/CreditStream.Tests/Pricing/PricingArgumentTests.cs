namespace CreditStream.Tests.Pricing;

/// <summary>What a user of the pricing library is told about a bad argument.</summary>
public class PricingArgumentTests
{
    private static readonly DateOnly Today = new(2025, 1, 15);
    private static readonly BondTerms Terms = new("USD", 5, new DateOnly(2030, 7, 15));
    private static readonly DiscountCurve Curve = DiscountCurve.Flat(Rate.FromPercent(4));
    private static readonly CurvePoint Point = new(Tenor.FromYears(1), 4);

    private static readonly Dictionary<string, BondTerms> BadTerms = new()
    {
        ["terms.Currency is null; expected an ISO 4217 code"] = Terms with { Currency = null },
        ["terms.CouponPct is NaN; expected a finite coupon"] = Terms with { CouponPct = double.NaN },
        ["terms.CouponPct is -0.5; expected a finite coupon of 0 percent or more"] = Terms with { CouponPct = -0.5 },
        ["terms.Frequency is 0; expected 1, 2, 3, 4, 6 or 12"] = Terms with { Frequency = 0 },
        ["terms.Frequency is 5; expected 1, 2, 3, 4, 6 or 12"] = Terms with { Frequency = 5 },
        ["terms.ExDividendDays is -7; expected 0 or more"] = Terms with { ExDividendDays = -7 },
        ["terms.AccrualStart is 2030-07-15; expected a date before maturity, 2030-07-15"] = Terms with
        {
            AccrualStart = Terms.Maturity,
        },
        ["terms.FirstCoupon is 2030-07-16; expected a date no later than maturity, 2030-07-15"] = Terms with
        {
            FirstCoupon = new DateOnly(2030, 7, 16),
        },
        ["terms.FirstCoupon is 2025-01-15; expected a date after the accrual start, 2025-01-15"] = Terms with
        {
            AccrualStart = Today,
            FirstCoupon = Today,
        },
    };

    private static readonly Dictionary<string, CurvePoint[]> BadPoints = new()
    {
        ["points is empty; expected at least one point"] = [],
        ["points[0].Tenor is 0D; expected a tenor from 1D to 100Y"] = [default],
        ["points[0].Tenor is -3M; expected a tenor from 1D to 100Y"] = [new(Tenor.FromMonths(-3), 4)],
        ["points[1].Tenor is 101Y; expected a tenor from 1D to 100Y"] = [Point, new(Tenor.FromYears(101), 4)],
        ["points[1].RatePct is NaN; expected a finite rate"] = [Point, Point with { RatePct = double.NaN }],
        ["points[0].Frequency is 5; expected 1, 2, 3, 4, 6 or 12"] = [Point with { Frequency = 5 }],

        // Ten coupons of 45% on a curve of 1% are worth over four times the face already.
        ["the 11Y par rate is 45%; expected a rate that some discount factor reprices"] =
        [
            new(Tenor.FromYears(10), 1),
            new(Tenor.FromYears(11), 45),
        ],
    };

    public static TheoryData<string> TermsMessages => [.. BadTerms.Keys];

    public static TheoryData<string> PointsMessages => [.. BadPoints.Keys];

    [Fact]
    public void A_null_argument_is_named()
    {
        Assert.Throws<ArgumentNullException>("terms", () => new SettledBond(null, Today));
        Assert.Throws<ArgumentNullException>("curve", () =>
            new SettledBond(Terms, Today).DirtyPriceFromCurve(null, Today)
        );
        Assert.Throws<ArgumentNullException>("points", () => DiscountCurve.Bootstrap(Today, null));
        Assert.Throws<ArgumentNullException>("points", () => DiscountCurve.TryBootstrap(Today, null, out _, out _));
        Assert.Throws<ArgumentNullException>("parameters", () => new CirPremium(null, Curve, 5));
        Assert.Throws<ArgumentNullException>("curve", () => new CirPremium(CirParameters.Default, null, 5));
    }

    [Theory]
    [MemberData(nameof(TermsMessages))]
    public void A_bad_term_of_a_bond_is_named(string message) =>
        AssertOutOfRange("terms", message, () => new SettledBond(BadTerms[message], Today));

    [Fact]
    public void A_bad_frequency_is_named_when_the_settlement_date_is_asked_for()
    {
        var terms = Terms with { Frequency = 0 };
        var error = Assert.Throws<InvalidOperationException>(() => terms.SettlementDate(Today));
        Assert.Equal("Frequency is 0; expected 1, 2, 3, 4, 6 or 12 coupons a year.", error.Message);
    }

    [Fact]
    public void A_bond_settles_from_its_accrual_start_until_the_day_before_maturity()
    {
        var terms = Terms with { AccrualStart = Today };
        Assert.Equal(0, new SettledBond(terms, Today).Accrued);
        Assert.Equal(5 * 179 / 360.0, new SettledBond(terms, new DateOnly(2030, 7, 14)).Accrued, 1e-13);
        AssertOutOfRange(
            "settlement",
            "settlement is 2025-01-14; expected a date no earlier than the accrual start, 2025-01-15.",
            () => new SettledBond(terms, new DateOnly(2025, 1, 14))
        );
        AssertOutOfRange("settlement", "settlement is 2030-07-15; expected a date before maturity, 2030-07-15.", () =>
            new SettledBond(terms, terms.Maturity)
        );
    }

    [Fact]
    public void A_trade_date_after_settlement_is_refused() =>
        AssertOutOfRange(
            "tradeDate",
            "tradeDate is 2025-01-16; expected a date no later than settlement, 2025-01-15.",
            () => new SettledBond(Terms, Today).DirtyPriceFromCurve(Curve, new DateOnly(2025, 1, 16))
        );

    [Theory]
    [MemberData(nameof(PointsMessages))]
    public void Both_ways_to_bootstrap_name_a_bad_point(string message)
    {
        var points = BadPoints[message];
        Assert.False(DiscountCurve.TryBootstrap(Today, points, out var curve, out var reason));
        Assert.Null(curve);
        Assert.StartsWith(message, reason);

        var error = Assert.Throws<ArgumentException>("points", () => DiscountCurve.Bootstrap(Today, points));
        Assert.StartsWith(message, error.Message);
    }

    [Theory]
    [InlineData((RateType)7, DayCount.Actual360, "points[0].Type is 7; expected one of Par, Zero.")]
    [InlineData(RateType.Par, (DayCount)9, "points[0].DayCount is 9; expected one of Thirty360, ThirtyE360, ")]
    public void Bootstrap_names_an_undefined_enum_value(RateType type, DayCount dayCount, string message)
    {
        CurvePoint[] points = [Point with { Type = type, DayCount = dayCount }];
        var error = Assert.Throws<ArgumentException>("points", () => DiscountCurve.Bootstrap(Today, points));
        Assert.StartsWith(message, error.Message);
    }

    [Theory]
    [InlineData(double.NaN, "rate is NaN; expected a finite rate.")]
    [InlineData(double.NegativeInfinity, "rate is -Infinity; expected a finite rate.")]
    public void A_flat_curve_needs_a_finite_rate(double fraction, string message) =>
        AssertOutOfRange("rate", message, () => DiscountCurve.Flat(Rate.FromFraction(fraction)));

    [Theory]
    [InlineData(0, PremiumFormula.Continuous, "years is 0; expected a maturity above 0 and at most 100 years.")]
    [InlineData(100.25, PremiumFormula.Quarterly, "years is 100.25; expected a maturity above 0 and at most 100")]
    [InlineData(double.NaN, PremiumFormula.Continuous, "years is NaN; expected a maturity above 0")]
    [InlineData(5.1, PremiumFormula.Quarterly, "years is 5.1; expected whole quarters")]
    public void A_bad_CDS_maturity_is_named(double years, PremiumFormula formula, string message) =>
        AssertOutOfRange(nameof(years), message, () => new CirPremium(CirParameters.Default, Curve, years, formula));

    [Theory]
    [InlineData(-0.1, 0, 0, "parameters.Alpha is -0.1; expected a number from 0 to 10.")]
    [InlineData(0, 51, 0, "parameters.Beta is 51; expected a number from 0 to 50.")]
    [InlineData(0, 0, double.NaN, "parameters.Sigma is NaN; expected a number from 0 to 10.")]
    public void A_bad_CIR_parameter_is_named(double alpha, double beta, double sigma, string message) =>
        AssertOutOfRange("parameters", message, () => new CirPremium(new CirParameters(alpha, beta, sigma), Curve, 5));

    [Fact]
    public void An_undefined_premium_formula_is_named() =>
        AssertOutOfRange("formula", "formula is 7; expected one of Continuous, Quarterly.", () =>
            new CirPremium(CirParameters.Default, Curve, 5, (PremiumFormula)7)
        );

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    public void A_price_that_no_yield_gives_has_a_yield_of_NaN(double dirtyPrice)
    {
        var inFinalPeriod = new SettledBond(Terms, new DateOnly(2030, 6, 3));
        Assert.Equal(double.NaN, inFinalPeriod.YieldFromDirtyPrice(dirtyPrice).Fraction);
        Assert.Equal(double.NaN, new SettledBond(Terms, Today).YieldFromDirtyPrice(dirtyPrice).Fraction);
    }

    /// <summary>One method's NaN for "no solution" can be passed to the next, and the result checked once.</summary>
    [Fact]
    public void NaN_passes_through_the_pricing_methods()
    {
        var noRate = Rate.FromFraction(double.NaN);
        var recovery = RecoveryRate.FromFraction(0.4);
        var cds = new CirPremium(CirParameters.Default, Curve, 5);
        Assert.Equal(double.NaN, new SettledBond(Terms, Today).DirtyPriceFromYield(noRate));
        Assert.Equal(double.NaN, Curve.Discount(double.NaN));
        Assert.Equal(double.NaN, cds.PremiumFromIntensity(noRate, recovery).Bp);
        Assert.Equal(double.NaN, cds.IntensityFromPremium(new BasisPoints(double.NaN), recovery).Fraction);
        Assert.Equal(double.NaN, cds.DefaultProbability(noRate));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(120)]
    public void With_full_recovery_no_premium_fixes_an_intensity(double bp)
    {
        var cds = new CirPremium(CirParameters.Default, Curve, 5);
        Assert.Equal(double.NaN, cds.IntensityFromPremium(new BasisPoints(bp), RecoveryRate.FromFraction(1)).Fraction);
    }

    private static void AssertOutOfRange(string parameter, string message, Func<object> call)
    {
        var error = Assert.Throws<ArgumentOutOfRangeException>(parameter, call);
        Assert.StartsWith(message, error.Message);
    }
}

using CreditStream.Pricing.Dates;

namespace CreditStream.Simulation;

/// <summary>Makes up bonds.</summary>
/// <param name="random">The market's random numbers.</param>
/// <param name="noise">Scales each bond's lasting distance from its issuer's curve.</param>
internal sealed class BondGenerator(SeededRandom random, double noise)
{
    /// <summary>This is less than any other bond's amount, so the engine prefers those of a similar life.</summary>
    public const double SmallAmount = 100e6;

    private const int LadderYears = 9;

    /// <summary>The standard deviation of a bond's distance from its issuer's curve.</summary>
    private const double OffsetDeviationBp = 3;

    // These bonds trade wide, so a result would be visibly wrong if it included them.
    private const double SubordinatedOffsetBp = 90;
    private const double CallableOffsetBp = 35;

    /// <summary>Coupons are set near the issuer's yield at this tenor, whatever the bond's life.</summary>
    private const double CouponTenorYears = 5;

    /// <summary>Coupons are whole eighths of a percent.</summary>
    private const double CouponStepsPerPercent = 8;

    private static readonly UniformRange LadderYearFraction = new(0.3, 0.7);
    private static readonly UniformRange MediumLifeYears = new(3, 8);
    private static readonly UniformRange LongLifeYears = new(12, 25);
    private static readonly UniformRange CouponLessYieldPct = new(-1, 1);
    private static readonly int[] WholeYearsSinceIssue = [0, 1, 2];
    private static readonly double[] Amounts = [500e6, 750e6, 1000e6, 1250e6, 1500e6, 1750e6, 2000e6];

    private static readonly UnusableKind[] UnusableKinds =
    [
        UnusableKind.Subordinated,
        UnusableKind.Callable,
        UnusableKind.Small,
        UnusableKind.TooLong,
    ];

    private enum UnusableKind
    {
        Subordinated,
        Callable,
        Small,
        TooLong,
    }

    /// <summary>Nine bonds of about 1.5 to 9.5 years, and a tenth that the engine must leave out.</summary>
    public List<SimulatedBond> Ladder(SimulatedIssuer issuer, DateTime time)
    {
        List<SimulatedBond> ladder = [];
        for (var wholeYears = 1; wholeYears <= LadderYears; wholeYears++)
        {
            var lifeYears = wholeYears + random.Uniform(LadderYearFraction);
            ladder.Add(Issue(issuer, time, lifeYears));
        }

        ladder.Add(IssueUnusable(issuer, time));
        return ladder;
    }

    /// <summary>A senior bond with so many years left to run. The caller adds it to the issuer's bonds.</summary>
    public SimulatedBond Issue(SimulatedIssuer issuer, DateTime time, double lifeYears)
    {
        var currency = issuer.Rates.Currency;
        var maturity = DateOnly.FromDateTime(time).AddDays((int)(lifeYears * DateMath.DaysPerYear));
        var couponPct = DrawCouponPct(issuer);
        var originalTermYears = (int)lifeYears + 1 + random.OneOf(WholeYearsSinceIssue);
        var accrualStart = maturity.AddYears(-originalTermYears);
        var terms = new BondTerms(currency, couponPct, maturity) { AccrualStart = accrualStart };

        var bond = new Bond(issuer.NextBondId(), issuer.Name, terms)
        {
            Option = currency == "USD" ? BondOption.MakeWhole : BondOption.None,
            AmountOutstanding = random.OneOf(Amounts),
        };
        var offsetBp = noise * OffsetDeviationBp * random.Gaussian();
        return new SimulatedBond(bond, offsetBp);
    }

    /// <summary>Issuers take turns at the four reasons for which a bond is left out.</summary>
    private SimulatedBond IssueUnusable(SimulatedIssuer issuer, DateTime time)
    {
        var lifeYears = random.Uniform(MediumLifeYears);
        var (bond, offsetBp) = Issue(issuer, time, lifeYears);
        switch (UnusableKinds[issuer.Index % UnusableKinds.Length])
        {
            case UnusableKind.Subordinated:
                return new SimulatedBond(bond with { Seniority = Seniority.Subordinated }, SubordinatedOffsetBp);
            case UnusableKind.Callable:
                return new SimulatedBond(bond with { Option = BondOption.Call }, CallableOffsetBp);
            case UnusableKind.Small:
                return new SimulatedBond(bond with { AmountOutstanding = SmallAmount }, offsetBp);
            default:
                var longLifeYears = random.Uniform(LongLifeYears);
                return Issue(issuer, time, longLifeYears);
        }
    }

    private double DrawCouponPct(SimulatedIssuer issuer)
    {
        var risklessYield = -Math.Log(issuer.Rates.Riskless.Discount(CouponTenorYears)) / CouponTenorYears;
        var defaultSpread = SimulatedIssuer.Recovery.Loss * issuer.Intensity;
        var parYield = Rate.FromFraction(risklessYield + defaultSpread + issuer.Liquidity);
        var unroundedPct = parYield.Percent + random.Uniform(CouponLessYieldPct);
        var steps = Math.Max(1, Math.Round(CouponStepsPerPercent * unroundedPct));
        return steps / CouponStepsPerPercent;
    }
}

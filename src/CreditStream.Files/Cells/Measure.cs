namespace CreditStream.Files.Cells;

/// <summary>A kind of number in the input files: its unit, and how it looks when it is really in another.</summary>
/// <remarks>
/// Each threshold below is in the expected unit, and lies outside what a whole column of real data shows.
/// docs/file-shapes.md lists them for users.
/// </remarks>
/// <param name="Name">What <c>--unit</c> calls it.</param>
/// <param name="Subject">What the numbers are, in words.</param>
/// <param name="NumberUnit">The unit that the format asks for.</param>
/// <param name="SuspectedUnit">The unit that a column is probably in, or null if it looks right.</param>
internal sealed record Measure(
    string Name,
    string Subject,
    NumberUnit NumberUnit,
    Func<Magnitudes, NumberUnit?> SuspectedUnit
)
{
    public static readonly Measure BondPrice = new("price", "bond prices", NumberUnit.Percent, SuspectBondPrice);
    public static readonly Measure Yield = new("yield", "bond yields", NumberUnit.Percent, SuspectYield)
    {
        CanBeNegative = true,
    };
    public static readonly Measure BondSpread = new("bond_spread_bp", "bond spreads", NumberUnit.Bp, SuspectBondSpread)
    {
        CanBeNegative = true,
    };

    public static readonly Measure BondCoupon = new(
        "coupon_pct",
        "bond coupons",
        NumberUnit.Percent,
        SuspectBondCoupon
    );
    public static readonly Measure CurveRate = new("rate_pct", "curve rates", NumberUnit.Percent, SuspectCurveRate)
    {
        CanBeNegative = true,
    };
    public static readonly Measure CdsSpread = new("spread_bp", "CDS spreads", NumberUnit.Bp, SuspectCdsSpread);
    public static readonly Measure CdsCoupon = new("coupon_bp", "CDS coupons", NumberUnit.Bp, SuspectCdsCoupon);
    public static readonly Measure Upfront = new(
        "upfront_pct",
        "points upfront",
        NumberUnit.Percent,
        AnySizeIsPlausible
    );
    public static readonly Measure Recovery = new("recovery", "recoveries", NumberUnit.Fraction, SuspectRecovery);
    public static readonly Measure AmountOutstanding = new(
        "amount_outstanding",
        "amounts outstanding",
        NumberUnit.Units,
        SuspectAmount
    );

    /// <summary>Each of these has a setting for its unit.</summary>
    public static readonly Measure[] All =
    [
        BondPrice,
        Yield,
        BondSpread,
        BondCoupon,
        CurveRate,
        CdsSpread,
        CdsCoupon,
        Upfront,
        Recovery,
        AmountOutstanding,
    ];

    /// <summary>Whether negative numbers count when a column's unit is judged.</summary>
    public bool CanBeNegative { get; private init; }

    /// <summary>Whether it is an amount of money. The other measures are ratios.</summary>
    public bool IsAmount => NumberUnit == NumberUnit.Units;

    /// <summary>The units that it may be written in.</summary>
    public IEnumerable<NumberUnit> Choices =>
        IsAmount
            ? [NumberUnit.Units, NumberUnit.Thousands, NumberUnit.Millions]
            : [NumberUnit.Fraction, NumberUnit.Percent, NumberUnit.Bp];

    private static NumberUnit? SuspectBondPrice(Magnitudes sizes) => sizes.Largest < 2.5 ? NumberUnit.Fraction : null;

    private static NumberUnit? SuspectYield(Magnitudes sizes) =>
        sizes switch
        {
            { Largest: < 0.2 } => NumberUnit.Fraction,
            { Least: > 150 } => NumberUnit.Bp,
            _ => null,
        };

    private static NumberUnit? SuspectBondSpread(Magnitudes sizes) =>
        sizes switch
        {
            { Median: < 0.15 } => NumberUnit.Fraction,
            { Median: < 10, Largest: < 30 } => NumberUnit.Percent,
            _ => null,
        };

    private static NumberUnit? SuspectBondCoupon(Magnitudes sizes) =>
        sizes switch
        {
            { Largest: < 0.2 } => NumberUnit.Fraction,
            { Least: > 100 } => NumberUnit.Bp,
            _ => null,
        };

    private static NumberUnit? SuspectCurveRate(Magnitudes sizes) =>
        sizes switch
        {
            { Largest: < 0.2, Median: < 0.1 } => NumberUnit.Fraction,
            { Median: > 150 } => NumberUnit.Bp,
            _ => null,
        };

    private static NumberUnit? SuspectCdsSpread(Magnitudes sizes) =>
        sizes switch
        {
            { Median: < 0.15 } => NumberUnit.Fraction,
            { Median: < 4 } => NumberUnit.Percent,
            _ => null,
        };

    private static NumberUnit? SuspectCdsCoupon(Magnitudes sizes) =>
        sizes switch
        {
            { Largest: <= 0.1 } => NumberUnit.Fraction,
            { Largest: <= 10 } => NumberUnit.Percent,
            _ => null,
        };

    private static NumberUnit? AnySizeIsPlausible(Magnitudes sizes) => null;

    private static NumberUnit? SuspectRecovery(Magnitudes sizes) =>
        sizes is { Least: >= 5, Largest: <= 100 } ? NumberUnit.Percent : null;

    /// <summary>
    /// One government issue can pass 100,000 million, so the median decides. None passes ten trillion.
    /// </summary>
    private static NumberUnit? SuspectAmount(Magnitudes sizes) =>
        sizes is { Largest: < 10_000_000, Median: < 100_000 } or { Largest: < 10_000_000, Least: < 10_000 }
            ? NumberUnit.Millions
            : null;
}

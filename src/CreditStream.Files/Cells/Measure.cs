namespace CreditStream.Files;

/// <summary>A kind of number in the input files: its unit, and what it looks like when it is really in another.</summary>
/// <param name="Name">What <c>--unit</c> calls it.</param>
/// <param name="NumberUnit">The unit that the format asks for.</param>
/// <param name="Suspect">The unit that a column is probably in, from its least, middle and largest size, or null if it looks right.</param>
internal sealed record Measure(string Name, NumberUnit NumberUnit, Func<double, double, double, NumberUnit?> Suspect)
{
    public static readonly Measure Price = new("price", NumberUnit.Percent, (_, _, largest) =>
        largest < 2.5 ? NumberUnit.Fraction : null
    );
    public static readonly Measure Yield = new("yield", NumberUnit.Percent, (least, _, largest) => largest < 0.2
            ? NumberUnit.Fraction
        : least > 150 ? NumberUnit.Bp
        : null);

    public static readonly Measure[] All =
    [
        Price,
        Yield,
        new("coupon_pct", NumberUnit.Percent, (least, _, largest) => largest < 0.2 ? NumberUnit.Fraction
            : least > 100 ? NumberUnit.Bp
            : null),
        new("rate_pct", NumberUnit.Percent, (_, middle, largest) => largest < 0.2 && middle < 0.1 ? NumberUnit.Fraction
            : middle > 150 ? NumberUnit.Bp
            : null),
        new("spread_bp", NumberUnit.Bp, (_, middle, _) => middle < 0.15 ? NumberUnit.Fraction
            : middle < 4 ? NumberUnit.Percent
            : null),
        new("coupon_bp", NumberUnit.Bp, (_, _, largest) => largest <= 0.1 ? NumberUnit.Fraction
            : largest <= 10 ? NumberUnit.Percent
            : null),
        new("upfront_pct", NumberUnit.Percent, (_, _, _) => null),
        new("recovery", NumberUnit.Fraction, (least, _, largest) =>
            least >= 5 && largest <= 100 ? NumberUnit.Percent : null
        ),
        new("amount_outstanding", NumberUnit.Units, (_, _, largest) => largest < 100_000 ? NumberUnit.Millions : null),
    ];

    public IEnumerable<NumberUnit> Choices =>
        NumberUnit == NumberUnit.Units
            ? [NumberUnit.Units, NumberUnit.Thousands, NumberUnit.Millions]
            : [NumberUnit.Fraction, NumberUnit.Percent, NumberUnit.Bp];

    /// <summary>A bond quote's sides are prices or yields from row to row, so they have no one measure.</summary>
    public static Measure? Of(string field) => Array.Find(All, measure => measure.Name
            == field switch
            {
                "bid_bp" or "ask_bp" => "spread_bp",
                "upfront_bid_pct" or "upfront_ask_pct" => "upfront_pct",
                _ => field,
            });

    /// <summary>In decimal arithmetic, so that 0.0043 becomes 43 and not 42.99999999999999.</summary>
    public static double Convert(double value, NumberUnit from, NumberUnit to) =>
        from == to ? value
        : Math.Abs(value) < 1e15 ? (double)((decimal)value * Size(from) / Size(to))
        : value * (double)(Size(from) / Size(to));

    private static decimal Size(NumberUnit unit) =>
        unit switch
        {
            NumberUnit.Percent => 0.01m,
            NumberUnit.Bp => 0.0001m,
            NumberUnit.Thousands => 1000,
            NumberUnit.Millions => 1_000_000,
            _ => 1,
        };
}

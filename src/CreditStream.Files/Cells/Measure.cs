namespace CreditStream.Files;

/// <summary>A kind of number in the input files: its unit, and what it looks like when it is really in another.</summary>
/// <param name="Name">What <c>--unit</c> calls it.</param>
/// <param name="Unit">The unit that the format asks for.</param>
/// <param name="Suspect">The unit that a column is probably in, from its least, middle and largest size, or null if it looks right.</param>
internal sealed record Measure(string Name, Unit Unit, Func<double, double, double, Unit?> Suspect)
{
    public static readonly Measure Price = new("price", Unit.Percent, (_, _, largest) =>
        largest < 2.5 ? Unit.Fraction : null
    );
    public static readonly Measure Yield = new("yield", Unit.Percent, (least, _, largest) => largest < 0.2
            ? Unit.Fraction
        : least > 150 ? Unit.Bp
        : null);

    public static readonly Measure[] All = [Price, Yield, new("coupon_pct", Unit.Percent, (least, _, largest) => largest
            < 0.2
                ? Unit.Fraction
            : least > 100 ? Unit.Bp
            : null), new("rate_pct", Unit.Percent, (_, middle, largest) => largest < 0.2 && middle < 0.1 ? Unit.Fraction
            : middle > 150 ? Unit.Bp
            : null), new("spread_bp", Unit.Bp, (_, middle, _) => middle < 0.15 ? Unit.Fraction
            : middle < 4 ? Unit.Percent
            : null), new("coupon_bp", Unit.Bp, (_, _, largest) => largest <= 0.1 ? Unit.Fraction
            : largest <= 10 ? Unit.Percent
            : null), new("upfront_pct", Unit.Percent, (_, _, _) => null), new("recovery", Unit.Fraction, (least, _, largest) => least >= 5 && largest <= 100 ? Unit.Percent : null), new("amount_outstanding", Unit.Units, (_, _, largest) => largest < 100_000 ? Unit.Millions : null)];

    public IEnumerable<Unit> Choices =>
        Unit == Unit.Units ? [Unit.Units, Unit.Thousands, Unit.Millions] : [Unit.Fraction, Unit.Percent, Unit.Bp];

    /// <summary>A bond quote's sides are prices or yields from row to row, so they have no one measure.</summary>
    public static Measure? Of(string field) => Array.Find(All, measure => measure.Name
            == field switch
            {
                "bid_bp" or "ask_bp" => "spread_bp",
                "upfront_bid_pct" or "upfront_ask_pct" => "upfront_pct",
                _ => field,
            });

    /// <summary>In decimal arithmetic, so that 0.0043 becomes 43 and not 42.99999999999999.</summary>
    public static double Convert(double value, Unit from, Unit to) =>
        from == to ? value
        : Math.Abs(value) < 1e15 ? (double)((decimal)value * Size(from) / Size(to))
        : value * (double)(Size(from) / Size(to));

    private static decimal Size(Unit unit) =>
        unit switch
        {
            Unit.Percent => 0.01m,
            Unit.Bp => 0.0001m,
            Unit.Thousands => 1000,
            Unit.Millions => 1_000_000,
            _ => 1,
        };
}

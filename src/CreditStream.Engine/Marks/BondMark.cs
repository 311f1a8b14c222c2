namespace CreditStream.Engine.Marks;

/// <summary>One quote of a bond, with its spreads. The default value stands for no quote.</summary>
/// <param name="Time">When it was quoted.</param>
/// <param name="Type">Whether the mid is a clean price, a yield in percent or a spread in basis points.</param>
/// <param name="Mid">The mid as quoted.</param>
internal record struct BondMark(DateTime Time, QuoteType Type, double Mid) : IMark<BondMark>
{
    /// <summary>The spread over the benchmark curve, or null while there is none.</summary>
    public BasisPoints? Spread { get; set; }

    /// <summary>The spread over the swap curve, or null while there is none.</summary>
    public BasisPoints? SwapSpread { get; set; }

    /// <summary>
    /// For a quoted spread that has its curve: the street yield in percent that it came to. It is kept because the
    /// curve may go. It is zero for any other quote.
    /// </summary>
    public double YieldOfSpreadPct { get; set; }

    /// <summary>False only for a quoted spread that is waiting for its curve.</summary>
    public readonly bool HasPrice => Type != QuoteType.Spread || Spread is not null;

    public readonly bool Exists => Time != default;

    public readonly bool Repeats(in BondMark other) => Mid == other.Mid && Type == other.Type;

    public readonly BasisPoints? SpreadOver(CurveKind curve) => curve == CurveKind.Benchmark ? Spread : SwapSpread;

    /// <summary>A mark that serves only to value a bond at a street yield.</summary>
    public static BondMark AtStreetYield(Rate yield) =>
        new(Time: default, QuoteType.Spread, Mid: 0) { YieldOfSpreadPct = yield.Percent };

    /// <summary>The mark of a valid quote, with no spreads yet. A quote with one side has that as its mid.</summary>
    public static BondMark Of(in BondQuote quote)
    {
        var mid = quote is { Bid: { } bid, Ask: { } ask } ? (bid + ask) / 2 : quote.Bid ?? quote.Ask!.Value;
        return new BondMark(quote.Time, quote.Type, mid);
    }
}

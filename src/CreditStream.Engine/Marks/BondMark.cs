namespace CreditStream.Engine.Marks;

/// <summary>One quote of a bond, with its spreads. The default value stands for no quote.</summary>
/// <param name="Time">When it was quoted.</param>
/// <param name="Type">Whether the mid is a clean price or a yield in percent.</param>
/// <param name="Mid">The mid as quoted.</param>
internal readonly record struct BondMark(DateTime Time, QuoteType Type, double Mid) : IMark<BondMark>
{
    /// <summary>The spread over the benchmark curve, or null while there is none.</summary>
    public BasisPoints? Spread { get; init; }

    /// <summary>The spread over the swap curve, or null while there is none.</summary>
    public BasisPoints? SwapSpread { get; init; }

    public bool Exists => Time != default;

    public bool Repeats(in BondMark other) => Mid == other.Mid && Type == other.Type;

    public BasisPoints? SpreadOver(CurveKind curve) => curve == CurveKind.Benchmark ? Spread : SwapSpread;

    /// <summary>The mark of a valid quote, with no spreads yet. A quote with one side has that as its mid.</summary>
    public static BondMark Of(in BondQuote quote)
    {
        var mid = quote is { Bid: { } bid, Ask: { } ask } ? (bid + ask) / 2 : quote.Bid ?? quote.Ask!.Value;
        return new BondMark(quote.Time, quote.Type, mid);
    }
}

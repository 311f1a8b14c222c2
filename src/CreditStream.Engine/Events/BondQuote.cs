namespace CreditStream.Engine;

/// <summary>What a bond quote's numbers are.</summary>
public enum QuoteType
{
    /// <summary>Clean prices per 100.</summary>
    Price,

    /// <summary>Yields in percent, by the bond's own convention and to its worst date.</summary>
    Yield,

    /// <summary>Spreads over the benchmark, in basis points.</summary>
    Spread,
}

/// <summary>A bond quote at a UTC time. At least one side must be given.</summary>
public readonly record struct BondQuote(DateTime Time, string BondId, QuoteType Type, double? Bid, double? Ask);

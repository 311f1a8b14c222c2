namespace CreditStream.Engine;

/// <summary>What a bond quote's numbers are.</summary>
public enum QuoteType
{
    /// <summary>Clean prices per 100.</summary>
    Price,

    /// <summary>Street yields in percent.</summary>
    Yield,
}

/// <summary>A bond quote at a UTC time. At least one side must be given.</summary>
public readonly record struct BondQuote(DateTime Time, string BondId, QuoteType Type, double? Bid, double? Ask);

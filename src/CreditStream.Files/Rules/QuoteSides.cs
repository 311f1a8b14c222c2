namespace CreditStream.Files.Rules;

internal enum Side
{
    Mid,
    Bid,
    Ask,
}

/// <summary>The fields that hold a quote's mid and its two sides.</summary>
internal sealed record QuoteSides(string Mid, string Bid, string Ask)
{
    /// <summary>In the order of <see cref="Side"/>.</summary>
    public string[] Fields => [Mid, Bid, Ask];
}

namespace CreditStream.Engine.Bonds;

/// <summary>The line through a bracketing set's spreads.</summary>
/// <param name="Spread">The spread over the benchmark curve at five years.</param>
/// <param name="SwapSpread">The same over the swap curve, or null when some member has none.</param>
/// <param name="SlopeBp">The rise of the benchmark spread for each year of remaining life.</param>
/// <param name="RmseBp">The scatter around the line, or null with fewer than three members.</param>
/// <param name="OldestQuote">The time of the oldest quote used.</param>
internal readonly record struct LineFit(
    BasisPoints Spread,
    BasisPoints? SwapSpread,
    double SlopeBp,
    double? RmseBp,
    DateTime OldestQuote
)
{
    /// <summary>The lowest of the members' benchmark spreads, or zero if that is lower.</summary>
    public double LowestBp { get; init; }

    /// <summary>The highest of the members' benchmark spreads, or zero if that is higher.</summary>
    public double HighestBp { get; init; }
}

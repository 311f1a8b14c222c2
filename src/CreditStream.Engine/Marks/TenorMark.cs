namespace CreditStream.Engine.Marks;

/// <summary>The latest CDS quote at a tenor other than five years.</summary>
/// <remarks>
/// Such a tenor is quoted seldom, so it keeps its ratio to the five-year premium of its own instant. The whole curve
/// then moves with each five-year tick.
/// </remarks>
internal readonly record struct TenorMark(Tenor Tenor, CdsMark Mark)
{
    /// <summary>The five-year premium when this tenor was quoted, or null while there has been none.</summary>
    public BasisPoints? Anchor { get; init; }

    /// <summary>The premium beside a five-year one, or null when the quote is stale or still lacks its curve.</summary>
    public BasisPoints? SpreadAt(DateTime asOf, BasisPoints? fiveYear, EngineSettings settings)
    {
        if (Mark.Spread is not { } quoted || asOf - Mark.Time > settings.MaxCdsAge)
        {
            return null;
        }

        if (Anchor is { Bp: > 0 } anchor && fiveYear is { Bp: > 0 } now && now != anchor)
        {
            return new BasisPoints(quoted.Bp * now.Bp / anchor.Bp);
        }

        return quoted;
    }

    /// <summary>The same quote, anchored to the five-year quote that belongs to its instant.</summary>
    public TenorMark AnchoredTo(Instrument<CdsMark> fiveYear)
    {
        var latest = fiveYear.Latest.Spread;
        var prior = fiveYear.Prior.Spread;
        if (prior is null || latest is null)
        {
            return this with { Anchor = latest ?? prior };
        }

        if (Mark.Time < fiveYear.Latest.Time)
        {
            return this with { Anchor = prior };
        }

        // A held premium is a crash if this tenor has followed it, and otherwise a bad print.
        var isBadPrint = fiveYear.IsHeld && LogDistanceTo(prior.Value) < LogDistanceTo(latest.Value);
        return this with { Anchor = isBadPrint ? prior : latest };
    }

    private double LogDistanceTo(BasisPoints premium) => Math.Abs(Math.Log((Mark.Spread?.Bp ?? 0) / premium.Bp));
}

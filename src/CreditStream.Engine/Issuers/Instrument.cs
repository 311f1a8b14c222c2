namespace CreditStream.Engine;

/// <summary>One quote of a bond or a CDS, with the spreads struck from it.</summary>
internal struct Mark
{
    /// <summary>The default value stands for no quote.</summary>
    public DateTime Time;

    /// <summary>For a bond the mid as quoted; for a CDS the recovery.</summary>
    public double Quoted;

    public QuoteType Type;

    /// <summary>The spread over the benchmark curve, or the CDS premium. NaN while there is no curve to strike it with.</summary>
    public double SpreadBp;

    /// <summary>NaN while there is no swap curve. For a CDS, the premium before conversion from another currency, or NaN.</summary>
    public double SwapSpreadBp;

    /// <summary>For a CDS that was quoted that way.</summary>
    public UpfrontQuote? Upfront;

    public readonly bool Exists => Time != default;

    public readonly bool IsStruck => Exists && !double.IsNaN(SpreadBp);

    public readonly double Recovery => Quoted;

    public readonly bool IsConverted => !double.IsNaN(SwapSpreadBp);

    public readonly bool SameAs(in Mark other) =>
        Time == other.Time
        && Quoted == other.Quoted
        && Type == other.Type
        && Upfront == other.Upfront
        && SpreadBp.Equals(other.SpreadBp)
        && SwapSpreadBp.Equals(other.SwapSpreadBp);
}

/// <summary>The latest quote of a bond or a CDS and the good one before it, which stands in while the latest is held.</summary>
internal class Instrument
{
    public Mark Latest;
    public Mark Prior;

    public bool IsHeld { get; set; }

    /// <summary>The direction, 1 or -1, in which a jump from <see cref="Prior"/> already has a second witness; otherwise 0.</summary>
    public int ConfirmedDirection { get; set; }

    /// <summary>The quote that the model uses.</summary>
    public ref readonly Mark Good => ref IsHeld ? ref Prior : ref Latest;

    /// <summary>Zero when there are not two struck quotes to compare.</summary>
    public double MoveBp => Prior.IsStruck && Latest.IsStruck ? Latest.SpreadBp - Prior.SpreadBp : 0;

    /// <summary>Takes a quote that is not older than the latest. One with the same time replaces it, and so cannot confirm it.</summary>
    public void Place(in Mark mark, TimeSpan maxAge, EngineSettings settings)
    {
        if (mark.Time > Latest.Time)
        {
            ConfirmedDirection = IsHeld ? Math.Sign(MoveBp) : 0;
            Prior = Good;
            if (mark.Time - Prior.Time > maxAge)
            {
                Prior = default;
            }
        }

        Latest = mark;
        IsHeld = HasJumped(settings) && Math.Sign(MoveBp) != ConfirmedDirection;
    }

    public bool HasJumped(EngineSettings settings) =>
        Math.Abs(MoveBp) is var size && size > settings.HoldBp && size > settings.HoldShare * Math.Abs(Prior.SpreadBp);

    public void Release() => (IsHeld, ConfirmedDirection) = (false, Math.Sign(MoveBp));
}

namespace CreditStream.Engine.Marks;

/// <summary>One quote of a CDS. The default value stands for no quote.</summary>
internal readonly record struct CdsMark(DateTime Time, RecoveryRate Recovery) : IMark<CdsMark>
{
    /// <summary>The running premium. It is null while a quote in points upfront has no curve.</summary>
    public BasisPoints? Spread { get; init; }

    /// <summary>The premium as it was quoted in another currency, or null if it was not.</summary>
    public BasisPoints? SpreadBeforeQuanto { get; init; }

    /// <summary>The points and coupon, for a CDS that was quoted that way.</summary>
    public UpfrontQuote? Upfront { get; init; }

    public bool Exists => Time != default;

    public bool IsQuanto => SpreadBeforeQuanto is not null;

    public bool Repeats(in CdsMark other) =>
        Upfront is null ? Spread?.Bp == other.Spread?.Bp : Upfront == other.Upfront;

    /// <summary>The mark of a valid quote. Points upfront have no premium yet.</summary>
    public static CdsMark Of(in CdsQuote quote, EngineSettings settings) =>
        new(quote.Time, RecoveryRate.FromFraction(quote.Recovery ?? settings.Recovery))
        {
            Spread = quote.Upfront is null ? new BasisPoints(quote.SpreadBp) : null,
            Upfront = quote.Upfront,
        };
}

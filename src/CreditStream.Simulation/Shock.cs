namespace CreditStream.Simulation;

internal enum ShockKind
{
    /// <summary>Bonds become illiquid: their extra discount rate rises, stays, and falls back.</summary>
    Squeeze,

    /// <summary>Default risk jumps for good. The CDS shows it at once and the bonds after the duration.</summary>
    CreditCdsFirst,

    /// <summary>Default risk jumps for good. The bonds show it at once and the CDS after the duration.</summary>
    CreditBondsFirst,

    /// <summary>Both curves of the issuer's currency shift for good. Prices show it before the next curve does.</summary>
    Rates,

    /// <summary>The next bond quote is off by the size.</summary>
    BadBondPrint,

    /// <summary>The next five-year CDS quote is off by the size.</summary>
    BadCdsPrint,

    /// <summary>A large new bond near five years is issued, and trades wide of the others by the size.</summary>
    BondEnters,

    /// <summary>The widest or tightest bond near five years becomes ineligible, by the sign of the size.</summary>
    BondLeaves,

    /// <summary>The issuer gets very different model parameters.</summary>
    Parameters,

    /// <summary>The CDS is not quoted for the duration.</summary>
    QuietCds,

    /// <summary>No bond is quoted for the duration.</summary>
    QuietBonds,
}

/// <summary>Something that happens to one issuer. The size is in basis points of spread.</summary>
internal sealed record Shock(ShockKind Kind, int Issuer, DateTime Start, TimeSpan Duration, double SizeBp)
{
    public DateTime End => Start + Duration;

    public bool Covers(DateTime time) => time >= Start && time < End;

    /// <summary>A squeeze builds over the first tenth of its duration and fades over the last fifth.</summary>
    public double SqueezeAt(DateTime time) =>
        Covers(time)
            ? SizeBp / 1e4 * Math.Min(1, Math.Min(10 * ((time - Start) / Duration), 5 * ((End - time) / Duration)))
            : 0;
}

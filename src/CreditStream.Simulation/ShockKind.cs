namespace CreditStream.Simulation;

/// <summary>What a <see cref="Shock"/> does. The size and the duration are the shock's own.</summary>
internal enum ShockKind
{
    /// <summary>Bonds become illiquid: their extra discount rate rises, stays, and falls back.</summary>
    Squeeze,

    /// <summary>Default risk jumps for good. The CDS shows it at once and the bonds after the duration.</summary>
    CreditCdsFirst,

    /// <summary>Default risk jumps for good. The bonds show it at once and the CDS after the duration.</summary>
    CreditBondsFirst,

    /// <summary>Both curves of the issuer's currency shift for good. Prices show it before the next curve.</summary>
    Rates,

    /// <summary>The next bond quote is off by the size.</summary>
    BadBondPrint,

    /// <summary>The next five-year CDS quote is off by the size.</summary>
    BadCdsPrint,

    /// <summary>A large new bond near five years is issued, and trades wide of the others by the size.</summary>
    BondEnters,

    /// <summary>The widest eligible bond becomes ineligible, or the tightest if the size is negative.</summary>
    BondLeaves,

    /// <summary>The issuer gets very different model parameters.</summary>
    Parameters,

    /// <summary>The CDS is not quoted for the duration.</summary>
    QuietCds,

    /// <summary>No bond is quoted for the duration.</summary>
    QuietBonds,
}

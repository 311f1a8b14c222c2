namespace CreditStream.Engine;

/// <summary>
/// One issuer as a credit desk measures it: on the swap curve and the CDS quotes, with no adjustment.
/// </summary>
/// <param name="HazardCurve">Shortest first. It is empty when the issuer has no fresh CDS quote.</param>
/// <param name="Bonds">Each bond with a fresh price and a year or more to run, in order of id.</param>
public sealed record IssuerBasis(IReadOnlyList<HazardNode> HazardCurve, IReadOnlyList<BondBasis> Bonds)
{
    internal static IssuerBasis Empty { get; } = new([], []);
}

/// <summary>One constant level of an issuer's hazard curve.</summary>
/// <param name="Time">The issuer's latest quote time, of any bond or tenor.</param>
/// <param name="Issuer">The issuer's id.</param>
/// <param name="Currency">The ISO 4217 code.</param>
/// <param name="Tenor">The CDS quote that fixed this level.</param>
/// <param name="Node">The date until which it holds. The last level runs on.</param>
/// <param name="HazardBp">The hazard rate, in basis points a year.</param>
/// <param name="Survival">The probability of surviving until the node.</param>
/// <param name="Fit">Whether the level reprices its quote.</param>
public sealed record HazardNode(
    DateTime Time,
    string Issuer,
    string Currency,
    Tenor Tenor,
    DateOnly Node,
    double HazardBp,
    double Survival,
    HazardFit Fit
);

/// <summary>One bond against its issuer's CDS. Prices and their changes are per 100 of face.</summary>
/// <remarks>The figures that need the CDS are null for a bond that is not senior, or when no CDS is fresh.</remarks>
/// <param name="Time">The issuer's latest quote time, of any bond or tenor.</param>
/// <param name="BondId">The bond's id.</param>
/// <param name="Issuer">The issuer's id.</param>
/// <param name="Currency">The ISO 4217 code.</param>
public sealed record BondBasis(DateTime Time, string BondId, string Issuer, string Currency)
{
    /// <summary>When the bond itself was quoted.</summary>
    public DateTime QuoteTime { get; init; }

    /// <summary>The price that was used. An earlier quote is carried to <see cref="Time"/> at its own spread.</summary>
    public double CleanPrice { get; init; }

    /// <summary>The continuous spread over the curve that gives that price.</summary>
    public double ZSpreadBp { get; init; }

    /// <summary>The relative fall in price for each unit of rise in the street yield, in years.</summary>
    public double ModifiedDuration { get; init; }

    /// <summary>The fall in price for one basis point of Z-spread.</summary>
    public double SpreadDv01 { get; init; }

    /// <summary>The clean price on the hazard curve.</summary>
    public double? CdsImpliedPrice { get; init; }

    /// <summary>The par spread of a CDS that ends when the bond matures.</summary>
    public double? CdsAtMaturityBp { get; init; }

    /// <summary>
    /// The par-equivalent CDS spread: the same, on the multiple of the hazard curve that gives the market's price.
    /// It is also null when no multiple does.
    /// </summary>
    public double? PecsBp { get; init; }

    /// <summary>The fall in the CDS-implied price when every CDS quote rises by one basis point.</summary>
    public double? Cs01 { get; init; }

    /// <summary>The dirty price less the recovery, which is what a holder loses in a default today.</summary>
    public double? JumpToDefault { get; init; }

    /// <summary>The CDS spread less the bond's par-equivalent one. It is negative when the bond is cheap.</summary>
    public double? BasisBp => CdsAtMaturityBp - PecsBp;
}

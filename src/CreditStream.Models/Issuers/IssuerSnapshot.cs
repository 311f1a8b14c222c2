namespace CreditStream.Models.Issuers;

/// <summary>What is known of an issuer on one date.</summary>
/// <param name="Date">The UTC date of the issuer's latest result.</param>
/// <param name="Riskless">The curve that the issuer's result took as riskless.</param>
/// <param name="Recovery">A fraction of face, which <see cref="CdsCurve"/> checks.</param>
/// <param name="Cds">The CDS curve, which runs from its shortest tenor and includes five years.</param>
/// <param name="Bonds">The bonds that the result used.</param>
/// <param name="Equity">The issuer's share, if it has a recent quote.</param>
internal sealed record IssuerSnapshot(
    DateOnly Date,
    DiscountCurve Riskless,
    double Recovery,
    IReadOnlyList<CdsPoint> Cds,
    IReadOnlyList<BondSnapshot> Bonds,
    EquitySnapshot? Equity
);

namespace CreditStream.Pricing;

/// <summary>One issuer's close: what calibration fits. CDS premia are after the counterparty adjustment.</summary>
internal sealed record MarketDay(
    DateTime Time,
    DiscountCurve Curve,
    double Recovery,
    double CdsBp,
    DayBond[] Bonds,
    DayCds[] OtherTenors
)
{
    public DateOnly Date => DateOnly.FromDateTime(Time);
}

internal readonly record struct DayBond(BondTerms Terms, double SpreadBp);

internal readonly record struct DayCds(double Years, double PremiumBp);

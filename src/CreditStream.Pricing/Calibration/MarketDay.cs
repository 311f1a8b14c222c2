namespace CreditStream.Pricing.Calibration;

/// <summary>One issuer's close, which calibration fits. CDS premia are after the counterparty adjustment.</summary>
/// <param name="Time">When the close was taken, in UTC.</param>
/// <param name="Curve">The riskless curve.</param>
/// <param name="Recovery">The recovery rate, as a fraction.</param>
/// <param name="CdsBp">The five-year premium.</param>
/// <param name="Bonds">The bonds that were quoted that day.</param>
/// <param name="OtherTenors">The premia that were quoted that day at tenors other than five years.</param>
internal sealed record MarketDay(
    DateTime Time,
    DiscountCurve Curve,
    double Recovery,
    double CdsBp,
    DayBond[] Bonds,
    DayCds[] OtherTenors
)
{
    /// <summary>The five-year bond spread over the curve, or null for a close that was stored without it.</summary>
    public double? TotalSpreadBp { get; init; }

    public DateOnly Date => DateOnly.FromDateTime(Time);
}

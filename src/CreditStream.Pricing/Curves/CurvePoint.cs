namespace CreditStream.Pricing;

/// <summary>One quoted pillar of a curve.</summary>
/// <param name="Tenor">How long after the curve's date the pillar lies, from 1 day to 100 years.</param>
/// <param name="RatePct">The rate in percent a year: 4.5 for 4.5%.</param>
/// <param name="Type">Whether the rate is a par rate or a zero rate.</param>
/// <param name="Frequency">Coupons a year: 1, 2, 3, 4, 6 or 12. It affects par rates only.</param>
/// <param name="DayCount">
/// How a par rate's coupons accrue. ACT/360 and ACT/365F count days, and the others count whole months.
/// </param>
public readonly record struct CurvePoint(
    Tenor Tenor,
    double RatePct,
    RateType Type = RateType.Par,
    int Frequency = 1,
    DayCount DayCount = DayCount.ActualActual
);

namespace CreditStream.Pricing;

/// <summary>What a curve's rate means.</summary>
public enum RateType
{
    /// <summary>The coupon that prices a bullet bond at par.</summary>
    Par,

    /// <summary>A continuously compounded zero rate, ACT/365F.</summary>
    Zero,
}

/// <summary>One quoted pillar of a curve. The frequency (coupons a year) and day count apply to par rates only.</summary>
public readonly record struct CurvePoint(
    Tenor Tenor,
    double RatePct,
    RateType Type = RateType.Par,
    int Frequency = 1,
    DayCount DayCount = DayCount.ActualActual
);

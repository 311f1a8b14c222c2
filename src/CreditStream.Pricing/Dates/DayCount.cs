namespace CreditStream.Pricing;

/// <summary>How interest accrues between two dates.</summary>
public enum DayCount
{
    /// <summary>30/360, US bond basis.</summary>
    Thirty360,

    /// <summary>30E/360, Eurobond basis.</summary>
    ThirtyE360,

    /// <summary>ACT/ACT ICMA: actual days over the actual days of the coupon period.</summary>
    ActualActual,

    /// <summary>ACT/360.</summary>
    Actual360,

    /// <summary>ACT/365 Fixed.</summary>
    Actual365Fixed,
}

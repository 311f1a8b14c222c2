namespace CreditStream.Pricing;

/// <summary>What a curve's rate means.</summary>
public enum RateType
{
    /// <summary>The coupon that prices a bullet bond at par.</summary>
    Par,

    /// <summary>A continuously compounded zero rate, ACT/365F.</summary>
    Zero,
}

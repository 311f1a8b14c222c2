namespace CreditStream.Pricing.Bonds;

/// <summary>A bond's price at one yield, with the moments that give its derivatives. Time is in periods.</summary>
/// <param name="PeriodDiscount">The discount factor over one period.</param>
/// <param name="LogPrice">The logarithm of the dirty price.</param>
/// <param name="Duration">Macaulay's duration: the mean of the payment times, weighted by present value.</param>
/// <param name="Dispersion">The variance of the payment times, weighted by present value.</param>
internal readonly record struct PriceMoments(
    double PeriodDiscount,
    double LogPrice,
    double Duration,
    double Dispersion
);

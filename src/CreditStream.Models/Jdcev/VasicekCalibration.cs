using CreditStream.Models.Estimation;

namespace CreditStream.Models.Jdcev;

/// <summary>Fits a <see cref="Vasicek"/> short rate to a discount curve, by least squares on zero rates.</summary>
internal static class VasicekCalibration
{
    /// <summary>One day's curve says next to nothing about volatility, so δ is fixed at a usual value.</summary>
    private const double Delta = 0.01;

    // κ stays within this factor of its usual value, which is from 0.05 to 1.8.
    private const double UsualKappa = 0.3;
    private const double KappaFactor = 6;

    private const double FirstStep = 0.5;
    private const double Tolerance = 1e-6;
    private const int MaxEvaluations = 500;

    private static readonly double[] FittedYears = [0.5, 1, 2, 3, 5, 7, 10];

    public static Vasicek Fit(DiscountCurve curve)
    {
        double SquaredError(double[] point) => Math.Pow(FitError(ModelAt(point), curve).Bp, 2);

        var longRatePct = ZeroRatePct(curve, FittedYears[^1]);
        var shortRatePct = ZeroRatePct(curve, FittedYears[0]);
        double[] start = [0, longRatePct, shortRatePct];
        var best = NelderMead.Minimise(SquaredError, start, FirstStep, Tolerance, MaxEvaluations);
        return ModelAt(best);
    }

    /// <summary>The root mean square by which the model misses the curve's zero rates.</summary>
    public static BasisPoints FitError(Vasicek model, DiscountCurve curve)
    {
        double ZeroRateError(double years) => Math.Log(model.Discount(years) / curve.Discount(years)) / years;

        var meanSquare = FittedYears.Average(years => Math.Pow(ZeroRateError(years), 2));
        return Rate.FromFraction(Math.Sqrt(meanSquare)).ToBasisPoints();
    }

    /// <summary>
    /// The search has an unbounded coordinate for κ. It takes θ and r₀ in percent, so that one size of step suits
    /// all three.
    /// </summary>
    private static Vasicek ModelAt(double[] point)
    {
        var kappa = UsualKappa * Math.Pow(KappaFactor, Math.Tanh(point[0]));
        var theta = Rate.FromPercent(point[1]);
        var shortRate = Rate.FromPercent(point[2]);
        return new Vasicek(kappa, theta.Fraction, Delta, shortRate.Fraction);
    }

    private static double ZeroRatePct(DiscountCurve curve, double years)
    {
        var overWholeTerm = Rate.FromFraction(-Math.Log(curve.Discount(years)));
        return overWholeTerm.Percent / years;
    }
}

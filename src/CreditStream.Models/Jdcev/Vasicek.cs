using CreditStream.Pricing;

namespace CreditStream.Models;

/// <summary>The short rate dr = κ(θ − r)dt + δ dW.</summary>
internal sealed record Vasicek(double Kappa, double Theta, double Delta, double R0)
{
    // One day's curve says next to nothing about volatility.
    private const double UsualDelta = 0.01;

    private static readonly double[] FittedYears = [0.5, 1, 2, 3, 5, 7, 10];

    /// <summary>Least squares on zero rates, with κ between 0.05 and 1.8.</summary>
    public static Vasicek Fit(DiscountCurve curve)
    {
        static Vasicek At(double[] point) =>
            new(0.3 * Math.Pow(6, Math.Tanh(point[0])), point[1] / 100, UsualDelta, point[2] / 100);
        double ZeroPct(double years) => -100 * Math.Log(curve.Discount(years)) / years;
        return At(
            Simplex.Minimise(
                point => Math.Pow(At(point).FitErrorBp(curve), 2),
                [0, ZeroPct(FittedYears[^1]), ZeroPct(FittedYears[0])],
                0.5,
                1e-6,
                500
            )
        );
    }

    public double FitErrorBp(DiscountCurve curve) =>
        1e4
        * Math.Sqrt(
            FittedYears.Average(years => Math.Pow(Math.Log(Discount(years) / curve.Discount(years)) / years, 2))
        );

    public double Mean(double years) => Theta + ((R0 - Theta) * Math.Exp(-Kappa * years));

    public double Deviation(double years) => Delta * Math.Sqrt((1 - Math.Exp(-2 * Kappa * years)) / (2 * Kappa));

    public double Discount(double years)
    {
        var duration = (1 - Math.Exp(-Kappa * years)) / Kappa;
        var variance = Delta * Delta / (Kappa * Kappa) * (years - duration - (Kappa * duration * duration / 2));
        return Math.Exp((variance / 2) - (Theta * years) - ((R0 - Theta) * duration));
    }
}

namespace CreditStream.Models.Jdcev;

/// <summary>The short rate dr = κ(θ − r)dt + δ dW, which starts at r₀. Rates are fractions a year.</summary>
internal sealed record Vasicek(double Kappa, double Theta, double Delta, double R0)
{
    /// <summary>The expected short rate so many years from now.</summary>
    public double Mean(double years) => Theta + ((R0 - Theta) * Math.Exp(-Kappa * years));

    /// <summary>The standard deviation of the short rate so many years from now.</summary>
    public double Deviation(double years) => Delta * Math.Sqrt((1 - Math.Exp(-2 * Kappa * years)) / (2 * Kappa));

    /// <summary>The price of a riskless zero-coupon bond, from the mean and variance of the integrated rate.</summary>
    public double Discount(double years)
    {
        var duration = (1 - Math.Exp(-Kappa * years)) / Kappa;
        var variance = Delta * Delta / (Kappa * Kappa) * (years - duration - (Kappa * duration * duration / 2));
        return Math.Exp((variance / 2) - (Theta * years) - ((R0 - Theta) * duration));
    }
}

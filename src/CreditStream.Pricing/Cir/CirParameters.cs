namespace CreditStream.Pricing;

/// <summary>
/// The default intensity's dynamics, dλ = (α − βλ)dt + σ√λ dZ, with time in years. Each parameter may be
/// zero, and the Feller condition need not hold.
/// </summary>
public sealed record CirParameters(double Alpha, double Beta, double Sigma)
{
    /// <summary>α = 0.0004, β = 0.04, σ = 0.025.</summary>
    public static CirParameters Default { get; } = new(0.0004, 0.04, 0.025);

    /// <summary>The probability of no default within <paramref name="years"/>, from today's intensity.</summary>
    public double Survival(double intensity, double years) => At(years).Survival(intensity);

    /// <summary>The closed form's coefficients at one time.</summary>
    /// <remarks>
    /// The usual A(t) raises a number near 1 to the power 2α/σ², which overflows for small σ. With
    /// φ = √(β² + 2σ²), δ = φ − β = 2σ²/(φ + β), u = (1 − e^(−φt))/φ and x = δu/2, the same functions are
    ///     b = −B = u/(1 − x),   b′ = e^(−φt)/(1 − x)²,   ln A = −α∫b = −2α(t + u·ln(1 − x)/x)/(φ + β).
    /// The last bracket still cancels as φ → 0, so its two second-order remainders are taken by series.
    /// </remarks>
    internal CirCoefficients At(double years)
    {
        var phi = Math.Sqrt((Beta * Beta) + (2 * Sigma * Sigma));
        var phiShare = phi == 0 ? 0.5 : phi / (phi + Beta);
        var delta = phi == 0 ? 0 : 2 * Sigma * Sigma / (phi + Beta);
        var deltaShare = phi == 0 ? 0 : delta / (phi + Beta);

        var decay = Math.Exp(-phi * years);
        var remainder = ExpRemainder(phi * years, decay);
        var u = phi * years < 0.5 ? years * (1 - (phi * years * remainder)) : (1 - decay) / phi;
        var x = delta * u / 2;
        var b = u / (1 - x);
        var integralOfB = (2 * phiShare * years * years * remainder) - (deltaShare * u * u * LogRemainder(x));
        return new CirCoefficients(-Alpha * integralOfB, -b, Alpha * b, decay / ((1 - x) * (1 - x)));
    }

    /// <summary>(e^(−z) − 1 + z)/z².</summary>
    private static double ExpRemainder(double z, double decay)
    {
        if (z >= 0.5)
        {
            return (decay - 1 + z) / (z * z);
        }

        double sum = 0.5,
            term = 0.5;
        for (var k = 3; Math.Abs(term) > 1e-17; k++)
        {
            term *= -z / k;
            sum += term;
        }

        return sum;
    }

    /// <summary>(−ln(1 − x) − x)/x², for x from 0 to ½.</summary>
    private static double LogRemainder(double x)
    {
        if (x >= 0.1)
        {
            return (-Math.Log(1 - x) - x) / (x * x);
        }

        double sum = 0,
            power = 1;
        for (var k = 2; power > 1e-17; k++)
        {
            sum += power / k;
            power *= x;
        }

        return sum;
    }
}

/// <summary>At one time: survival is exp(LogA + B·λ), and the default density is survival × (HazardBase + HazardSlope·λ).</summary>
internal readonly record struct CirCoefficients(double LogA, double B, double HazardBase, double HazardSlope)
{
    public double Survival(double intensity) => Math.Exp(LogA + (B * intensity));
}

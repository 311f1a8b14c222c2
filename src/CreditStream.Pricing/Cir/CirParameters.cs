using CreditStream.Pricing.Cir;

namespace CreditStream.Pricing;

/// <summary>
/// The default intensity's dynamics, dλ = (α − βλ)dt + σ√λ dZ, with time in years and λ as a fraction
/// a year. Each parameter may be zero, and the Feller condition need not hold.
/// </summary>
/// <remarks>Making the parameters checks nothing. <see cref="CirPremium"/> checks their ranges.</remarks>
/// <param name="Alpha">α, the drift at zero intensity, from 0 to 10. The intensity reverts to α/β.</param>
/// <param name="Beta">β, the speed of mean reversion a year, from 0 to 50.</param>
/// <param name="Sigma">σ, the volatility, from 0 to 10.</param>
public sealed record CirParameters(double Alpha, double Beta, double Sigma)
{
    // Below these sizes the remainders' closed forms lose digits to cancellation, and their series are used.
    private const double ExpSeriesLimit = 0.5;
    private const double LogSeriesLimit = 0.1;

    /// <summary>Both series sum to about ½, so a term this small is below rounding.</summary>
    private const double NegligibleTerm = 1e-17;

    /// <summary>α = 0.0004, β = 0.04, σ = 0.025.</summary>
    public static CirParameters Default { get; } = new(0.0004, 0.04, 0.025);

    /// <summary>Finds the probability of no default within some time.</summary>
    /// <param name="intensity">Today's intensity, as a fraction a year: 0.02 for 200 bp.</param>
    /// <param name="years">The time in years, 0 or more.</param>
    /// <returns>The probability as a fraction, or NaN when an argument is NaN.</returns>
    public double Survival(double intensity, double years) => At(years).Survival(intensity);

    /// <summary>The closed form's coefficients at one time.</summary>
    /// <remarks>
    /// The usual A(t) raises a number near 1 to the power 2α/σ², which overflows for small σ. With
    ///     φ = √(β² + 2σ²),   δ = φ − β = 2σ²/(φ + β),
    ///     u = (1 − e^(−φt))/φ,   x = δu/2,
    /// the same functions are
    ///     b = −B = u/(1 − x),   b′ = e^(−φt)/(1 − x)²,
    ///     ln A = −α∫b = −2α(t + u·ln(1 − x)/x)/(φ + β).
    /// The last bracket still cancels as φ → 0, so its two second-order remainders are taken by series.
    /// </remarks>
    internal CirCoefficients At(double years)
    {
        var phi = Math.Sqrt((Beta * Beta) + (2 * Sigma * Sigma));
        var phiShare = phi == 0 ? 0.5 : phi / (phi + Beta);
        var delta = phi == 0 ? 0 : 2 * Sigma * Sigma / (phi + Beta);
        var deltaShare = phi == 0 ? 0 : delta / (phi + Beta);

        var z = phi * years;
        var decay = Math.Exp(-z);
        var remainder = ExpRemainder(z, decay);
        var u = z < ExpSeriesLimit ? years * (1 - (z * remainder)) : (1 - decay) / phi;
        var x = delta * u / 2;
        var b = u / (1 - x);
        var derivativeOfB = decay / ((1 - x) * (1 - x));
        var integralOfB = (2 * phiShare * years * years * remainder) - (deltaShare * u * u * LogRemainder(x));
        return new CirCoefficients(
            LogA: -Alpha * integralOfB,
            B: -b,
            HazardBase: Alpha * b,
            HazardSlope: derivativeOfB
        );
    }

    /// <summary>(e^(−z) − 1 + z)/z², given z and e^(−z).</summary>
    private static double ExpRemainder(double z, double decay)
    {
        if (z >= ExpSeriesLimit)
        {
            return (decay - 1 + z) / (z * z);
        }

        var term = 0.5;
        var sum = term;
        for (var k = 3; Math.Abs(term) > NegligibleTerm; k++)
        {
            term *= -z / k;
            sum += term;
        }

        return sum;
    }

    /// <summary>(−ln(1 − x) − x)/x², for x from 0 to ½.</summary>
    private static double LogRemainder(double x)
    {
        if (x >= LogSeriesLimit)
        {
            return (-Math.Log(1 - x) - x) / (x * x);
        }

        var sum = 0.0;
        var power = 1.0;
        for (var k = 2; power > NegligibleTerm; k++)
        {
            sum += power / k;
            power *= x;
        }

        return sum;
    }
}

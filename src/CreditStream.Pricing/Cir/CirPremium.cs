using MathNet.Numerics.RootFinding;

namespace CreditStream.Pricing;

/// <summary>How a CDS premium is paid.</summary>
public enum PremiumFormula
{
    /// <summary>Continuously, until default or maturity.</summary>
    Continuous,

    /// <summary>Each quarter, with default mid-quarter and the accrued premium paid.</summary>
    Quarterly,
}

/// <summary>
/// Converts between today's CIR intensity and the fair CDS premium, for one set of parameters, one curve
/// and one maturity.
/// </summary>
public sealed class CirPremium
{
    /// <summary>The search stops at an intensity of this size. The widest premium in range needs it only at a recovery above 99.9%.</summary>
    private const double MaxIntensity = 8192;

    /// <summary>Series are centred this far apart, up to an intensity of 8.</summary>
    private const double Spacing = 0.125;
    private const int Centres = 65;

    private readonly PremiumSeries _series;
    private readonly Lazy<PremiumLegs> _legs;
    private readonly CirCoefficients _atMaturity;
    private PremiumSeries?[]? _distressed;

    /// <summary>Does the work that does not depend on the intensity. A quarterly maturity is a whole number of quarters.</summary>
    public CirPremium(
        CirParameters parameters,
        DiscountCurve curve,
        double years,
        PremiumFormula formula = PremiumFormula.Continuous
    )
    {
        ArgumentNullException.ThrowIfNull(parameters);
        ArgumentNullException.ThrowIfNull(curve);
        if (!(years is > 0 and <= 100) || (formula == PremiumFormula.Quarterly && !double.IsInteger(4 * years)))
        {
            throw new ArgumentOutOfRangeException(
                nameof(years),
                years,
                "Expected up to 100 years, in whole quarters for the quarterly premium."
            );
        }

        if (parameters is not { Alpha: >= 0 and <= 10, Beta: >= 0 and <= 50, Sigma: >= 0 and <= 10 })
        {
            throw new ArgumentOutOfRangeException(
                nameof(parameters),
                parameters,
                "Expected α and σ from 0 to 10, and β from 0 to 50."
            );
        }

        _legs = new(() => PremiumLegs.For(parameters, curve, years, formula, MaxIntensity));
        _series = new PremiumSeries(PremiumLegs.For(parameters, curve, years, formula, 1), 0);
        _atMaturity = parameters.At(years);
    }

    /// <summary>The fair premium at an intensity.</summary>
    public BasisPoints PremiumFromIntensity(Rate intensity, RecoveryRate recovery) =>
        Rate.FromFraction(PremiumFromIntensity(intensity.Fraction, recovery.Loss)).ToBasisPoints();

    /// <summary>
    /// The intensity that makes a premium fair, or NaN when none does. A premium below the one at zero
    /// intensity gives a negative result, by continuing the formula.
    /// </summary>
    public Rate IntensityFromPremium(BasisPoints premium, RecoveryRate recovery) =>
        Rate.FromFraction(IntensityFromPremium(premium.ToRate().Fraction, recovery.Loss));

    /// <summary>The probability of default before maturity.</summary>
    public double DefaultProbability(Rate intensity) => 1 - _atMaturity.Survival(intensity.Fraction);

    internal double PremiumFromIntensity(double intensity, double loss) => loss * _legs.Value.Ratio(intensity);

    internal double IntensityFromPremium(double premium, double loss) =>
        _series.TrySolve(premium / loss, out var intensity) ? intensity : SolveFar(premium / loss, intensity);

    /// <summary>Tries the series nearest an estimate, building it on first use. Which one answers depends on the ratio alone.</summary>
    private double SolveFar(double ratio, double estimate)
    {
        for (var tries = 0; tries < 3 && Math.Round(estimate / Spacing) is >= 1 and < Centres and var nearest; tries++)
        {
            var series = (_distressed ??= new PremiumSeries?[Centres])[(int)nearest] ??= new PremiumSeries(
                _legs.Value,
                nearest * Spacing
            );
            if (series.TrySolve(ratio, out estimate))
            {
                return estimate;
            }
        }

        return SolveByBracketing(ratio);
    }

    private double SolveByBracketing(double ratio)
    {
        var legs = _legs.Value;
        var scale = Math.Max(1, Math.Abs(ratio));
        double Gap(double intensity) => (legs.Ratio(intensity) - ratio) / scale;

        var direction = Gap(0) < 0 ? 1 : -1;
        for (double near = 0, far = direction * 0.5; Math.Abs(far) <= MaxIntensity; near = far, far *= 2)
        {
            if (Gap(far) * direction >= 0)
            {
                return Brent.TryFindRoot(Gap, Math.Min(near, far), Math.Max(near, far), 1e-13, 200, out var root)
                    ? root
                    : double.NaN;
            }
        }

        return double.NaN;
    }
}

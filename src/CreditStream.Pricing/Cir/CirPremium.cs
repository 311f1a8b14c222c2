using CreditStream.Pricing.Cir;

namespace CreditStream.Pricing;

/// <summary>
/// Converts between today's CIR intensity and the fair CDS premium, for one set of parameters, one curve
/// and one maturity.
/// </summary>
/// <remarks>
/// <para>
/// With survival Q, default density f and discount factors D, the fair continuous premium is
/// loss × ∫f·D dt / ∫Q·D dt, which is the value of the protection over the value of an annuity.
/// </para>
/// <para>
/// The constructor does the work that does not depend on the intensity, so keep an instance for many quotes. A result
/// never depends on earlier calls, and threads may share an instance.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// var cds = new CirPremium(CirParameters.Default, DiscountCurve.Flat(Rate.FromPercent(4)), years: 5);
/// Rate intensity = cds.IntensityFromPremium(new BasisPoints(120), RecoveryRate.FromFraction(0.4));
/// double probability = cds.DefaultProbability(intensity);
/// </code>
/// </example>
public sealed class CirPremium
{
    private readonly CirCoefficients _atMaturity;

    /// <summary>Inverts the premia of all but distressed issuers.</summary>
    private readonly PremiumSeries _seriesAtZero;

    /// <summary>Legs that suit any intensity. They are costly and seldom needed, so they are lazy.</summary>
    private readonly Lazy<PremiumLegs> _legs;

    /// <summary>Made on first use. Threads that race make searches that give equal answers.</summary>
    private IntensitySearch? _search;

    /// <summary>Prepares the conversions for one contract.</summary>
    /// <param name="parameters">The intensity's dynamics.</param>
    /// <param name="curve">The curve that discounts both legs. Protection starts on its date.</param>
    /// <param name="years">
    /// The time to maturity in years, above 0 and at most 100. A quarterly premium needs whole quarters.
    /// </param>
    /// <param name="formula">How the premium is paid.</param>
    /// <exception cref="ArgumentNullException">
    /// <paramref name="parameters"/> or <paramref name="curve"/> is null.
    /// </exception>
    /// <exception cref="ArgumentOutOfRangeException">
    /// α or σ is not from 0 to 10, β is not from 0 to 50, <paramref name="years"/> is not as described, or
    /// <paramref name="formula"/> is undefined. NaN is in no range.
    /// </exception>
    public CirPremium(
        CirParameters parameters,
        DiscountCurve curve,
        double years,
        PremiumFormula formula = PremiumFormula.Continuous
    )
    {
        ArgumentNullException.ThrowIfNull(parameters);
        ArgumentNullException.ThrowIfNull(curve);
        CirChecks.ThrowIfInvalid(years, formula);
        CirChecks.ThrowIfInvalid(parameters);

        var ordinaryLegs = PremiumLegs.For(parameters, curve, years, formula, PremiumLegs.MaxOrdinaryIntensity);
        _seriesAtZero = new PremiumSeries(ordinaryLegs, centre: 0);
        _legs = new(() => PremiumLegs.For(parameters, curve, years, formula, IntensitySearch.MaxIntensity));
        _atMaturity = parameters.At(years);
    }

    /// <summary>Finds the fair premium at an intensity.</summary>
    /// <param name="intensity">Today's default intensity. A negative one continues the formula below zero.</param>
    /// <param name="recovery">The share of the notional that is recovered after a default.</param>
    /// <returns>The premium a year, or NaN when the intensity is NaN.</returns>
    public BasisPoints PremiumFromIntensity(Rate intensity, RecoveryRate recovery)
    {
        var premium = PremiumFromIntensity(intensity.Fraction, recovery.Loss);
        return Rate.FromFraction(premium).ToBasisPoints();
    }

    /// <summary>Finds the intensity that makes a premium fair.</summary>
    /// <param name="premium">The running premium a year.</param>
    /// <param name="recovery">The share of the notional that is recovered after a default.</param>
    /// <returns>
    /// Today's default intensity. A premium below the one at zero intensity gives a negative result, by continuing the
    /// formula. The result is NaN when no intensity gives the premium: when it is NaN, when the recovery is 100%, or
    /// when a quarterly premium is above eight times the loss.
    /// </returns>
    public Rate IntensityFromPremium(BasisPoints premium, RecoveryRate recovery)
    {
        var intensity = IntensityFromPremium(premium.ToRate().Fraction, recovery.Loss);
        return Rate.FromFraction(intensity);
    }

    /// <summary>Finds the risk-neutral probability of default before maturity.</summary>
    /// <param name="intensity">Today's default intensity.</param>
    /// <returns>
    /// The probability as a fraction. It can be negative when the intensity is, and is NaN when the intensity is NaN.
    /// </returns>
    public double DefaultProbability(Rate intensity) => 1 - _atMaturity.Survival(intensity.Fraction);

    /// <summary>
    /// The premium at an intensity of zero, which the drift α alone makes. A lower one needs λ &lt; 0.
    /// </summary>
    internal Rate PremiumAtZero(RecoveryRate recovery) =>
        Rate.FromFraction(recovery.Loss * _seriesAtZero.RatioAtCentre);

    /// <summary>The fair premium, with every quantity as a fraction.</summary>
    internal double PremiumFromIntensity(double intensity, double loss) => loss * _legs.Value.Ratio(intensity);

    /// <summary>The intensity or NaN, with every quantity as a fraction.</summary>
    internal double IntensityFromPremium(double premium, double loss)
    {
        var ratio = premium / loss;
        if (_seriesAtZero.TrySolve(ratio, out var intensity))
        {
            return intensity;
        }

        _search ??= new IntensitySearch(_legs.Value);
        return _search.Solve(ratio, estimate: intensity);
    }
}

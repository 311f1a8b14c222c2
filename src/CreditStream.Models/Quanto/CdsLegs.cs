namespace CreditStream.Models.Quanto;

/// <summary>The legs of a CDS with a continuous premium and a lognormal intensity, carried forward in time.</summary>
/// <remarks>
/// The approximation is that the intensity stays lognormal among the paths that survive, so that two numbers describe
/// it: its mean and the variance of its logarithm. Defaults take the worst paths first, which lowers both.
/// </remarks>
/// <param name="Years">The time that the legs have reached.</param>
/// <param name="IntensityMultiple">The survivors' mean intensity, as a multiple of the current level.</param>
/// <param name="LogVariance">The variance of the logarithm of the survivors' intensity.</param>
/// <param name="RiskyDiscount">The probability of survival times the discount factor.</param>
/// <param name="Protection">The value of 1 paid at a default so far.</param>
/// <param name="Annuity">The value of a premium of 1 a year so far.</param>
internal readonly record struct CdsLegs(
    double Years,
    double IntensityMultiple,
    double LogVariance,
    double RiskyDiscount,
    double Protection,
    double Annuity
)
{
    /// <summary>The volatility of the intensity, which is 2·|β| times that of solvency.</summary>
    public const double IntensityVolatility = 0.5;

    // A step is accurate only while it is short, both in time and in the defaults that it expects.
    private const double MaxStepYears = 0.5;
    private const double MaxHazardPerStep = 0.4;

    /// <summary>This is twice what the longest tenor needs at the longest step.</summary>
    private const int MaxSteps = 400;

    /// <summary>Below this risky discount factor, later times add nothing of note to either leg.</summary>
    private const double NegligibleDiscount = 1e-9;

    /// <summary>Below this x, (1 − e^(−x))/x loses digits to cancellation, and its series is used.</summary>
    private const double SmallDecay = 1e-5;

    public static CdsLegs AtTimeZero =>
        new(Years: 0, IntensityMultiple: 1, LogVariance: 0, RiskyDiscount: 1, Protection: 0, Annuity: 0);

    /// <summary>The par premium per unit of loss, as a fraction a year.</summary>
    public double ParHazard => Protection / Annuity;

    /// <summary>Moves on to a later time.</summary>
    /// <param name="untilYears">The time to reach.</param>
    /// <param name="level">The level of the intensity until then.</param>
    /// <param name="growth">The rate at which the mean intensity would grow if no path defaulted.</param>
    /// <param name="rate">The discount rate. Like the level and the growth, it is a fraction a year.</param>
    public CdsLegs Advance(double untilYears, double level, double growth, double rate)
    {
        var legs = this;
        var steps = 0;
        while (steps < MaxSteps && legs.Years < untilYears && legs.RiskyDiscount > NegligibleDiscount)
        {
            var meanIntensity = level * legs.IntensityMultiple;
            var longestStep = Math.Min(MaxStepYears, MaxHazardPerStep / meanIntensity);
            var step = Math.Min(untilYears - legs.Years, longestStep);
            legs = legs.Step(step, meanIntensity, growth, rate);
            steps++;
        }

        return legs with
        {
            Years = untilYears,
        };
    }

    /// <summary>The mean of e^(−decay·s) for s from 0 to 1.</summary>
    private static double MeanDecayFactor(double decay)
    {
        if (Math.Abs(decay) < SmallDecay)
        {
            return 1 - (decay / 2);
        }

        return (1 - Math.Exp(-decay)) / decay;
    }

    /// <summary>
    /// Half of the step's growth and diffusion comes before its defaults and half after, which makes it second order.
    /// </summary>
    private CdsLegs Step(double step, double meanIntensity, double growth, double rate)
    {
        var halfGrowth = growth == 0 ? 1 : Math.Exp(growth * step / 2);
        var halfVariance = IntensityVolatility * IntensityVolatility * step / 2;
        var variance = LogVariance + halfVariance;

        // The step's defaults divide the survivors' mean intensity by the selection factor.
        var hazardBeforeSelection = meanIntensity * halfGrowth * step;
        var selection = 1 + (hazardBeforeSelection * variance * (1 + (variance / 2)));
        var hazard = hazardBeforeSelection / Math.Sqrt(selection);
        var survivorsVariance = variance / (1 + (hazardBeforeSelection * variance));

        var decay = hazard + (rate * step);
        var meanDecayFactor = MeanDecayFactor(decay);
        var meanRiskyDiscount = RiskyDiscount * meanDecayFactor;
        return new CdsLegs(
            Years: Years + step,
            IntensityMultiple: IntensityMultiple * (halfGrowth * halfGrowth / selection),
            LogVariance: survivorsVariance + halfVariance,
            RiskyDiscount: RiskyDiscount * (1 - (decay * meanDecayFactor)),
            Protection: Protection + (meanRiskyDiscount * hazard),
            Annuity: Annuity + (meanRiskyDiscount * step)
        );
    }
}

namespace CreditStream.Models;

/// <summary>
/// The legs of a CDS with a continuous premium, carried forward in time. The approximation is that among the paths still
/// alive the intensity stays lognormal, so that two numbers describe it: its mean, as a multiple of the current level, and
/// the variance of its logarithm. Defaults take the worst paths first, which lowers both.
/// </summary>
internal readonly record struct Survivors(
    double Years,
    double Multiple,
    double Variance,
    double Weight,
    double Protection,
    double Annuity
)
{
    private const double LongestStepYears = 0.5,
        GreatestHazardPerStep = 0.4,
        NegligibleWeight = 1e-9;
    private const int MostSteps = 400;

    /// <summary>The weight is survival times discount.</summary>
    public static Survivors Start => new(0, 1, 0, 1, 0, 0);

    /// <summary>The premium per unit of loss.</summary>
    public double Hazard => Protection / Annuity;

    /// <summary>Moves on to a later time under one level of intensity, whose mean grows at the given rate before defaults.</summary>
    public Survivors Advance(double until, double level, double growth, double rate)
    {
        var (time, multiple, variance, weight, protection, annuity) = this;
        for (var i = 0; i < MostSteps && time < until && weight > NegligibleWeight; i++)
        {
            // Half of the step's diffusion comes before its defaults and half after, which makes the step second order.
            var step = Math.Min(until - time, Math.Min(LongestStepYears, GreatestHazardPerStep / (level * multiple)));
            var halfGrowth = growth == 0 ? 1 : Math.Exp(growth * step / 2);
            var halfVariance = Quanto.IntensityVolatility * Quanto.IntensityVolatility * step / 2;
            variance += halfVariance;
            var exposure = level * multiple * halfGrowth * step;
            var thinning = 1 + (exposure * variance * (1 + (variance / 2)));
            var hazard = exposure / Math.Sqrt(thinning);
            var decay = hazard + (rate * step);
            var meanWeight = Math.Abs(decay) < 1e-5 ? 1 - (decay / 2) : (1 - Math.Exp(-decay)) / decay;
            protection += weight * meanWeight * hazard;
            annuity += weight * meanWeight * step;
            weight *= 1 - (decay * meanWeight);
            multiple *= halfGrowth * halfGrowth / thinning;
            variance = (variance / (1 + (exposure * variance))) + halfVariance;
            time += step;
        }

        return new Survivors(until, multiple, variance, weight, protection, annuity);
    }
}

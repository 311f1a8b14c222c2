namespace CreditStream.Pricing;

/// <summary>The two legs as polynomials in the intensity, so that inverting a premium needs no exponentials.</summary>
/// <remarks>
/// Each leg is Σ weight·e^(Bλ). Taking out e^(B̄λ), which cancels in their ratio, leaves exponents of at most
/// <see cref="MaxExponent"/> within the radius, where the Taylor series is exact to rounding.
/// </remarks>
internal sealed class PremiumSeries
{
    private const int Terms = 15;
    private const double MaxExponent = 0.6;
    private const int MaxNewtonSteps = 10;

    private readonly double[] _protection = new double[Terms];
    private readonly double[] _annuity = new double[Terms];
    private readonly double _radius;

    public PremiumSeries(PremiumLegs legs)
    {
        var middle = (legs.Nodes[0].B + legs.Nodes[^1].B) / 2;
        _radius = Math.Min(1, MaxExponent / (legs.Nodes[0].B - middle));
        foreach (var node in legs.Nodes)
        {
            double power = 1, previous = 0;
            for (var k = 0; k < Terms; k++)
            {
                _protection[k] += (node.Protection * power) + (node.ProtectionSlope * previous);
                _annuity[k] += node.Annuity * power;
                previous = power;
                power *= (node.B - middle) / (k + 1);
            }
        }
    }

    /// <summary>Finds the intensity with protection/annuity = <paramref name="ratio"/>. False when it lies outside the radius.</summary>
    public bool TrySolve(double ratio, out double intensity)
    {
        ReadOnlySpan<double> protection = _protection, annuity = _annuity;
        double c0 = protection[0] - (ratio * annuity[0]), c1 = protection[1] - (ratio * annuity[1]), c2 = protection[2] - (ratio * annuity[2]);
        intensity = -c0 * c1 / ((c1 * c1) - (c0 * c2));
        for (var i = 0; i < MaxNewtonSteps && Math.Abs(intensity) <= _radius; i++)
        {
            double value = 0, slope = 0;
            for (var k = Terms - 1; k >= 0; k--)
            {
                slope = (slope * intensity) + value;
                value = (value * intensity) + (protection[k] - (ratio * annuity[k]));
            }

            var step = value / slope;
            intensity -= step;

            // Newton's error is the square of the step.
            if (Math.Abs(step) < 5e-8)
            {
                return slope > 0;
            }
        }

        return false;
    }
}

namespace CreditStream.Pricing;

/// <summary>The intensity as a polynomial in the premium, near one intensity, so that inverting a premium needs no search.</summary>
internal sealed class PremiumSeries
{
    /// <summary>How far from its centre a series is trusted, in intensity.</summary>
    private const double Radius = 0.25;

    private const int Terms = InverseSeries.Order + 1;

    private readonly InverseSeries _inverse;
    private readonly double _centre;
    private readonly double _ratio;
    private readonly double _reach;

    public PremiumSeries(PremiumLegs legs, double centre)
    {
        // Each leg is Σ weight·e^(Bλ). A common factor cancels in their ratio, and taking out the middle one keeps the terms small.
        Span<double> ratio = stackalloc double[Terms],
            annuity = stackalloc double[Terms];
        var middle = (legs.Nodes[0].B + legs.Nodes[^1].B) / (2 + (2 * centre));
        foreach (ref readonly var node in legs.Nodes.AsSpan())
        {
            double power = centre == 0 ? 1 : Math.Exp(node.B * centre),
                previous = 0,
                protection = node.Protection + (node.ProtectionSlope * centre);
            for (var k = 0; k < Terms; k++)
            {
                ratio[k] += (protection * power) + (node.ProtectionSlope * previous);
                annuity[k] += node.Annuity * power;
                previous = power;
                power *= (node.B - middle) / (k + 1);
            }
        }

        for (var k = 0; k < Terms; k++)
        {
            for (var j = 0; j < k; j++)
            {
                ratio[k] -= ratio[j] * annuity[k - j];
            }

            ratio[k] /= annuity[0];
        }

        (_inverse, _centre, _ratio) = (new InverseSeries(ratio), centre, ratio[0]);
        _reach = Math.Min(_inverse.Reach, Radius * ratio[1]);
    }

    /// <summary>Finds the intensity with protection/annuity = <paramref name="ratio"/>. Out of reach it gives false and the tangent's estimate.</summary>
    public bool TrySolve(double ratio, out double intensity)
    {
        var distance = ratio - _ratio;
        var isNear = Math.Abs(distance) <= _reach;
        intensity = _centre + (isNear ? _inverse.At(distance) : _inverse.SlopeAtZero * distance);
        return isNear;
    }
}

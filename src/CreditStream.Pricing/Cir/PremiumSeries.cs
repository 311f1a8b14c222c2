using CreditStream.Pricing.Numerics;

namespace CreditStream.Pricing.Cir;

/// <summary>
/// The intensity as a polynomial in the premium, near one intensity, so that inverting a premium needs no search.
/// </summary>
/// <remarks>A ratio here is protection over annuity, which is the premium for each unit of loss.</remarks>
internal sealed class PremiumSeries
{
    /// <summary>How far from its centre a series is trusted, in intensity.</summary>
    private const double Radius = 0.25;

    private const int Terms = InverseSeries.ForwardTerms;

    private readonly InverseSeries _inverse;
    private readonly double _centre;
    private readonly double _ratioAtCentre;

    /// <summary>How far from the centre's ratio the series is used.</summary>
    private readonly double _reach;

    /// <param name="legs">The legs, which must be accurate around the centre.</param>
    /// <param name="centre">The intensity about which the series is expanded.</param>
    public PremiumSeries(PremiumLegs legs, double centre)
    {
        Span<double> protection = stackalloc double[Terms];
        Span<double> annuity = stackalloc double[Terms];
        ExpandLegs(legs, centre, protection, annuity);

        Span<double> ratio = stackalloc double[Terms];
        Divide(protection, annuity, ratio);

        _inverse = new InverseSeries(ratio);
        _centre = centre;
        _ratioAtCentre = ratio[0];
        _reach = Math.Min(_inverse.Reach, Radius * ratio[1]);
    }

    public double RatioAtCentre => _ratioAtCentre;

    /// <summary>Finds the intensity that gives a ratio.</summary>
    /// <returns>False when the ratio is out of reach. The intensity is then the tangent's estimate.</returns>
    public bool TrySolve(double ratio, out double intensity)
    {
        var distance = ratio - _ratioAtCentre;
        if (Math.Abs(distance) <= _reach)
        {
            intensity = _centre + _inverse.At(distance);
            return true;
        }

        intensity = _centre + (_inverse.SlopeAtZero * distance);
        return false;
    }

    /// <summary>Adds up each leg's Taylor coefficients in the distance of the intensity from the centre.</summary>
    private static void ExpandLegs(PremiumLegs legs, double centre, Span<double> protection, Span<double> annuity)
    {
        // Each leg is Σ weight·e^(Bλ). A common factor cancels in their ratio, and taking out the middle one
        // keeps the terms small. A higher intensity gives early times more weight, which moves the middle toward 0.
        var commonB = (legs.Nodes[0].B + legs.Nodes[^1].B) / (2 + (2 * centre));
        foreach (ref readonly var node in legs.Nodes.AsSpan())
        {
            var protectionAtCentre = node.ProtectionAt(centre);
            var exponentialTerm = centre == 0 ? 1 : Math.Exp(node.B * centre);
            var previousTerm = 0.0;
            for (var k = 0; k < Terms; k++)
            {
                protection[k] += (protectionAtCentre * exponentialTerm) + (node.ProtectionSlope * previousTerm);
                annuity[k] += node.Annuity * exponentialTerm;
                previousTerm = exponentialTerm;
                exponentialTerm *= (node.B - commonB) / (k + 1);
            }
        }
    }

    /// <summary>Long division of one power series by another.</summary>
    private static void Divide(ReadOnlySpan<double> dividend, ReadOnlySpan<double> divisor, Span<double> quotient)
    {
        for (var k = 0; k < Terms; k++)
        {
            var remainder = dividend[k];
            for (var j = 0; j < k; j++)
            {
                remainder -= quotient[j] * divisor[k - j];
            }

            quotient[k] = remainder / divisor[0];
        }
    }
}

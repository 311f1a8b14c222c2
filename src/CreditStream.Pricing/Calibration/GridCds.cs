using CreditStream.Pricing.Cir;
using CreditStream.Pricing.Longstaff;

namespace CreditStream.Pricing.Calibration;

/// <summary>Both legs of a CDS on one curve, as weights on the <see cref="Grid"/>.</summary>
/// <remarks>Protection weighs survival and the default density, and the annuity weighs survival alone.</remarks>
internal readonly struct GridCds
{
    /// <summary>Newton's method needs only a few steps, so a search that takes this many is not converging.</summary>
    private const int MaxNewtonSteps = 30;

    /// <summary>Newton's error goes as the square of its step, so after one this small it is negligible.</summary>
    private const double LastNewtonStep = 2e-4;

    private static readonly CirParameters NoDynamics = new(0, 0, 0);

    private readonly Grid _protectionOnSurvival;
    private readonly Grid _protectionOnDensity;
    private readonly Grid _annuity;

    public GridCds(DiscountCurve curve, double years, PremiumFormula formula)
    {
        // With no dynamics, B is minus the time and a node's weights are the curve's alone.
        var legs = PremiumLegs.For(NoDynamics, curve, years, formula, PremiumLegs.MaxOrdinaryIntensity);
        foreach (var node in legs.Nodes)
        {
            var weights = Grid.WeightsAt(years: -node.B, amount: 1);
            _protectionOnSurvival += node.Protection * weights;
            _protectionOnDensity += node.ProtectionSlope * weights;
            _annuity += node.Annuity * weights;
        }
    }

    /// <summary>The fair premium: loss × protection / annuity.</summary>
    public BasisPoints Premium(in Grid survival, in Grid hazard, double loss)
    {
        var protection = (survival * (_protectionOnSurvival + (hazard * _protectionOnDensity))).Sum();
        var annuity = (survival * _annuity).Sum();
        var lossBp = Rate.FromFraction(loss).ToBasisPoints().Bp;
        return new BasisPoints(lossBp * protection / annuity);
    }

    /// <summary>The intensity that makes a premium fair, as a fraction, or NaN when none is found.</summary>
    /// <remarks>This is Newton's method on the contract's value, protection − annuity × premium/loss.</remarks>
    public double SolveIntensity(GridModel model, Rate premium, double loss)
    {
        var ratio = premium.Fraction / loss;
        var valueOnSurvival = _protectionOnSurvival + (-ratio * _annuity);
        var slopeThroughHazard = model.HazardSlope * _protectionOnDensity;

        // With no dynamics the intensity would be the ratio itself.
        var intensity = ratio;
        for (var i = 0; i < MaxNewtonSteps; i++)
        {
            var survival = model.Survival(intensity);
            var values = survival * (valueOnSurvival + (model.Hazard(intensity) * _protectionOnDensity));
            var derivatives = (values * model.B) + (survival * slopeThroughHazard);
            var step = values.Sum() / derivatives.Sum();
            intensity -= step;
            if (double.IsNaN(step) || Math.Abs(step) < LastNewtonStep)
            {
                return intensity;
            }
        }

        return double.NaN;
    }
}

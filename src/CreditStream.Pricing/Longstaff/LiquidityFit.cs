namespace CreditStream.Pricing;

/// <summary>Finds the liquidity premium γ that minimises the squared yield errors of some bonds, by Gauss-Newton steps.</summary>
internal static class LiquidityFit
{
    private const int MaxSteps = 30;

    /// <summary>Yields are so nearly linear in γ that a step leaves about a thousandth of itself to go.</summary>
    private const double LastStep = 5e-5;

    /// <summary>γ, or NaN when none is found. The grid serves where it is accurate, and the exact prices elsewhere.</summary>
    public static double Solve(GridModel model, ReadOnlySpan<GridBond> bonds, double intensity, double loss, double guess) =>
        model.IsSmoothAt(intensity, guess) ? OnGrid(model, bonds, intensity, loss, guess, LastStep).Gamma : Exactly(model.Model, bonds, intensity, loss, guess);

    /// <summary>γ and the sum of squared errors there.</summary>
    public static (double Gamma, double Squares) OnGrid(GridModel model, ReadOnlySpan<GridBond> bonds, double intensity, double loss, double gamma, double lastStep)
    {
        var recoveryRate = (1 - loss) * model.Hazard(intensity);
        for (var i = 0; i < MaxSteps; i++)
        {
            var discount = model.RiskyDiscount(intensity, gamma);
            double gradient = 0, curvature = 0, squares = 0;
            foreach (var bond in bonds)
            {
                var (error, slope) = bond.Misfit(discount, recoveryRate);
                (gradient, curvature, squares) = (gradient + (error * slope), curvature + (slope * slope), squares + (error * error));
            }

            var step = -gradient / curvature;
            gamma += step;
            if (!(Math.Abs(step) >= lastStep))
            {
                return (gamma, squares + (step * gradient));
            }
        }

        return (double.NaN, double.NaN);
    }

    public static double Exactly(LongstaffModel model, ReadOnlySpan<GridBond> bonds, double intensity, double loss, double gamma)
    {
        const double Bump = 1e-6;
        for (var i = 0; i < MaxSteps; i++)
        {
            double gradient = 0, curvature = 0;
            foreach (var bond in bonds)
            {
                double Yield(double at) => bond.Bond.YieldFromDirtyPrice(model.DirtyPrice(bond.Bond, bond.Curve, bond.TradeDate, intensity, at, loss));
                var yield = Yield(gamma);
                var slope = (Yield(gamma + Bump) - yield) / Bump;
                (gradient, curvature) = (gradient + ((yield - bond.Yield) * slope), curvature + (slope * slope));
            }

            var step = Math.Clamp(-gradient / curvature, -0.5 - Math.Abs(gamma), 0.5 + Math.Abs(gamma));
            gamma += step;
            if (!(Math.Abs(step) >= 1e-8))
            {
                return gamma;
            }
        }

        return double.NaN;
    }
}

namespace CreditStream.Pricing;

/// <summary>Finds the liquidity premium γ that minimises the squared yield errors of some bonds.</summary>
internal static class LiquidityFit
{
    private const int MaxSteps = 30;

    /// <summary>Over a step this small the yields are quadratic in γ to about 0.001 bp.</summary>
    private const double LastStep = 2e-3;

    /// <summary>γ, or NaN when none is found. The grid serves where it is accurate, and the exact prices elsewhere.</summary>
    public static double Solve(GridModel model, ReadOnlySpan<GridBond> bonds, double intensity, double loss, double guess) =>
        model.IsSmoothAt(intensity, guess) ? OnGrid(model, bonds, intensity, loss, guess).Gamma : Exactly(model.Model, bonds, intensity, loss, guess);

    /// <summary>γ and the sum of squared errors there.</summary>
    public static (double Gamma, double Squares) OnGrid(GridModel model, ReadOnlySpan<GridBond> bonds, double intensity, double loss, double gamma)
    {
        var recoveryRate = (1 - loss) * model.Hazard(intensity);
        for (var i = 0; i < MaxSteps; i++)
        {
            var discount = model.RiskyDiscount(intensity, gamma);

            // The sum of squares after a step δ is about squares + 2·gradient·δ + (linear + bending)·δ² + cubic·δ³.
            double squares = 0, gradient = 0, linear = 0, bending = 0, cubic = 0;
            foreach (var bond in bonds)
            {
                var (error, slope, bend) = bond.Misfit(discount, recoveryRate);
                (squares, gradient, linear) = (squares + (error * error), gradient + (error * slope), linear + (slope * slope));
                (bending, cubic) = (bending + (error * bend), cubic + (slope * bend));
            }

            // Far from a fit the sum need not be convex, and Gauss-Newton's slower step is the safe one.
            var isConvex = bending > -0.5 * linear;
            var curvature = isConvex ? linear + bending : linear;
            var step = -gradient / curvature;
            if (!(Math.Abs(step) >= (isConvex ? LastStep : 1e-6)))
            {
                step *= 1 - (1.5 * cubic * step / curvature);
                return (gamma + step, squares + (step * ((2 * gradient) + (step * (curvature + (step * cubic))))));
            }

            gamma += step;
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

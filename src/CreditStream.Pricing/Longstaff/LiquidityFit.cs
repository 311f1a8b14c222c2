using System.Runtime.InteropServices;
using CreditStream.Pricing.Numerics;

namespace CreditStream.Pricing.Longstaff;

/// <summary>
/// Finds the liquidity premium γ that minimises the squared yield errors of some bonds. Rates are fractions.
/// </summary>
internal static class LiquidityFit
{
    /// <summary>Newton's method needs only a few steps, so a fit that takes this many is not converging.</summary>
    private const int MaxSteps = 30;

    /// <summary>Over a step this small the yields are quadratic in γ to about 0.001 bp.</summary>
    private const double LastStepOnGrid = 1e-3;

    /// <summary>With exact prices, the fit ends on a step of less than a hundredth of a basis point.</summary>
    private const double LastExactStep = 1e-6;

    /// <summary>An exact step moves γ by at most this plus its own size, so that a poor one cannot run away.</summary>
    private const double MaxExactStepAtZero = 0.5;

    /// <summary>A quadrature that was laid out for one γ suits any other within this distance.</summary>
    private const double QuadratureReach = 0.25;

    /// <summary>Finds γ, or NaN when there is none.</summary>
    /// <remarks>
    /// The grid serves where it is accurate, at the answer as well as the guess, and the exact prices elsewhere.
    /// </remarks>
    public static double Solve(
        GridModel model,
        ReadOnlySpan<GridBond> bonds,
        double intensity,
        double loss,
        double guess
    )
    {
        if (model.IsSmoothAt(intensity, guess))
        {
            var gamma = SolveOnGrid(model, bonds, intensity, loss, guess).Gamma;
            if (model.IsSmoothAt(intensity, gamma))
            {
                return gamma;
            }
        }

        return SolveExactly(model.Model, bonds, intensity, loss, guess);
    }

    /// <summary>Finds γ and the sum of squared yield errors there. Both are NaN when there is no fit.</summary>
    public static (double Gamma, double SquaredErrors) SolveOnGrid(
        GridModel model,
        ReadOnlySpan<GridBond> bonds,
        double intensity,
        double loss,
        double guess
    )
    {
        var recoveryFlow = (1 - loss) * model.Hazard(intensity);
        var gamma = guess;
        for (var i = 0; i < MaxSteps; i++)
        {
            var riskyDiscount = model.RiskyDiscount(intensity, gamma);
            var squares = default(SumOfSquares);
            foreach (var bond in bonds)
            {
                squares.Add(bond.YieldError(riskyDiscount, recoveryFlow));
            }

            var (step, isLast) = squares.StepToMinimum(LastStepOnGrid);
            gamma += step;
            if (isLast)
            {
                return (gamma, squares.After(step));
            }
        }

        return (double.NaN, double.NaN);
    }

    private static double SolveExactly(
        LongstaffModel model,
        ReadOnlySpan<GridBond> bonds,
        double intensity,
        double loss,
        double guess
    )
    {
        // The parts of a price scale with γ by a plain exponential, and are found again only when their quadrature may
        // no longer suit it.
        var gamma = guess;
        var gammaOfParts = double.NaN;
        var parts = new List<PricePart>[bonds.Length];
        for (var i = 0; i < MaxSteps; i++)
        {
            var canReuseParts = Math.Abs(gamma - gammaOfParts) < QuadratureReach;
            if (!canReuseParts)
            {
                gammaOfParts = gamma;
                for (var j = 0; j < bonds.Length; j++)
                {
                    var bond = bonds[j];
                    parts[j] = model.PartsOfPrice(bond.Bond, bond.Curve, bond.TradeDate, intensity, gamma, loss);
                }
            }

            var squares = default(SumOfSquares);
            for (var j = 0; j < bonds.Length; j++)
            {
                squares.Add(YieldError(bonds[j], parts[j], fallInGamma: gammaOfParts - gamma));
            }

            var (step, isLast) = squares.StepToMinimum(LastExactStep);
            var maxStep = MaxExactStepAtZero + Math.Abs(gamma);
            gamma += Math.Clamp(step, -maxStep, maxStep);
            if (isLast)
            {
                return gamma;
            }
        }

        return double.NaN;
    }

    /// <summary>A bond's yield error, from the parts of its price and the fall in γ since they were found.</summary>
    private static ValueAndDerivatives YieldError(GridBond bond, List<PricePart> parts, double fallInGamma)
    {
        var price = 0.0;
        var firstMoment = 0.0;
        var secondMoment = 0.0;
        foreach (var part in CollectionsMarshal.AsSpan(parts))
        {
            var value = part.Value * Math.Exp(fallInGamma * part.Years);
            price += value;
            firstMoment += value * part.Years;
            secondMoment += value * part.Years * part.Years;
        }

        return bond.YieldError(price, firstMoment, secondMoment);
    }
}

using System.Runtime.InteropServices;

namespace CreditStream.Pricing;

/// <summary>Finds the liquidity premium γ that minimises the squared yield errors of some bonds.</summary>
internal static class LiquidityFit
{
    private const int MaxSteps = 30;

    /// <summary>Over a step this small the yields are quadratic in γ to about 0.001 bp.</summary>
    private const double LastStepOnGrid = 1e-3;

    /// <summary>γ, or NaN when none is found. The grid serves where it is accurate, at the answer as well as the guess, and the exact prices elsewhere.</summary>
    public static double Solve(
        GridModel model,
        ReadOnlySpan<GridBond> bonds,
        double intensity,
        double loss,
        double guess
    ) =>
        model.IsSmoothAt(intensity, guess)
        && OnGrid(model, bonds, intensity, loss, guess).Gamma is var gamma
        && model.IsSmoothAt(intensity, gamma)
            ? gamma
            : Exactly(model.Model, bonds, intensity, loss, guess);

    /// <summary>γ and the sum of squared errors there.</summary>
    public static (double Gamma, double Squares) OnGrid(
        GridModel model,
        ReadOnlySpan<GridBond> bonds,
        double intensity,
        double loss,
        double gamma
    )
    {
        var recoveryRate = (1 - loss) * model.Hazard(intensity);
        for (var i = 0; i < MaxSteps; i++)
        {
            var (discount, squares) = (model.RiskyDiscount(intensity, gamma), default(SumOfSquares));
            foreach (var bond in bonds)
            {
                squares.Add(bond.Misfit(discount, recoveryRate));
            }

            var isLast = squares.Step(LastStepOnGrid, out var step);
            gamma += step;
            if (isLast)
            {
                return (gamma, squares.After(step));
            }
        }

        return (double.NaN, double.NaN);
    }

    public static double Exactly(
        LongstaffModel model,
        ReadOnlySpan<GridBond> bonds,
        double intensity,
        double loss,
        double gamma
    )
    {
        // The parts of a price scale with γ by a plain exponential, and are found again only when their quadrature may no longer suit it.
        var (parts, partsAt) = (new List<(double Years, double Value)>[bonds.Length], double.NaN);
        for (var i = 0; i < MaxSteps; i++)
        {
            var (isNear, squares) = (Math.Abs(gamma - partsAt) < 0.25, default(SumOfSquares));
            partsAt = isNear ? partsAt : gamma;
            for (var j = 0; j < bonds.Length; j++)
            {
                var bond = bonds[j];
                parts[j] = isNear
                    ? parts[j]
                    : model.PartsOfPrice(bond.Bond, bond.Curve, bond.TradeDate, intensity, gamma, loss);
                double price = 0,
                    timed = 0,
                    timedTwice = 0;
                foreach (var (years, value) in CollectionsMarshal.AsSpan(parts[j]))
                {
                    var scaled = value * Math.Exp((partsAt - gamma) * years);
                    (price, timed, timedTwice) = (
                        price + scaled,
                        timed + (scaled * years),
                        timedTwice + (scaled * years * years)
                    );
                }

                squares.Add(bond.Misfit(price, timed, timedTwice));
            }

            var isLast = squares.Step(1e-6, out var step);
            gamma += Math.Clamp(step, -0.5 - Math.Abs(gamma), 0.5 + Math.Abs(gamma));
            if (isLast)
            {
                return gamma;
            }
        }

        return double.NaN;
    }
}

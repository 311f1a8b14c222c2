using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using MathNet.Numerics.Statistics;

namespace CreditStream.Pricing;

/// <summary>How well one set of parameters fits a window, in basis points.</summary>
internal readonly record struct FitQuality(double RmseBp, double? MedianCdsErrorBp);

/// <summary>The parameters to use from now on, which are the previous ones unless the outcome is a fit.</summary>
internal sealed record CalibrationFit(
    CalibrationOutcome Outcome,
    LongstaffModel Model,
    int Days,
    FitQuality? Before,
    FitQuality? After
);

/// <summary>Chooses α, β, σ and η to fit a window of bond yields and CDS tenors, paying a price for moving from the previous ones.</summary>
internal static class Calibrator
{
    /// <summary>Without a CDS curve, only the bonds' slope tells the parameters apart, and that takes time.</summary>
    private const int MinDaysWithoutTenors = 10,
        MinTenorQuotes = 3;

    /// <summary>A shorter window pays more for moving, or one day's scatter would be fitted as if it were the model.</summary>
    private const double AmpleDays = 30;

    private const int MaxEvaluations = 400;
    private const double MinImprovementBp = 1e-6;

    // The optimiser works in these units, in which a move of 1 is a large one for each parameter.
    private static readonly double[] Scale = [0.004, 0.2, 0.08, 0.005];
    private static readonly double[] Upper = [0.1, 1.2, 0.4, 0.03];
    private static readonly double[][] OtherStarts =
    [
        [0.004, 0.1, 0.05, 0.003],
        [0.015, 0.5, 0.15, 0.005],
    ];

    /// <param name="window">The days, in any order.</param>
    /// <param name="previous">The parameters in force.</param>
    /// <param name="formula">The premium formula.</param>
    /// <param name="penalty">What a move of one unit costs, in squared basis points of mean error.</param>
    public static CalibrationFit Fit(
        IReadOnlyList<MarketDay> window,
        LongstaffModel previous,
        PremiumFormula formula,
        double penalty
    )
    {
        if (
            window.Sum(day => day.OtherTenors.Length) < MinTenorQuotes
            && window.Count(day => day.Bonds.Length >= 3) < MinDaysWithoutTenors
        )
        {
            return new CalibrationFit(CalibrationOutcome.TooLittleData, previous, window.Count, null, null);
        }

        var days = window.Select(day => new GridDay(day, formula)).ToArray();
        penalty *= Math.Max(1, AmpleDays / days.Length);
        double[] home = [previous.Cir.Alpha, previous.Cir.Beta, previous.Cir.Sigma, previous.Eta];
        var best = (Cost: double.MaxValue, Values: home);
        double Cost(Vector<double> point)
        {
            // Zero reflects and the upper bounds clamp, so that the simplex needs no constraints.
            var (values, moved) = (new double[4], 0.0);
            for (var i = 0; i < values.Length; i++)
            {
                var free = Math.Abs(point[i]) * Scale[i];
                values[i] = Math.Min(free, Upper[i]);
                moved += Math.Pow((free - Math.Min(home[i], Upper[i])) / Scale[i], 2);
            }

            var cost = MeanSquare(days, ModelOf(values), null) + (penalty * moved);
            best = cost < best.Cost ? (cost, values) : best;
            return double.IsFinite(cost) ? cost : 1e300;
        }

        // A rough search from each start, and then a fine one from the best point found.
        Array.ForEach([home, .. OtherStarts], start => Search(Cost, start, 0.5, 2e-2));
        Search(Cost, best.Values, 0.1, 1e-8);

        var (before, after) = (Measure(days, previous), Measure(days, ModelOf(best.Values)));
        return after is { } fitted && !(before?.RmseBp - fitted.RmseBp < MinImprovementBp)
            ? new CalibrationFit(CalibrationOutcome.Fitted, ModelOf(best.Values), days.Length, before, after)
            : new CalibrationFit(CalibrationOutcome.NoBetterFit, previous, days.Length, before, before);
    }

    private static void Search(Func<Vector<double>, double> cost, double[] start, double step, double tolerance)
    {
        try
        {
            var guess = Vector<double>.Build.Dense(4, i => Math.Min(start[i], Upper[i]) / Scale[i]);
            NelderMeadSimplex.Minimum(
                ObjectiveFunction.Value(cost),
                guess,
                Vector<double>.Build.Dense(4, step),
                tolerance,
                MaxEvaluations
            );
        }
        catch (MaximumIterationsException)
        {
            // The best point so far has been noted by the cost function.
        }
    }

    private static LongstaffModel ModelOf(double[] values) =>
        new(new CirParameters(values[0], values[1], values[2]), values[3]);

    private static double MeanSquare(GridDay[] days, LongstaffModel model, List<double>? cdsErrorsBp)
    {
        var (grid, squares, quotes) = (new GridModel(model), 0.0, 0);
        foreach (var day in days)
        {
            (squares, quotes) = (squares + day.SquaredErrors(grid, cdsErrorsBp), quotes + day.Quotes);
        }

        return Math.Max(squares, 0) / quotes;
    }

    private static FitQuality? Measure(GridDay[] days, LongstaffModel model)
    {
        List<double> cdsErrors = [];
        var rmse = Math.Sqrt(MeanSquare(days, model, cdsErrors));
        return double.IsFinite(rmse)
            ? new FitQuality(rmse, cdsErrors.Count == 0 ? null : cdsErrors.Select(Math.Abs).Median())
            : null;
    }
}

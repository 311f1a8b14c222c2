using CreditStream.Pricing.Longstaff;

namespace CreditStream.Pricing.Calibration;

/// <summary>
/// Chooses α, β, σ and η to fit a window of bond yields and CDS tenors, with a penalty for moving from the previous
/// ones.
/// </summary>
internal static class Calibrator
{
    /// <summary>With this many quotes at other tenors, the CDS curve tells the parameters apart.</summary>
    private const int MinTenorQuotes = 3;

    /// <summary>Without a CDS curve, only the bonds' slope tells the parameters apart, and that takes time.</summary>
    private const int MinDaysWithoutTenors = 10;

    /// <summary>One bond only fixes that day's γ, so a day needs this many to show a slope beyond noise.</summary>
    private const int MinBondsForSlope = 3;

    /// <summary>
    /// A window of fewer days pays more for moving, or one day's scatter would be fitted as if it were the model.
    /// </summary>
    private const double AmpleDays = 30;

    /// <summary>A smaller fall in the error is numerical noise, and not worth a new version.</summary>
    private const double MinImprovementBp = 1e-6;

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
        if (!HasEnoughData(window))
        {
            return new CalibrationFit(CalibrationOutcome.TooLittleData, previous, window.Count, null, null);
        }

        var gridWindow = new GridWindow(window, formula);
        var shortWindowFactor = Math.Max(1, AmpleDays / window.Count);
        var best = ParameterSearch.FindBest(gridWindow, previous, penalty * shortWindowFactor);

        var before = gridWindow.Measure(previous);
        var after = gridWindow.Measure(best);
        // Parameters that need a negative intensity are replaced, even by some that fit less well.
        var previousAreAdmissible = gridWindow.BoundAlpha(previous) == previous;
        if (IsImprovement(previousAreAdmissible ? before : null, after))
        {
            return new CalibrationFit(CalibrationOutcome.Fitted, best, window.Count, before, after);
        }

        return new CalibrationFit(CalibrationOutcome.NoBetterFit, previous, window.Count, before, After: before);
    }

    private static bool HasEnoughData(IReadOnlyList<MarketDay> window)
    {
        var tenorQuotes = window.Sum(day => day.OtherTenors.Length);
        var daysWithSlope = window.Count(day => day.Bonds.Length >= MinBondsForSlope);
        return tenorQuotes >= MinTenorQuotes || daysWithSlope >= MinDaysWithoutTenors;
    }

    /// <summary>Null stands for parameters that cannot be used, and any that can are better.</summary>
    private static bool IsImprovement(FitQuality? before, FitQuality? after)
    {
        if (after is null)
        {
            return false;
        }

        if (before is null)
        {
            return true;
        }

        return before.Value.RmseBp - after.Value.RmseBp >= MinImprovementBp;
    }
}

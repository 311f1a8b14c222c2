using CreditStream.Pricing.Longstaff;
using MathNet.Numerics.Statistics;

namespace CreditStream.Pricing.Calibration;

/// <summary>A window of market days on the <see cref="Grid"/>, which measures how well parameters fit it.</summary>
internal sealed class GridWindow(IReadOnlyList<MarketDay> days, PremiumFormula formula)
{
    /// <summary>The premium from zero intensity is nearly proportional to α, so a few rescalings settle it.</summary>
    private const int AlphaRescalings = 4;

    private readonly GridDay[] _days = [.. days.Select(day => new GridDay(day, formula))];

    /// <summary>The same parameters, with α lowered if some day would otherwise need a negative intensity.</summary>
    public LongstaffModel BoundAlpha(LongstaffModel model)
    {
        var gridModel = new GridModel(model);
        var (survival, hazard) = gridModel.FromZero(alphaShare: 1);
        var tightest = _days.MaxBy(day => day.DriftOvershoot(survival, hazard))!;
        if (!(tightest.DriftOvershoot(survival, hazard) > 1))
        {
            return model;
        }

        var alphaShare = 1.0;
        for (var i = 0; i < AlphaRescalings; i++)
        {
            alphaShare /= tightest.DriftOvershoot(survival, hazard);
            (survival, hazard) = gridModel.FromZero(alphaShare);
        }

        return model with
        {
            Cir = model.Cir with { Alpha = alphaShare * model.Cir.Alpha },
        };
    }

    /// <summary>The mean over all quotes, in squared basis points. It is NaN when a day cannot be priced.</summary>
    /// <param name="model">The parameters to try.</param>
    /// <param name="cdsErrorsBp">If given, it receives the error of each of the other CDS tenors.</param>
    public double MeanSquaredError(LongstaffModel model, List<double>? cdsErrorsBp = null)
    {
        var gridModel = new GridModel(model);
        var squaredErrors = 0.0;
        var quotes = 0;
        foreach (var day in _days)
        {
            squaredErrors += day.SquaredErrors(gridModel, cdsErrorsBp);
            quotes += day.QuoteCount;
        }

        // The bonds' sum is read from a cubic, which can dip just below zero at a perfect fit.
        return Math.Max(squaredErrors, 0) / quotes;
    }

    /// <summary>How well the parameters fit, or null when they cannot price every day.</summary>
    public FitQuality? Measure(LongstaffModel model)
    {
        List<double> cdsErrorsBp = [];
        var rmseBp = Math.Sqrt(MeanSquaredError(model, cdsErrorsBp));
        if (!double.IsFinite(rmseBp))
        {
            return null;
        }

        double? medianCdsErrorBp = cdsErrorsBp.Count == 0 ? null : cdsErrorsBp.Select(Math.Abs).Median();
        return new FitQuality(rmseBp, medianCdsErrorBp);
    }
}

using CreditStream.Pricing;

namespace CreditStream.Models;

/// <summary>A CDS with quarterly premia, default in mid-period and accrued premium paid. A broken term has a short last period.</summary>
internal sealed class QuarterlyCds
{
    private readonly double[] _ends;
    private readonly double[] _discounts;

    public QuarterlyCds(double years, DiscountCurve curve)
    {
        _ends =
        [
            .. Enumerable
                .Range(1, Math.Max(1, (int)Math.Ceiling((4 * years) - 1e-9)))
                .Select(quarter => Math.Min(quarter / 4.0, years)),
        ];
        _discounts = Array.ConvertAll(_ends, curve.Discount);
    }

    public IReadOnlyList<double> PeriodEnds => _ends;

    public double PremiumBp(Func<double, double> defaultProbability, double recovery) =>
        PremiumFromLossBp(defaultProbability, years => (1 - recovery) * defaultProbability(years));

    /// <summary>For a recovery that varies. Both functions are cumulative from time zero, and the loss is a fraction of face.</summary>
    public double PremiumFromLossBp(Func<double, double> defaultProbability, Func<double, double> expectedLoss)
    {
        double protection = 0,
            annuity = 0,
            start = 0,
            defaultedBefore = 0,
            lostBefore = 0;
        for (var j = 0; j < _ends.Length; j++)
        {
            double defaulted = defaultProbability(_ends[j]),
                lost = expectedLoss(_ends[j]);
            protection += _discounts[j] * (lost - lostBefore);
            annuity += _discounts[j] * (_ends[j] - start) * (1 - ((defaulted + defaultedBefore) / 2));
            (start, defaultedBefore, lostBefore) = (_ends[j], defaulted, lost);
        }

        return 1e4 * protection / annuity;
    }
}

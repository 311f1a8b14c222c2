namespace CreditStream.Models.Issuers;

/// <summary>
/// A CDS with quarterly premia. A default happens in the middle of its period, and is settled with the accrued premium
/// at the period's end. A term that is not a whole number of quarters has a short last period.
/// </summary>
internal sealed class QuarterlyCds
{
    public const double PeriodsPerYear = 4;

    /// <summary>A term that passes the end of a period by rounding error alone starts no new period.</summary>
    private const double RoundingAllowance = 1e-9;

    private readonly double[] _periodEnds;
    private readonly double[] _discounts;

    public QuarterlyCds(double years, DiscountCurve curve)
    {
        _periodEnds = new double[PeriodCount(years)];
        for (var period = 0; period < _periodEnds.Length; period++)
        {
            _periodEnds[period] = Math.Min((period + 1) / PeriodsPerYear, years);
        }

        _discounts = Array.ConvertAll(_periodEnds, curve.Discount);
    }

    /// <summary>The end of each period, in years.</summary>
    public IReadOnlyList<double> PeriodEnds => _periodEnds;

    public double Years => _periodEnds[^1];

    /// <summary>The number of periods in a term, which is at least one.</summary>
    public static int PeriodCount(double years)
    {
        var begun = (int)Math.Ceiling((PeriodsPerYear * years) - RoundingAllowance);
        return Math.Max(1, begun);
    }

    /// <summary>The length of a period, in years.</summary>
    public double PeriodLength(int period)
    {
        var start = period > 0 ? _periodEnds[period - 1] : 0;
        return _periodEnds[period] - start;
    }

    /// <summary>The par premium, given the probability of default within any number of years.</summary>
    public double PremiumBp(Func<double, double> defaultProbability, RecoveryRate recovery) =>
        PremiumFromLossBp(defaultProbability, years => recovery.Loss * defaultProbability(years));

    /// <summary>
    /// The par premium for a recovery that varies. Both functions are cumulative from time zero, and the loss is a
    /// fraction of face.
    /// </summary>
    public double PremiumFromLossBp(Func<double, double> defaultProbability, Func<double, double> expectedLoss)
    {
        var (protection, annuity) = Legs(defaultProbability, expectedLoss);
        return Rate.FromFraction(protection).ToBasisPoints().Bp / annuity;
    }

    /// <summary>The values of the protection, and of a premium of 1 a year, as fractions of face.</summary>
    public (double Protection, double Annuity) Legs(
        Func<double, double> defaultProbability,
        Func<double, double> expectedLoss
    )
    {
        var protection = 0.0;
        var annuity = 0.0;
        var defaultedBefore = 0.0;
        var lostBefore = 0.0;
        for (var period = 0; period < _periodEnds.Length; period++)
        {
            var defaulted = defaultProbability(_periodEnds[period]);
            var lost = expectedLoss(_periodEnds[period]);
            var meanSurvival = 1 - ((defaulted + defaultedBefore) / 2);
            protection += _discounts[period] * (lost - lostBefore);
            annuity += _discounts[period] * PeriodLength(period) * meanSurvival;
            defaultedBefore = defaulted;
            lostBefore = lost;
        }

        return (protection, annuity);
    }
}

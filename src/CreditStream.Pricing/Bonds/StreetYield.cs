using System.Runtime.CompilerServices;
using CreditStream.Pricing.Numerics;

namespace CreditStream.Pricing.Bonds;

/// <summary>
/// Price and yield by the street convention: compounded at the coupon frequency, with simple interest
/// in the final period. Yields are fractions, and prices are dirty and per 100.
/// </summary>
/// <remarks>
/// Within about a third of par the yield is a polynomial in ln(price), exact to rounding, and further out that starts
/// a search. Neither uses an earlier answer, so a yield depends on its price alone and comes out the same to the last
/// bit after a restart. The searches work in the log growth, ln(1 + yield/frequency).
/// </remarks>
internal readonly struct StreetYield
{
    /// <summary>Within this many times its reach, the series is still good to 1e-9.</summary>
    private const double ApproximateReaches = 2.5;

    /// <summary>Within this many times its reach, the series starts a search. Beyond that its tangent does.</summary>
    private const double FirstGuessReaches = 4;

    /// <summary>Halley's method usually ends in a few steps. After this many, bracketing takes over.</summary>
    private const int MaxHalleySteps = 9;

    /// <summary>
    /// Halley's error is cubic in the step times the bond's length in periods, so after a step that makes that product
    /// this small only rounding is left.
    /// </summary>
    private const double LastHalleyStep = 5e-5;

    /// <summary>Bracketing looks within plus or minus this log growth, which is far beyond any real yield.</summary>
    private const double MaxLogGrowth = 20;

    /// <summary>A double overflows near e^709, so the growth over all the periods is kept within e^600.</summary>
    private const double MaxTotalLogGrowth = 600;

    private readonly PeriodicCashFlows _flows;
    private readonly double _couponRate;

    /// <summary>One over the price at which the yield is the coupon rate.</summary>
    private readonly double _inverseCentrePrice;

    /// <summary>The yield less the coupon rate, in ln(price/centre). With one payment left it has no reach.</summary>
    private readonly InverseSeries _series;

    /// <param name="frequency">Coupons a year.</param>
    /// <param name="payments">How many payments remain.</param>
    /// <param name="firstPeriod">The time to the next payment, in regular periods.</param>
    /// <param name="lastPeriod">The length of the final period, in regular periods.</param>
    /// <param name="firstCoupon">The next coupon, per 100.</param>
    /// <param name="coupon">A regular coupon, per 100.</param>
    public StreetYield(
        int frequency,
        int payments,
        double firstPeriod,
        double lastPeriod,
        double firstCoupon,
        double coupon
    )
    {
        _flows = new PeriodicCashFlows(frequency, payments, firstPeriod, lastPeriod, firstCoupon, coupon);
        _couponRate = Rate.FromPercent(frequency * coupon).Fraction;

        var centrePrice = BondTerms.Face;
        if (payments > 1)
        {
            (_series, centrePrice) = YieldSeries.Expand(_flows);
        }

        _inverseCentrePrice = 1 / centrePrice;
    }

    private bool IsInFinalPeriod => _flows.Count == 1;

    /// <summary>A payment's amount per 100. The next payment is number 0.</summary>
    public double Cash(int payment) => _flows.Cash(payment);

    public double DirtyPrice(double yield)
    {
        if (IsInFinalPeriod)
        {
            var simpleInterest = yield / _flows.Frequency * _flows.FirstPeriod;
            return Cash(0) / (1 + simpleInterest);
        }

        var moments = _flows.DiscountAt(LogGrowth(yield));
        return Math.Exp(moments.LogPrice);
    }

    /// <summary>−(dP/dy)/P, which is minus the inverse of the yield's derivative in ln(price).</summary>
    public double ModifiedDuration(double yield) => -1 / WithDerivatives(yield).FirstDerivative;

    /// <summary>The yield, or NaN when no yield gives the price.</summary>
    public double Solve(double dirtyPrice)
    {
        var logPriceRatio = Math.Log(dirtyPrice * _inverseCentrePrice);
        if (Math.Abs(logPriceRatio) < _series.Reach)
        {
            return _couponRate + _series.At(logPriceRatio);
        }

        return SolveBeyondSeries(dirtyPrice, logPriceRatio);
    }

    /// <summary>The yield to about 0.0001 bp, with its derivatives in ln(price).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ValueAndDerivatives SolveApproximately(double dirtyPrice)
    {
        var isLogAccurate = LogNearOne.TryCompute(dirtyPrice * _inverseCentrePrice, out var logPriceRatio);
        if (isLogAccurate && Math.Abs(logPriceRatio) < ApproximateReaches * _series.Reach)
        {
            var overCouponRate = _series.WithDerivativesAt(logPriceRatio);
            return overCouponRate with { Value = _couponRate + overCouponRate.Value };
        }

        return WithDerivatives(Solve(dirtyPrice));
    }

    /// <summary>The change in log growth that Halley's method takes toward a price.</summary>
    private static double HalleyStep(in PriceMoments moments, double targetLogPrice)
    {
        var gap = moments.LogPrice - targetLogPrice;
        var duration = moments.Duration;
        var denominator = (duration * duration) - (0.5 * gap * moments.Dispersion);
        if (denominator > 0.5 * duration * duration)
        {
            return gap * duration / denominator;
        }

        // Far from the root the correction can overshoot, while Newton's step is safe on a convex function.
        return gap / duration;
    }

    private double LogGrowth(double yield) => Math.Log(1 + (yield / _flows.Frequency));

    private double SolveBeyondSeries(double dirtyPrice, double logPriceRatio)
    {
        if (dirtyPrice is not > 0)
        {
            return double.NaN;
        }

        if (IsInFinalPeriod)
        {
            var simpleInterest = (Cash(0) / dirtyPrice) - 1;
            return simpleInterest * _flows.Frequency / _flows.FirstPeriod;
        }

        return SolveByHalley(Math.Log(dirtyPrice), GuessLogGrowth(logPriceRatio));
    }

    private double GuessLogGrowth(double logPriceRatio)
    {
        if (Math.Abs(logPriceRatio) < FirstGuessReaches * _series.Reach)
        {
            return LogGrowth(_couponRate + _series.At(logPriceRatio));
        }

        var alongTangent = logPriceRatio * _series.SlopeAtZero / (_flows.Frequency + _couponRate);
        return Math.Log(_flows.GrowthAtCouponRate) + alongTangent;
    }

    /// <summary>Halley's method on ln(price) against the log growth, which is convex and nearly straight.</summary>
    private double SolveByHalley(double targetLogPrice, double logGrowth)
    {
        for (var i = 0; i < MaxHalleySteps; i++)
        {
            var moments = _flows.DiscountAt(logGrowth);
            var step = HalleyStep(moments, targetLogPrice);
            if (Math.Abs(step) * _flows.Count < LastHalleyStep)
            {
                // The step is so small that four terms of the series give its exponential.
                var expOfStep = 1 + (step * (1 + (step * (0.5 + (step / 6)))));
                var growth = expOfStep / moments.PeriodDiscount;
                return _flows.Frequency * (growth - 1);
            }

            logGrowth += step;
        }

        return SolveByBracketing(targetLogPrice);
    }

    private double SolveByBracketing(double targetLogPrice)
    {
        // A local function cannot capture a struct's fields, so it takes a copy.
        var flows = _flows;
        double Gap(double logGrowth) => flows.DiscountAt(logGrowth).LogPrice - targetLogPrice;

        var lowest = -Math.Min(MaxLogGrowth, MaxTotalLogGrowth / flows.Count);
        var root = RootSearch.Find(Gap, lowest, MaxLogGrowth);
        return flows.Frequency * (Math.Exp(root) - 1);
    }

    /// <summary>A yield with its exact derivatives in ln(price).</summary>
    private ValueAndDerivatives WithDerivatives(double yield)
    {
        if (IsInFinalPeriod)
        {
            var inverseYears = _flows.Frequency / _flows.FirstPeriod;
            return new ValueAndDerivatives(yield, -yield - inverseYears, yield + inverseYears);
        }

        var moments = _flows.DiscountAt(LogGrowth(yield));
        var first = -(_flows.Frequency + yield) / moments.Duration;
        var second = -first * (1 + (moments.Dispersion / moments.Duration)) / moments.Duration;
        return new ValueAndDerivatives(yield, first, second);
    }
}

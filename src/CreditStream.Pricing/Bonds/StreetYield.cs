using MathNet.Numerics.RootFinding;

namespace CreditStream.Pricing;

/// <summary>
/// Price and yield by the street convention: compounded at the coupon frequency, with simple interest
/// in the final period.
/// </summary>
/// <remarks>
/// The solver works on ln(price) against x = ln(1 + yield/frequency), which is convex and nearly straight.
/// It always starts from the coupon rate and never from an earlier answer, so a yield depends on its
/// price alone and comes out the same to the last bit after a restart.
/// </remarks>
internal readonly struct StreetYield
{
    private const int MaxHalleySteps = 8;

    private readonly int _frequency;
    private readonly int _payments;
    private readonly double _firstPeriod;
    private readonly double _lastPeriod;
    private readonly double _firstCoupon;
    private readonly double _coupon;
    private readonly double _startX;
    private readonly Anchor _start;

    /// <param name="frequency">Coupons a year.</param>
    /// <param name="payments">How many payments remain.</param>
    /// <param name="firstPeriod">The time to the next payment, in regular periods.</param>
    /// <param name="lastPeriod">The length of the final period, in regular periods.</param>
    /// <param name="firstCoupon">The next coupon, per 100.</param>
    /// <param name="coupon">A regular coupon, per 100.</param>
    public StreetYield(int frequency, int payments, double firstPeriod, double lastPeriod, double firstCoupon, double coupon)
    {
        (_frequency, _payments, _firstPeriod, _lastPeriod, _firstCoupon, _coupon) = (frequency, payments, firstPeriod, lastPeriod, firstCoupon, coupon);
        _startX = Math.Log(1 + (coupon / 100));
        _start = payments > 1 ? At(_startX) : default;
    }

    public double Cash(int payment) =>
        (payment == 0 ? _firstCoupon : payment == _payments - 1 ? _coupon * _lastPeriod : _coupon) + (payment == _payments - 1 ? 100 : 0);

    public double DirtyPrice(double yield) => _payments == 1
        ? Cash(0) / (1 + (yield / _frequency * _firstPeriod))
        : Math.Exp(At(Math.Log(1 + (yield / _frequency))).LogPrice);

    public double Solve(double dirtyPrice)
    {
        if (!(dirtyPrice > 0))
        {
            return double.NaN;
        }

        if (_payments == 1)
        {
            return ((Cash(0) / dirtyPrice) - 1) * _frequency / _firstPeriod;
        }

        var target = Math.Log(dirtyPrice);
        var x = _startX + HalleyStep(_start, target);
        for (var i = 0; i < MaxHalleySteps; i++)
        {
            var at = At(x);
            var step = HalleyStep(at, target);

            // Halley's error is cubic in the step, so after one this small only rounding is left.
            if (Math.Abs(step) * _payments < 5e-5)
            {
                return _frequency * (((1 + (step * (1 + (step * (0.5 + (step / 6)))))) / at.Discount) - 1);
            }

            x += step;
        }

        return SolveByBracketing(target);
    }

    public Anchor AnchorAt(double yield) => _payments == 1 ? default : At(Math.Log(1 + (yield / _frequency)));

    /// <summary>The yield of a price close to the anchor's, to about 0.001 bp from one step, and its slope in ln(price).</summary>
    public (double Yield, double PerLogPrice) SolveNear(in Anchor anchor, double dirtyPrice)
    {
        var step = _payments == 1 ? double.NaN : HalleyStep(anchor, Math.Log(dirtyPrice));
        if (Math.Abs(step) * _payments < 0.03 && Math.Abs(step) < 0.005)
        {
            var growth = (1 + (step * (1 + (step * (0.5 + (step / 6)))))) / anchor.Discount;
            return (_frequency * (growth - 1), -_frequency * growth / (anchor.Duration - (anchor.Dispersion * step)));
        }

        var yield = Solve(dirtyPrice);
        return (yield, _payments == 1 ? -yield - (_frequency / _firstPeriod) : -(_frequency + yield) / AnchorAt(yield).Duration);
    }

    private static double HalleyStep(in Anchor at, double target)
    {
        var gap = at.LogPrice - target;
        var denominator = (at.Duration * at.Duration) - (0.5 * gap * at.Dispersion);

        // Far from the root the correction can overshoot, while Newton's step is safe on a convex function.
        return denominator > 0.5 * at.Duration * at.Duration ? gap * at.Duration / denominator : gap / at.Duration;
    }

    private double SolveByBracketing(double target)
    {
        var self = this;
        var lowest = -Math.Min(20, 600.0 / _payments);
        return Brent.TryFindRoot(x => self.At(x).LogPrice - target, lowest, 20, 1e-13, 200, out var root)
            ? _frequency * (Math.Exp(root) - 1)
            : double.NaN;
    }

    /// <summary>Horner's rule over the payments, carrying the first two moments of their times along.</summary>
    private Anchor At(double x)
    {
        var discount = Math.Exp(-x);
        var time = _payments - 2 + _lastPeriod;
        var sum = Cash(_payments - 1) * (_lastPeriod == 1 ? discount : Math.Exp(-x * _lastPeriod));
        double first = sum * time, second = first * time;
        for (double k = _payments - 2; k > 0; k--)
        {
            sum = (sum + _coupon) * discount;
            first = (first + (_coupon * k)) * discount;
            second = (second + (_coupon * k * k)) * discount;
        }

        sum += _firstCoupon;
        var mean = first / sum;
        return new Anchor(discount, Math.Log(sum) - (x * _firstPeriod), mean + _firstPeriod, (second / sum) - (mean * mean));
    }

    /// <summary>One period's discount factor, ln(price), and the mean and variance of the payment times by present value.</summary>
    internal readonly record struct Anchor(double Discount, double LogPrice, double Duration, double Dispersion);
}

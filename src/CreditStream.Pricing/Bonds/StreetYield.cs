using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics.RootFinding;

namespace CreditStream.Pricing;

/// <summary>
/// Price and yield by the street convention: compounded at the coupon frequency, with simple interest
/// in the final period.
/// </summary>
/// <remarks>
/// Within about a third of par the yield is a polynomial in ln(price), exact to rounding, and further out that starts a search.
/// Neither uses an earlier answer, so a yield depends on its price alone and comes out the same to the last bit after a restart.
/// </remarks>
internal readonly struct StreetYield
{
    private const int MaxHalleySteps = 9;

    private readonly int _frequency;
    private readonly int _payments;
    private readonly double _firstPeriod;
    private readonly double _lastPeriod;
    private readonly double _firstCoupon;
    private readonly double _coupon;
    private readonly double _couponRate;
    private readonly double _perCouponPrice;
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
        (_frequency, _payments, _firstPeriod, _lastPeriod, _firstCoupon, _coupon) = (
            frequency,
            payments,
            firstPeriod,
            lastPeriod,
            firstCoupon,
            coupon
        );
        (_series, var price) = payments > 1 ? Expand() : (default, 100);
        (_couponRate, _perCouponPrice) = (frequency * coupon / 100, 1 / price);
    }

    public double Cash(int payment) =>
        (
            payment == 0 ? _firstCoupon
            : payment == _payments - 1 ? _coupon * _lastPeriod
            : _coupon
        ) + (payment == _payments - 1 ? 100 : 0);

    public double DirtyPrice(double yield) =>
        _payments == 1
            ? Cash(0) / (1 + (yield / _frequency * _firstPeriod))
            : Math.Exp(At(Math.Log(1 + (yield / _frequency))).LogPrice);

    public double Solve(double dirtyPrice)
    {
        var move = Math.Log(dirtyPrice * _perCouponPrice);
        return Math.Abs(move) < _series.Reach ? _couponRate + _series.At(move) : SolveFar(dirtyPrice, move);
    }

    /// <summary>The yield to about 0.0001 bp, with its derivatives in ln(price).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Local SolveRoughly(double dirtyPrice)
    {
        // ln x = 2·atanh((x − 1)/(x + 1)), by a series that is good to 1e-10 here. A call would make the caller's loop spill its vectors.
        var ratio = dirtyPrice * _perCouponPrice;
        var z = (ratio - 1) / (ratio + 1);
        var (z2, z4) = (z * z, z * z * (z * z));
        var move =
            z
            * (
                2
                + (z2 * (2.0 / 3))
                + (z4 * ((2.0 / 5) + (z2 * (2.0 / 7))))
                + (z4 * z4 * ((2.0 / 9) + (z2 * (2.0 / 11)) + (z4 * ((2.0 / 13) + (z2 * (2.0 / 15))))))
            );
        if (!(Math.Abs(move) < 2.5 * _series.Reach && Math.Abs(z) < 0.28))
        {
            return Differentiate(Solve(dirtyPrice));
        }

        var above = _series.Near(move);
        return above with { Value = _couponRate + above.Value };
    }

    private static double HalleyStep(in Anchor at, double target)
    {
        var gap = at.LogPrice - target;
        var denominator = (at.Duration * at.Duration) - (0.5 * gap * at.Dispersion);

        // Far from the root the correction can overshoot, while Newton's step is safe on a convex function.
        return denominator > 0.5 * at.Duration * at.Duration ? gap * at.Duration / denominator : gap / at.Duration;
    }

    /// <summary>The yield's series in ln(price), and the price at which it is centred.</summary>
    private (InverseSeries Series, double Price) Expand()
    {
        // With 1 + yield/frequency = growth·(1 + w), a payment after τ periods is worth (1 + w)^(−τ) times as much: a binomial series.
        const int Terms = InverseSeries.Order + 1;
        var growth = 1 + (_coupon / 100);
        Span<Vector256<double>> sums = stackalloc Vector256<double>[Terms];
        Span<double> times = stackalloc double[4],
            values = stackalloc double[4];
        var discount = Math.Pow(growth, -_firstPeriod);
        for (var first = 0; first < _payments; first += 4)
        {
            for (var i = 0; i < 4; i++, discount /= growth)
            {
                var extra = first + i == _payments - 1 ? _lastPeriod - 1 : 0;
                times[i] = _firstPeriod + first + i + extra;
                values[i] =
                    first + i >= _payments
                        ? 0
                        : Cash(first + i) * discount * (extra == 0 ? 1 : Math.Pow(growth, -extra));
            }

            var (time, term) = (Vector256.Create<double>(times), Vector256.Create<double>(values));
            for (var k = 0; k < Terms; k++)
            {
                sums[k] += term;
                term *= (time + Vector256.Create((double)k)) * (-1.0 / (k + 1));
            }
        }

        // The series of the logarithm follows from price′ = price × (ln price)′.
        Span<double> relative = stackalloc double[Terms],
            log = stackalloc double[Terms];
        var price = sums[0].Total();
        for (var k = 1; k < Terms; k++)
        {
            var sum = k * (relative[k] = sums[k].Total() / price);
            for (var j = 1; j < k; j++)
            {
                sum -= j * log[j] * relative[k - j];
            }

            log[k] = sum / k;
        }

        return (new InverseSeries(log, _frequency * growth), price);
    }

    /// <summary>Halley's method on ln(price) against x = ln(1 + yield/frequency), which is convex and nearly straight.</summary>
    private double SolveFar(double dirtyPrice, double move)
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
        var x =
            Math.Abs(move) < 4 * _series.Reach
                ? Math.Log(1 + ((_couponRate + _series.At(move)) / _frequency))
                : Math.Log(1 + (_coupon / 100)) + (move * _series.SlopeAtZero / (_frequency + _couponRate));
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

    private Local Differentiate(double yield)
    {
        if (_payments == 1)
        {
            return new Local(yield, -yield - (_frequency / _firstPeriod), yield + (_frequency / _firstPeriod));
        }

        var at = At(Math.Log(1 + (yield / _frequency)));
        var slope = -(_frequency + yield) / at.Duration;
        return new Local(yield, slope, -slope * (1 + (at.Dispersion / at.Duration)) / at.Duration);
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
        double first = sum * time,
            second = first * time;
        for (double k = _payments - 2; k > 0; k--)
        {
            sum = (sum + _coupon) * discount;
            first = (first + (_coupon * k)) * discount;
            second = (second + (_coupon * k * k)) * discount;
        }

        sum += _firstCoupon;
        var mean = first / sum;
        return new Anchor(
            discount,
            Math.Log(sum) - (x * _firstPeriod),
            mean + _firstPeriod,
            (second / sum) - (mean * mean)
        );
    }

    /// <summary>One period's discount factor, ln(price), and the mean and variance of the payment times by present value.</summary>
    private readonly record struct Anchor(double Discount, double LogPrice, double Duration, double Dispersion);
}

using System.Runtime.Intrinsics;
using CreditStream.Pricing.Numerics;

namespace CreditStream.Pricing.Bonds;

/// <summary>Expands a bond's yield as a Taylor series in ln(price), where the yield is the coupon rate.</summary>
/// <remarks>
/// Write 1 + yield/frequency = growth·(1 + w), where growth is its value at the coupon rate. A payment after τ
/// periods is then worth (1 + w)^(−τ) times as much as at w = 0, which is a binomial series. The sum of those is the
/// price's series in w. Its logarithm is taken, and that series is inverted.
/// </remarks>
internal static class YieldSeries
{
    private const int Terms = InverseSeries.ForwardTerms;

    /// <summary>The payments are expanded this many at a time, which is the width of a vector.</summary>
    private const int GroupSize = 4;

    /// <summary>Expands the yield of two or more payments.</summary>
    /// <returns>The yield less the coupon rate as a series in ln(price/centre), and the price at that centre.</returns>
    public static (InverseSeries Series, double CentrePrice) Expand(in PeriodicCashFlows flows)
    {
        Span<double> price = stackalloc double[Terms];
        ExpandPrice(flows, price);

        Span<double> logPrice = stackalloc double[Terms];
        ExpandLogarithm(price, logPrice);

        var yieldPerUnitOfW = flows.Frequency * flows.GrowthAtCouponRate;
        return (new InverseSeries(logPrice, yieldPerUnitOfW), price[0]);
    }

    /// <summary>Fills in the coefficients of the price's series in w.</summary>
    private static void ExpandPrice(in PeriodicCashFlows flows, Span<double> coefficients)
    {
        Span<Vector256<double>> sums = stackalloc Vector256<double>[Terms];
        Span<double> times = stackalloc double[GroupSize];
        Span<double> values = stackalloc double[GroupSize];

        var growth = flows.GrowthAtCouponRate;
        var discount = Math.Pow(growth, -flows.FirstPeriod);
        for (var groupStart = 0; groupStart < flows.Count; groupStart += GroupSize)
        {
            for (var place = 0; place < GroupSize; place++)
            {
                // An odd final period moves the last payment off the regular cycle.
                var payment = groupStart + place;
                var offCycle = payment == flows.Count - 1 ? flows.LastPeriod - 1 : 0;
                var offCycleDiscount = offCycle == 0 ? 1 : Math.Pow(growth, -offCycle);

                times[place] = flows.FirstPeriod + groupStart + place + offCycle;
                values[place] = payment < flows.Count ? flows.Cash(payment) * discount * offCycleDiscount : 0;
                discount /= growth;
            }

            var time = Vector256.Create<double>(times);
            var binomialTerm = Vector256.Create<double>(values);
            for (var k = 0; k < Terms; k++)
            {
                sums[k] += binomialTerm;
                binomialTerm *= (time + Vector256.Create((double)k)) * (-1.0 / (k + 1));
            }
        }

        for (var k = 0; k < Terms; k++)
        {
            coefficients[k] = sums[k].Total();
        }
    }

    /// <summary>Fills in the series of ln(f/f(0)) from that of f, by matching terms in f′ = f·(ln f)′.</summary>
    private static void ExpandLogarithm(ReadOnlySpan<double> series, Span<double> logarithm)
    {
        Span<double> relative = stackalloc double[Terms];
        for (var k = 1; k < Terms; k++)
        {
            relative[k] = series[k] / series[0];
            var sum = k * relative[k];
            for (var j = 1; j < k; j++)
            {
                sum -= j * logarithm[j] * relative[k - j];
            }

            logarithm[k] = sum / k;
        }
    }
}

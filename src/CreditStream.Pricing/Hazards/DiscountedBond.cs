using CreditStream.Pricing.Curves;
using CreditStream.Pricing.Dates;

namespace CreditStream.Pricing.Hazards;

/// <summary>A bond's payments on one discount curve, valued at settlement and ready to be put at risk.</summary>
internal sealed class DiscountedBond
{
    /// <summary>Newton's method needs only a few steps, so a search that takes this many is not converging.</summary>
    private const int MaxNewtonSteps = 60;

    /// <summary>Newton's error goes as the square of its step, so after one this small it is negligible.</summary>
    private const double LastNewtonStep = 1e-7;

    private readonly Payment[] _payments;

    /// <summary>The time from which a default costs the first payment.</summary>
    private readonly double _atRiskFrom;

    public DiscountedBond(SettledBond bond, DateOnly tradeDate, DiscountCurve curve)
    {
        var settlementDay = tradeDate.DaysUntil(bond.Settlement);
        var logDiscountAtSettlement = curve.LogDiscounts.At(settlementDay / DateMath.DaysPerYear);
        var segment = 0;
        double DiscountTo(int day) =>
            Math.Exp(curve.LogDiscounts.At(day / DateMath.DaysPerYear, ref segment) - logDiscountAtSettlement);

        var startDay = Math.Max(0, tradeDate.DaysUntil(bond.PeriodStart));
        _atRiskFrom = startDay / DateMath.DaysPerYear;
        _payments = new Payment[bond.PaymentCount];
        for (var i = 0; i < _payments.Length; i++)
        {
            var day = settlementDay + (int)Math.Round(bond.YearsTo(i) * DateMath.DaysPerYear);
            var faceAtDefault = BondTerms.Face * DiscountTo(startDay + ((day - startDay) / 2));
            var value = bond.Cash(i) * DiscountTo(day);
            _payments[i] = new Payment(day / DateMath.DaysPerYear, bond.YearsTo(i), value, faceAtDefault);
            startDay = day;
        }
    }

    /// <summary>The time from the trade date to the last payment.</summary>
    public double MaturityYears => _payments[^1].Years;

    /// <summary>The continuous spread over the curve that gives a dirty price, or NaN when none is found.</summary>
    /// <remarks>This is Newton's method on ln(price), which is convex and nearly straight in the spread.</remarks>
    public Rate ZSpread(double dirtyPrice)
    {
        var spread = 0.0;
        for (var i = 0; i < MaxNewtonSteps; i++)
        {
            var (price, fall) = PriceAtSpread(Rate.FromFraction(spread));
            var step = Math.Log(price / dirtyPrice) * price / fall;
            spread += step;
            if (Math.Abs(step) < LastNewtonStep)
            {
                return Rate.FromFraction(spread);
            }
        }

        return Rate.FromFraction(double.NaN);
    }

    /// <summary>The dirty price at a continuous spread, and its fall for each unit of rise in that spread.</summary>
    public (double Price, double Fall) PriceAtSpread(Rate spread)
    {
        var price = 0.0;
        var fall = 0.0;
        foreach (var payment in _payments)
        {
            var value = payment.Value * Math.Exp(-spread.Fraction * payment.YearsFromSettlement);
            price += value;
            fall += value * payment.YearsFromSettlement;
        }

        return (price, fall);
    }

    /// <summary>The dirty price when a default, in the middle of a coupon period, recovers a share of face.</summary>
    /// <param name="cumulativeHazard">The integral of the hazard rate.</param>
    /// <param name="recovery">The recovery rate.</param>
    /// <param name="hazardFactor">Multiplies every hazard rate.</param>
    public double RiskyPrice(PiecewiseLinear cumulativeHazard, RecoveryRate recovery, double hazardFactor = 1)
    {
        var segment = 0;
        var price = 0.0;
        var survivalBefore = Math.Exp(-hazardFactor * cumulativeHazard.At(_atRiskFrom, ref segment));
        foreach (var payment in _payments)
        {
            var survival = Math.Exp(-hazardFactor * cumulativeHazard.At(payment.Years, ref segment));
            var recovered = recovery.Fraction * payment.FaceAtDefault;
            price += (payment.Value * survival) + (recovered * (survivalBefore - survival));
            survivalBefore = survival;
        }

        return price;
    }

    /// <param name="Years">Its time from the trade date.</param>
    /// <param name="YearsFromSettlement">Its time from settlement.</param>
    /// <param name="Value">Its riskless value.</param>
    /// <param name="FaceAtDefault">The riskless value of the face, paid in the middle of its period.</param>
    private readonly record struct Payment(
        double Years,
        double YearsFromSettlement,
        double Value,
        double FaceAtDefault
    );
}

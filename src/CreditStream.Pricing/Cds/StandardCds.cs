using MathNet.Numerics.RootFinding;

namespace CreditStream.Pricing;

/// <summary>
/// A standard CDS as of one trade date, under the ISDA standard model's conventions: it converts between a
/// conventional spread and points upfront through a flat hazard rate. All amounts are fractions of notional.
/// </summary>
/// <remarks>
/// Protection steps in the day after the trade and cash settles three weekdays after it. Coupons fall on the 20th of
/// March, June, September and December, moved past weekends, and accrue ACT/360; the last includes the maturity
/// date. The buyer pays a full first coupon and is refunded what has accrued, and accrued premium is paid at default.
/// </remarks>
internal sealed class StandardCds
{
    private const double MaxHazard = 200;

    private static readonly DateOnly SemiAnnualRollFrom = new(2015, 12, 20);

    private readonly List<(double SurvivalYears, double Amount)> _coupons = [];
    private readonly List<Stretch> _stretches = [];
    private readonly double _settlementDiscount;

    /// <summary>The curve's time starts at the trade date.</summary>
    public StandardCds(DateOnly tradeDate, DateOnly maturity, DiscountCurve curve)
    {
        ArgumentNullException.ThrowIfNull(curve);
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(maturity, tradeDate);
        var (stepIn, roll) = (tradeDate.AddDays(1), RollOnOrBefore(tradeDate.AddDays(1)));
        roll = Weekday(roll) > stepIn || roll >= maturity ? roll.AddMonths(-3) : roll;
        AccruedYears = Weekday(roll).DaysUntil(stepIn) / 360.0;
        _settlementDiscount = curve.Discount(tradeDate.YearsUntil(BusinessCalendar.WeekendsOnly.Advance(tradeDate, 3)));

        for (; roll < maturity; roll = roll.AddMonths(3))
        {
            var isLast = roll.AddMonths(3) >= maturity;
            var (start, end) = (Weekday(roll), isLast ? maturity.AddDays(1) : Weekday(roll.AddMonths(3)));

            // Protection runs from the start of a day, which is the end of the one before.
            double from = tradeDate.YearsUntil(start.AddDays(-1)),
                to = tradeDate.YearsUntil(end.AddDays(-1));
            _coupons.Add(
                (
                    to,
                    start.DaysUntil(end)
                        / 360.0
                        * curve.Discount(tradeDate.YearsUntil(isLast ? Weekday(maturity) : end))
                )
            );
            AddStretches(curve, Math.Max(from, 0), to, accrualStart: from - (0.5 / DateMath.DaysPerYear));
        }
    }

    /// <summary>The ACT/360 years of coupon that the buyer is refunded. Cash settlement is the upfront less this times the coupon.</summary>
    public double AccruedYears { get; }

    /// <summary>The maturity of the contract quoted for a tenor. It rolls on 20 March and 20 September, and before 20 December 2015 each quarter.</summary>
    public static DateOnly Maturity(DateOnly tradeDate, Tenor tenor)
    {
        var roll = RollOnOrBefore(tradeDate);
        return tenor.After(tradeDate >= SemiAnnualRollFrom && roll.Month is 6 or 12 ? roll : roll.AddMonths(3));
    }

    /// <summary>The clean upfront that the buyer pays, or NaN when no hazard rate gives the spread.</summary>
    public double UpfrontFromSpread(double spread, double coupon, double recovery) =>
        Upfront(Hazard(spread, 0, recovery), coupon, recovery);

    /// <summary>The conventional spread, or NaN when no hazard rate gives the clean upfront.</summary>
    public double SpreadFromUpfront(double upfront, double coupon, double recovery)
    {
        var (protection, annuity) = Legs(Hazard(coupon, upfront, recovery));
        return (1 - recovery) * protection / annuity;
    }

    private static DateOnly Weekday(DateOnly date) => BusinessCalendar.WeekendsOnly.Advance(date, 0);

    private static DateOnly RollOnOrBefore(DateOnly date)
    {
        var roll = new DateOnly(date.Year, date.Month, 20).AddMonths(-(date.Month % 3));
        return roll > date ? roll.AddMonths(-3) : roll;
    }

    private void AddStretches(DiscountCurve curve, double from, double to, double accrualStart)
    {
        foreach (var end in curve.Kinks.ToArray().Where(kink => kink > from && kink < to).Append(to).ToList())
        {
            if (end > from)
            {
                _stretches.Add(
                    new Stretch(
                        from,
                        end - from,
                        curve.Discount(from),
                        Math.Log(curve.Discount(from) / curve.Discount(end)) / (end - from),
                        from - accrualStart
                    )
                );
            }

            from = end;
        }
    }

    private double Hazard(double coupon, double upfront, double recovery)
    {
        double Gap(double hazard) => Upfront(hazard, coupon, recovery) - upfront;
        var high = 0.25;
        while (high < MaxHazard && Gap(high) < 0)
        {
            high *= 4;
        }

        return Brent.TryFindRoot(Gap, 0, high, 1e-13, 200, out var root) ? root : double.NaN;
    }

    private double Upfront(double hazard, double coupon, double recovery)
    {
        var (protection, annuity) = Legs(hazard);
        return ((1 - recovery) * protection) - (coupon * annuity);
    }

    /// <summary>At cash settlement: the protection for each unit of loss, and the clean annuity.</summary>
    private (double Protection, double Annuity) Legs(double hazard)
    {
        double protection = 0,
            annuity = 0;
        foreach (var (years, amount) in _coupons)
        {
            annuity += amount * Math.Exp(-hazard * years);
        }

        foreach (var stretch in _stretches)
        {
            // The mean of e^(−zs) and of s·e^(−zs) for s from 0 to 1, by series where the closed forms cancel.
            var z = (hazard + stretch.Forward) * stretch.Years;
            var mean = Math.Abs(z) < 1e-3 ? 1 - (z * (0.5 - (z * ((1 / 6.0) - (z / 24))))) : (1 - Math.Exp(-z)) / z;
            var moment =
                Math.Abs(z) < 1e-3 ? 0.5 - (z * ((1 / 3.0) - (z * (0.125 - (z / 30))))) : (mean - Math.Exp(-z)) / z;
            var weight = hazard * stretch.Years * stretch.Discount * Math.Exp(-hazard * stretch.Start);
            protection += weight * mean;
            annuity += weight * ((stretch.Accrued * mean) + (stretch.Years * moment)) * DateMath.DaysPerYear / 360;
        }

        return (protection / _settlementDiscount, (annuity / _settlementDiscount) - AccruedYears);
    }

    /// <summary>A span of time with one forward rate, inside one coupon period that has accrued for so many years at its start.</summary>
    private readonly record struct Stretch(double Start, double Years, double Discount, double Forward, double Accrued);
}

using CreditStream.Pricing.Dates;
using CreditStream.Pricing.Numerics;

namespace CreditStream.Pricing.Cds;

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
    private const int CashSettlementDays = 3;

    /// <summary>The ISDA model adds half a day to the premium that has accrued at a default.</summary>
    private const double HalfDayInYears = 0.5 / DateMath.DaysPerYear;

    /// <summary>The search's first upper bound, which holds the hazard rate of all but distressed issuers.</summary>
    private const double FirstHazardBound = 0.25;

    private const double HazardBoundGrowth = 4;

    /// <summary>The bound stops growing here, where default is expected within two days.</summary>
    private const double MaxHazard = 200;

    private static readonly DateOnly SemiAnnualRollFrom = new(2015, 12, 20);

    private readonly List<CouponPayment> _coupons = [];
    private readonly List<ProtectionInterval> _intervals = [];
    private readonly double _settlementDiscount;

    /// <summary>Resolves the contract on a curve whose time starts at the trade date.</summary>
    public StandardCds(DateOnly tradeDate, DateOnly maturity, DiscountCurve curve)
    {
        ArgumentNullException.ThrowIfNull(curve);
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(maturity, tradeDate);

        var cashSettlement = BusinessCalendar.WeekendsOnly.Advance(tradeDate, CashSettlementDays);
        _settlementDiscount = curve.Discount(tradeDate.YearsUntil(cashSettlement));

        var stepIn = tradeDate.AddDays(1);
        var firstRoll = RollThatStartsAccrual(stepIn, maturity);
        AccruedYears = CdsRollDates.FollowingWeekday(firstRoll).DaysUntil(stepIn) / DateMath.DaysPer360Year;

        for (var roll = firstRoll; roll < maturity; roll = CdsRollDates.Next(roll))
        {
            AddCouponPeriod(tradeDate, roll, maturity, curve);
        }
    }

    /// <summary>
    /// The ACT/360 years of coupon that the buyer is refunded. Cash settlement is the upfront less this times the
    /// coupon.
    /// </summary>
    public double AccruedYears { get; }

    /// <summary>
    /// The maturity of the contract quoted for a tenor. It rolls on 20 March and 20 September, and before
    /// 20 December 2015 each quarter.
    /// </summary>
    public static DateOnly Maturity(DateOnly tradeDate, Tenor tenor)
    {
        var lastRoll = CdsRollDates.OnOrBefore(tradeDate);
        var isJuneOrDecember = lastRoll.Month is 6 or 12;
        var wasRollSkipped = isJuneOrDecember && tradeDate >= SemiAnnualRollFrom;
        var tenorStart = wasRollSkipped ? lastRoll : CdsRollDates.Next(lastRoll);
        return tenor.After(tenorStart);
    }

    /// <summary>The clean upfront that the buyer pays, or NaN when no hazard rate gives the spread.</summary>
    public double UpfrontFromSpread(double spread, double coupon, double recovery)
    {
        // The conventional spread is the coupon at which there would be no upfront.
        var loss = RecoveryRate.FromFraction(recovery).Loss;
        var hazard = ImpliedHazard(coupon: spread, upfront: 0, loss);
        return Upfront(hazard, coupon, loss);
    }

    /// <summary>The conventional spread, or NaN when no hazard rate gives the clean upfront.</summary>
    public double SpreadFromUpfront(double upfront, double coupon, double recovery)
    {
        var loss = RecoveryRate.FromFraction(recovery).Loss;
        var hazard = ImpliedHazard(coupon, upfront, loss);
        var (protection, annuity) = Legs(hazard);
        return loss * protection / annuity;
    }

    /// <summary>The unadjusted start of the coupon period that is running when protection steps in.</summary>
    private static DateOnly RollThatStartsAccrual(DateOnly stepIn, DateOnly maturity)
    {
        var roll = CdsRollDates.OnOrBefore(stepIn);
        var hasStartedPeriod = CdsRollDates.FollowingWeekday(roll) <= stepIn && roll < maturity;
        return hasStartedPeriod ? roll : CdsRollDates.Previous(roll);
    }

    private void AddCouponPeriod(DateOnly tradeDate, DateOnly roll, DateOnly maturity, DiscountCurve curve)
    {
        var nextRoll = CdsRollDates.Next(roll);
        var isLast = nextRoll >= maturity;
        var accrualStart = CdsRollDates.FollowingWeekday(roll);
        var paymentDate = CdsRollDates.FollowingWeekday(isLast ? maturity : nextRoll);
        var accrualEnd = isLast ? maturity.AddDays(1) : paymentDate;

        // Protection runs from the start of a day, which is the end of the one before.
        var startYears = tradeDate.YearsUntil(accrualStart.AddDays(-1));
        var endYears = tradeDate.YearsUntil(accrualEnd.AddDays(-1));

        var yearFraction = accrualStart.DaysUntil(accrualEnd) / DateMath.DaysPer360Year;
        var discount = curve.Discount(tradeDate.YearsUntil(paymentDate));
        _coupons.Add(new CouponPayment(endYears, yearFraction * discount));
        AddProtection(curve, Math.Max(startYears, 0), endYears, accruesFrom: startYears - HalfDayInYears);
    }

    /// <summary>Covers a coupon period with intervals that end at the curve's kinks. Times are in years.</summary>
    private void AddProtection(DiscountCurve curve, double start, double periodEnd, double accruesFrom)
    {
        while (start < periodEnd)
        {
            var end = Math.Min(curve.KinkAfter(start), periodEnd);
            var length = end - start;
            var startDiscount = curve.Discount(start);
            var forward = Math.Log(startDiscount / curve.Discount(end)) / length;
            _intervals.Add(new ProtectionInterval(start, length, startDiscount, forward, start - accruesFrom));
            start = end;
        }
    }

    /// <summary>The flat hazard rate at which a contract with this coupon is worth this upfront, or NaN.</summary>
    private double ImpliedHazard(double coupon, double upfront, double loss)
    {
        double Gap(double hazard) => Upfront(hazard, coupon, loss) - upfront;

        var upperBound = FirstHazardBound;
        while (upperBound < MaxHazard && Gap(upperBound) < 0)
        {
            upperBound *= HazardBoundGrowth;
        }

        return RootSearch.Find(Gap, 0, upperBound);
    }

    private double Upfront(double hazard, double coupon, double loss)
    {
        var (protection, annuity) = Legs(hazard);
        return (loss * protection) - (coupon * annuity);
    }

    /// <summary>The protection for each unit of loss and the clean annuity, both valued at cash settlement.</summary>
    private (double Protection, double Annuity) Legs(double hazard)
    {
        var annuity = 0.0;
        foreach (var coupon in _coupons)
        {
            annuity += coupon.DiscountedYearFraction * Math.Exp(-hazard * coupon.SurvivalYears);
        }

        var protection = 0.0;
        foreach (var interval in _intervals)
        {
            var (mean, firstMoment) = DecayIntegrals.Over((hazard + interval.Forward) * interval.Length);
            var survivalToStart = Math.Exp(-hazard * interval.Start);
            var defaultWeight = hazard * interval.Length * interval.StartDiscount * survivalToStart;
            protection += defaultWeight * mean;

            // The premium that has accrued by a default is paid then. Model time is ACT/365F, and premium is ACT/360.
            var accruedAtDefault = (interval.AccruedAtStart * mean) + (interval.Length * firstMoment);
            annuity += defaultWeight * accruedAtDefault * DateMath.DaysPerYear / DateMath.DaysPer360Year;
        }

        var cleanAnnuity = (annuity / _settlementDiscount) - AccruedYears;
        return (protection / _settlementDiscount, cleanAnnuity);
    }

    /// <summary>A coupon for each unit of premium, and how long the issuer must survive for it to be paid.</summary>
    private readonly record struct CouponPayment(double SurvivalYears, double DiscountedYearFraction);

    /// <summary>A span of time with one forward rate, inside one coupon period.</summary>
    /// <param name="Start">Years from the trade date.</param>
    /// <param name="Length">The span's length in years.</param>
    /// <param name="StartDiscount">The discount factor at its start.</param>
    /// <param name="Forward">The continuously compounded forward rate over it.</param>
    /// <param name="AccruedAtStart">The years for which the coupon has accrued by its start.</param>
    private readonly record struct ProtectionInterval(
        double Start,
        double Length,
        double StartDiscount,
        double Forward,
        double AccruedAtStart
    );
}

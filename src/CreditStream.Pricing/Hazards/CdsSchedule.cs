using CreditStream.Pricing.Cds;
using CreditStream.Pricing.Dates;

namespace CreditStream.Pricing.Hazards;

/// <summary>The coupon periods that all standard CDS of one trade date share, on one discount curve.</summary>
/// <remarks>It grows as longer contracts are asked for, so one instance serves one thread.</remarks>
internal sealed class CdsSchedule
{
    private const int CashSettlementDays = 3;

    private readonly List<CdsPeriod> _periods = [];

    /// <summary>The unadjusted roll date on which the next period to be added starts.</summary>
    private DateOnly _nextRoll;

    /// <param name="tradeDate">The date from which all times count.</param>
    /// <param name="curve">The discount curve.</param>
    public CdsSchedule(DateOnly tradeDate, DiscountCurve curve)
    {
        TradeDate = tradeDate;
        Curve = curve;

        var roll = CdsRollDates.OnOrBefore(tradeDate);
        _nextRoll = CdsRollDates.FollowingWeekday(roll) <= tradeDate ? roll : CdsRollDates.Previous(roll);

        var stepIn = tradeDate.AddDays(1);
        var accruedYears = CdsRollDates.FollowingWeekday(_nextRoll).DaysUntil(stepIn) / DateMath.DaysPer360Year;
        var cashSettlement = BusinessCalendar.WeekendsOnly.Advance(tradeDate, CashSettlementDays);
        Rebate = accruedYears * DiscountTo(cashSettlement);
    }

    public DateOnly TradeDate { get; }

    public DiscountCurve Curve { get; }

    /// <summary>The value of the accrued premium that a buyer is refunded, for each unit of spread.</summary>
    public double Rebate { get; }

    /// <summary>A regular period. The one that is running on the trade date is number 0.</summary>
    public CdsPeriod this[int index] => _periods[index];

    /// <summary>The contract that ends on a date after the trade date.</summary>
    public CdsContract ContractTo(DateOnly maturity)
    {
        var regularPeriods = 0;
        while (PeriodAt(regularPeriods).Payment < maturity)
        {
            regularPeriods++;
        }

        // The last period ends on the maturity itself, and counts that day too.
        var start = _periods[regularPeriods].Start;
        var last = Period(start, CdsRollDates.FollowingWeekday(maturity), start.DaysUntil(maturity) + 1);
        return new CdsContract(this, regularPeriods, last, TradeDate.YearsUntil(maturity));
    }

    private CdsPeriod PeriodAt(int index)
    {
        if (index == _periods.Count)
        {
            var start = CdsRollDates.FollowingWeekday(_nextRoll);
            _nextRoll = CdsRollDates.Next(_nextRoll);
            var payment = CdsRollDates.FollowingWeekday(_nextRoll);
            _periods.Add(Period(start, payment, start.DaysUntil(payment)));
        }

        return _periods[index];
    }

    private CdsPeriod Period(DateOnly start, DateOnly payment, int accrualDays)
    {
        // Protection runs from the start of a day, which is the end of the one before. The ISDA model adds half a day
        // to the premium that has accrued at a default.
        var accruesFrom = (TradeDate.DaysUntil(start) - 1 - 0.5) / DateMath.DaysPerYear;
        var lastDayAtRisk = payment.AddDays(-1);
        var coupon = accrualDays / DateMath.DaysPer360Year * DiscountTo(payment) / DiscountTo(lastDayAtRisk);
        return new CdsPeriod(start, payment, accruesFrom, TradeDate.YearsUntil(lastDayAtRisk), coupon);
    }

    private double DiscountTo(DateOnly date) => Curve.Discount(TradeDate.YearsUntil(date));
}

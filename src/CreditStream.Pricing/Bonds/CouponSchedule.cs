using CreditStream.Pricing.Dates;

namespace CreditStream.Pricing.Bonds;

/// <summary>
/// A bond's unadjusted coupon dates. They lie on a cycle through maturity, or through the first coupon
/// when that is off maturity's cycle. Period <c>i</c> is the one that ends on cycle date <c>i</c>.
/// </summary>
internal readonly struct CouponSchedule
{
    /// <summary>Stands for the first period of a bond whose regular periods go back without end.</summary>
    private const int NoFirstPeriod = int.MinValue;

    private readonly BondTerms _terms;
    private readonly int _monthsPerPeriod;
    private readonly bool _paysOnMonthEnds;
    private readonly int _firstPeriod;

    /// <summary>Cycle date 0.</summary>
    private readonly DateOnly _anchor;

    public CouponSchedule(BondTerms terms)
    {
        _terms = terms;
        _monthsPerPeriod = DateMath.MonthsPerYear / terms.Frequency;
        _paysOnMonthEnds = terms.Maturity.IsMonthEnd() && (terms.FirstCoupon?.IsMonthEnd() ?? true);
        _anchor = terms.Maturity;
        if (terms.FirstCoupon is { } firstCoupon)
        {
            var isOnMaturityCycle = CycleDate(IndexOnOrBefore(firstCoupon)) == firstCoupon;
            if (!isOnMaturityCycle)
            {
                _anchor = firstCoupon;
            }

            _firstPeriod = IndexOnOrBefore(firstCoupon);
            AccrualStart = terms.AccrualStart ?? CycleDate(_firstPeriod - 1);
        }
        else
        {
            _firstPeriod = terms.AccrualStart is { } accrualStart ? IndexAfter(accrualStart) : NoFirstPeriod;
            AccrualStart = terms.AccrualStart;
        }

        LastPeriod = IndexAfter(terms.Maturity.AddDays(-1));
    }

    /// <summary>When interest starts, or null when the terms give neither that date nor a first coupon.</summary>
    public DateOnly? AccrualStart { get; }

    public int LastPeriod { get; }

    /// <summary>The period in which a date accrues. A coupon date opens the next period.</summary>
    public int PeriodOf(DateOnly date) => Math.Max(IndexAfter(date), _firstPeriod);

    /// <summary>The date of the coupon that ends a period.</summary>
    public DateOnly End(int period) => period == LastPeriod ? _terms.Maturity : CycleDate(period);

    /// <summary>A period's length in regular periods: exactly 1 unless it is odd.</summary>
    public double Length(int period)
    {
        var end = End(period);
        var isRegular = Start(period) == CycleDate(period - 1) && end == CycleDate(period);
        return isRegular ? 1 : Elapsed(period, end);
    }

    /// <summary>How much of a period has accrued by a date, in regular periods.</summary>
    public double Elapsed(int period, DateOnly date)
    {
        var start = Start(period);
        return _terms.DayCount switch
        {
            DayCount.Thirty360 => Periods(DateMath.Days30360(start, date, _paysOnMonthEnds), DateMath.DaysPer360Year),
            DayCount.ThirtyE360 => Periods(DateMath.Days30E360(start, date), DateMath.DaysPer360Year),
            DayCount.Actual360 => Periods(start.DaysUntil(date), DateMath.DaysPer360Year),
            DayCount.Actual365Fixed => Periods(start.DaysUntil(date), DateMath.DaysPerYear),
            _ => IcmaPeriods(start, date),
        };
    }

    /// <summary>Whether a buyer who settles on a date in a period is too late to receive its coupon.</summary>
    public bool IsExDividend(int period, DateOnly settlement)
    {
        if (_terms.ExDividendDays <= 0)
        {
            return false;
        }

        var lastDayWithCoupon = BusinessCalendar.For(_terms.Currency).Advance(End(period), -_terms.ExDividendDays);
        return settlement > lastDayWithCoupon;
    }

    /// <summary>The date from which a period accrues.</summary>
    public DateOnly Start(int period)
    {
        if (period == _firstPeriod && AccrualStart is { } accrualStart)
        {
            return accrualStart;
        }

        return CycleDate(period - 1);
    }

    private double Periods(int days, double daysPerYear) => days * _terms.Frequency / daysPerYear;

    /// <summary>ICMA rule 251: each day counts as one over the days of the regular period that holds it.</summary>
    private double IcmaPeriods(DateOnly from, DateOnly to)
    {
        var periods = 0.0;
        var index = IndexAfter(from);
        while (from < to)
        {
            var cycleEnd = CycleDate(index);
            var daysInCycle = CycleDate(index - 1).DaysUntil(cycleEnd);
            var until = cycleEnd < to ? cycleEnd : to;
            periods += (double)from.DaysUntil(until) / daysInCycle;
            from = until;
            index++;
        }

        return periods;
    }

    private DateOnly CycleDate(int index)
    {
        var date = _anchor.AddMonths(index * _monthsPerPeriod);
        return _paysOnMonthEnds ? date.ToMonthEnd() : date;
    }

    /// <summary>The index of the first cycle date strictly after a date.</summary>
    private int IndexAfter(DateOnly date)
    {
        var monthsFromAnchor = DateMath.MonthsBetween(_anchor, date);
        var index = (int)Math.Floor((double)monthsFromAnchor / _monthsPerPeriod);
        return CycleDate(index) > date ? index : index + 1;
    }

    private int IndexOnOrBefore(DateOnly date) => IndexAfter(date) - 1;
}

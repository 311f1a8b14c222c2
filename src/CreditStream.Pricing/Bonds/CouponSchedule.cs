using CreditStream.Pricing.Dates;

namespace CreditStream.Pricing.Bonds;

/// <summary>
/// A bond's unadjusted coupon dates. They lie on a cycle through maturity, or through the penultimate or the first
/// coupon when that is off maturity's cycle. Period <c>i</c> is the one that ends on cycle date <c>i</c>.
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

    /// <param name="terms">The bond's terms.</param>
    /// <param name="callDate">A day before maturity on which the bond is repaid. It cuts its period short.</param>
    public CouponSchedule(BondTerms terms, DateOnly? callDate = null)
    {
        _terms = terms;
        _monthsPerPeriod = DateMath.MonthsPerYear / terms.Frequency;
        _anchor = terms.Maturity;
        _paysOnMonthEnds = PaysOnMonthEnds(terms, terms.Maturity);
        Redemption = callDate ?? terms.Maturity;

        if (terms.PenultimateCoupon is { } penultimate && !IsCycleDate(penultimate))
        {
            _anchor = penultimate;
            _paysOnMonthEnds = PaysOnMonthEnds(terms, penultimate);
        }
        if (terms.FirstCoupon is { } firstCoupon)
        {
            if (!IsCycleDate(firstCoupon))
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

        var lastPeriodHolds =
            terms.PenultimateCoupon < Redemption ? terms.PenultimateCoupon.Value : Redemption.AddDays(-1);
        LastPeriod = Math.Max(IndexAfter(lastPeriodHolds), _firstPeriod);
    }

    /// <summary>When interest starts, or null when the terms give neither that date nor a first coupon.</summary>
    public DateOnly? AccrualStart { get; }

    public int LastPeriod { get; }

    /// <summary>The day on which the face is repaid.</summary>
    public DateOnly Redemption { get; }

    public bool IsCycleDate(DateOnly date) => CycleDate(IndexOnOrBefore(date)) == date;

    /// <summary>The period in which a date accrues. A coupon date opens the next period.</summary>
    public int PeriodOf(DateOnly date) => Math.Clamp(IndexAfter(date), _firstPeriod, LastPeriod);

    /// <summary>The date of the coupon that ends a period.</summary>
    public DateOnly End(int period) => period == LastPeriod ? Redemption : CycleDate(period);

    /// <summary>A period's length in regular periods: exactly 1 unless it is odd.</summary>
    public double Length(int period) => IsRegular(period) ? 1 : Elapsed(period, End(period));

    /// <summary>How much of a period has accrued by a date, in regular periods.</summary>
    public double Elapsed(int period, DateOnly date)
    {
        var start = Start(period);
        return _terms.DayCount switch
        {
            DayCount.Thirty360 => Periods(DateMath.Days30360(start, date, _paysOnMonthEnds), DateMath.DaysPer360Year),
            DayCount.ThirtyE360 => Periods(DateMath.Days30E360(start, date), DateMath.DaysPer360Year),
            // Days over 360 would use up the final period before its end, and distort the yield of the last weeks.
            DayCount.Actual360 when period == LastPeriod && IsRegular(period) => IcmaPeriods(start, date),
            DayCount.Actual360 => Periods(start.DaysUntil(date), DateMath.DaysPer360Year),
            DayCount.Actual365Fixed => Actual365Periods(period, date),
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

    private static bool PaysOnMonthEnds(BondTerms terms, DateOnly lastCycleDate) =>
        lastCycleDate.IsMonthEnd() && (terms.FirstCoupon?.IsMonthEnd() ?? true);

    private bool IsRegular(int period) => Start(period) == CycleDate(period - 1) && End(period) == CycleDate(period);

    /// <summary>Half a year can have over 182.5 days. Canada and Japan keep those from passing the coupon.</summary>
    private double Actual365Periods(int period, DateOnly date)
    {
        var start = Start(period);
        if (_terms.YieldConvention == YieldConvention.Japanese)
        {
            var withoutLeapDays = Periods(DateMath.DaysWithoutLeapDays(start, date), DateMath.DaysPerYear);
            return IsRegular(period) ? Math.Min(withoutLeapDays, 1) : withoutLeapDays;
        }

        var elapsed = Periods(start.DaysUntil(date), DateMath.DaysPerYear);
        if (_terms.YieldConvention == YieldConvention.Canadian && elapsed >= 1 && IsRegular(period))
        {
            return 1 - Periods(date.DaysUntil(End(period)), DateMath.DaysPerYear);
        }

        return elapsed;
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

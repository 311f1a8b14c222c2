namespace CreditStream.Pricing;

/// <summary>
/// A bond's unadjusted coupon dates. They lie on a cycle through maturity, or through the first coupon
/// when that is off maturity's cycle. Period <c>i</c> is the one that ends on cycle date <c>i</c>.
/// </summary>
internal readonly struct CouponSchedule
{
    private readonly BondTerms _terms;
    private readonly DateOnly _anchor;
    private readonly int _monthsPerPeriod;
    private readonly bool _monthEnds;
    private readonly int _first;

    public CouponSchedule(BondTerms terms)
    {
        _terms = terms;
        _monthsPerPeriod = 12 / terms.Frequency;
        _monthEnds = terms.Maturity.IsMonthEnd() && terms.FirstCoupon?.IsMonthEnd() != false;
        _anchor = terms.Maturity;
        if (terms.FirstCoupon is { } first)
        {
            _anchor = CycleDate(IndexAfter(first) - 1) == first ? terms.Maturity : first;
            _first = IndexAfter(first) - 1;
            AccrualStart = terms.AccrualStart ?? CycleDate(_first - 1);
        }
        else
        {
            _first = terms.AccrualStart is { } start ? IndexAfter(start) : int.MinValue;
            AccrualStart = terms.AccrualStart;
        }

        LastPeriod = IndexAfter(terms.Maturity.AddDays(-1));
    }

    public DateOnly? AccrualStart { get; }

    public int LastPeriod { get; }

    /// <summary>The period in which a date accrues. A coupon date opens the next period.</summary>
    public int PeriodOf(DateOnly date) => Math.Max(IndexAfter(date), _first);

    public DateOnly End(int period) => period == LastPeriod ? _terms.Maturity : CycleDate(period);

    /// <summary>A period's length in regular periods: exactly 1 unless it is odd.</summary>
    public double Length(int period) =>
        Start(period) == CycleDate(period - 1) && End(period) == CycleDate(period) ? 1 : Elapsed(period, End(period));

    /// <summary>How much of a period has accrued by a date, in regular periods.</summary>
    public double Elapsed(int period, DateOnly date)
    {
        var start = Start(period);
        return _terms.DayCount switch
        {
            DayCount.Thirty360 => DateMath.Days30360(start, date, _monthEnds) * _terms.Frequency / 360.0,
            DayCount.ThirtyE360 => DateMath.Days30E360(start, date) * _terms.Frequency / 360.0,
            DayCount.Actual360 => start.DaysUntil(date) * _terms.Frequency / 360.0,
            DayCount.Actual365Fixed => start.DaysUntil(date) * _terms.Frequency / 365.0,
            _ => IcmaPeriods(start, date),
        };
    }

    private DateOnly Start(int period) => period == _first && AccrualStart is { } start ? start : CycleDate(period - 1);

    /// <summary>ICMA rule 251: each day counts as one over the days of the regular period that holds it.</summary>
    private double IcmaPeriods(DateOnly from, DateOnly to)
    {
        var periods = 0.0;
        for (var i = IndexAfter(from); from < to; i++)
        {
            var cycleEnd = CycleDate(i);
            var until = cycleEnd < to ? cycleEnd : to;
            periods += (double)from.DaysUntil(until) / CycleDate(i - 1).DaysUntil(cycleEnd);
            from = until;
        }

        return periods;
    }

    private DateOnly CycleDate(int index)
    {
        var date = _anchor.AddMonths(index * _monthsPerPeriod);
        return _monthEnds ? date.ToMonthEnd() : date;
    }

    /// <summary>The first cycle date strictly after a date.</summary>
    private int IndexAfter(DateOnly date)
    {
        var index = (int)Math.Floor((double)DateMath.MonthsBetween(_anchor, date) / _monthsPerPeriod);
        return CycleDate(index) > date ? index : index + 1;
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CreditStream.Pricing;

/// <summary>A bond's remaining cash flows as of one settlement date: resolved once, priced many times. Prices are per 100.</summary>
public sealed class SettledBond
{
    private readonly StreetYield _yield;
    private readonly FourPayments[] _payments;

    /// <summary>Resolves the terms for a settlement date on or after the accrual start and before maturity.</summary>
    public SettledBond(BondTerms terms, DateOnly settlement)
    {
        ArgumentNullException.ThrowIfNull(terms);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(settlement, terms.Maturity);
        if (!BondTerms.IsFrequency(terms.Frequency))
        {
            throw new ArgumentOutOfRangeException(
                nameof(terms),
                terms.Frequency,
                "The frequency must be 1, 2, 3, 4, 6 or 12."
            );
        }

        var schedule = new CouponSchedule(terms);
        ArgumentOutOfRangeException.ThrowIfLessThan(settlement, schedule.AccrualStart ?? settlement);
        Settlement = settlement;

        var period = schedule.PeriodOf(settlement);
        Payments = schedule.LastPeriod - period + 1;
        var coupon = terms.CouponPct / terms.Frequency;
        double length = schedule.Length(period),
            elapsed = schedule.Elapsed(period, settlement);
        var exDividend =
            terms.ExDividendDays > 0
            && settlement > BusinessCalendar.For(terms.Currency).Advance(schedule.End(period), -terms.ExDividendDays);
        Accrued = coupon * (exDividend ? elapsed - length : elapsed);

        // A day count can use up the final period while days still remain, and no yield exists over no time.
        var unaccrued = length - elapsed;
        if (Payments == 1 && unaccrued < 1e-9)
        {
            unaccrued = settlement.YearsUntil(terms.Maturity) * terms.Frequency;
        }

        _yield = new StreetYield(
            terms.Frequency,
            Payments,
            unaccrued,
            schedule.Length(schedule.LastPeriod),
            exDividend ? 0 : coupon * length,
            coupon
        );
        _payments = new FourPayments[(Payments + 3) / 4];
        for (var i = 0; i < Payments; i++)
        {
            ref var four = ref _payments[i / 4];
            four = new FourPayments(
                four.Years.WithElement(i % 4, settlement.YearsUntil(schedule.End(period + i))),
                four.Cash.WithElement(i % 4, _yield.Cash(i))
            );
        }
    }

    /// <summary>The settlement date.</summary>
    public DateOnly Settlement { get; }

    /// <summary>Accrued interest, negative in an ex-dividend period. Dirty price = clean price + accrued.</summary>
    public double Accrued { get; }

    internal int Payments { get; }

    internal ReadOnlySpan<FourPayments> PaymentsByFour => _payments;

    /// <summary>The dirty price at a street yield.</summary>
    public double DirtyPriceFromYield(Rate yield) => _yield.DirtyPrice(yield.Fraction);

    /// <summary>The street yield, which is NaN when no yield gives the price.</summary>
    public Rate YieldFromDirtyPrice(double dirtyPrice) => Rate.FromFraction(_yield.Solve(dirtyPrice));

    /// <summary>The dirty price of the riskless twin: these cash flows on a curve whose time starts at the trade date.</summary>
    public double DirtyPriceFromCurve(DiscountCurve curve, DateOnly tradeDate)
    {
        ArgumentNullException.ThrowIfNull(curve);
        var (lag, segment) = (tradeDate.YearsUntil(Settlement), 0);
        var (atSettlement, price) = (curve.LogDiscount(lag, ref segment), Vector256<double>.Zero);
        foreach (ref readonly var four in PaymentsByFour)
        {
            price += four.Cash * curve.Discounts(Vector256.Create(lag) + four.Years, atSettlement);
        }

        return price.Total();
    }

    internal double Cash(int payment) => _yield.Cash(payment);

    /// <summary>From settlement.</summary>
    internal double YearsTo(int payment) => _payments[payment / 4].Years[payment % 4];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Local RoughYield(double dirtyPrice) => _yield.SolveRoughly(dirtyPrice);

    /// <summary>Years from settlement and amounts. Places past the last payment hold zeros.</summary>
    internal readonly record struct FourPayments(Vector256<double> Years, Vector256<double> Cash);
}

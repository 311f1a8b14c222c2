using System.Runtime.CompilerServices;
using CreditStream.Pricing.Bonds;
using CreditStream.Pricing.Bonds.LocalYields;
using CreditStream.Pricing.Curves;
using CreditStream.Pricing.Dates;
using CreditStream.Pricing.Numerics;

namespace CreditStream.Pricing;

/// <summary>A bond's remaining cash flows as of one settlement date: resolved once, priced many times.</summary>
/// <remarks>
/// <para>
/// Prices and accrued interest are per 100 of face. Yields follow the street convention: they compound at the coupon
/// frequency, with simple interest in the final period.
/// </para>
/// <para>An instance never changes, and threads may share it.</para>
/// </remarks>
/// <example>
/// <code>
/// var terms = new BondTerms("USD", 6, new DateOnly(2030, 7, 15));
/// var bond = new SettledBond(terms, terms.SettlementDate(new DateOnly(2025, 4, 14)));
/// Rate yield = bond.YieldFromDirtyPrice(98.5 + bond.Accrued);
/// </code>
/// </example>
public sealed class SettledBond
{
    /// <summary>Less of a period than this is rounding error, since one day is at least 1/366 of a period.</summary>
    private const double NegligiblePeriods = 1e-9;

    private readonly DatedCashFlows _cashFlows;
    private readonly StreetYield _streetYield;

    /// <summary>Null for a bond that is quoted by its street yield.</summary>
    private readonly ILocalYield? _localYield;

    /// <summary>Resolves a bond's terms into the cash flows that a buyer receives.</summary>
    /// <param name="terms">The bond's terms.</param>
    /// <param name="settlement">
    /// The day on which the buyer pays, which <see cref="BondTerms.SettlementDate"/> finds from a trade date.
    /// </param>
    /// <exception cref="ArgumentNullException"><paramref name="terms"/> is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException">
    /// <paramref name="settlement"/> is before interest starts, or on or after maturity. Or <paramref name="terms"/>
    /// has a null currency, a coupon that is negative or not finite, a frequency other than 1, 2, 3, 4, 6 or 12,
    /// negative ex-dividend days, or dates that are out of order or off the coupon cycle.
    /// </exception>
    public SettledBond(BondTerms terms, DateOnly settlement)
        : this(terms, settlement, callDate: null) { }

    /// <summary>The cash flows of a bond that is repaid at par on a call date, if one is given.</summary>
    internal SettledBond(BondTerms terms, DateOnly settlement, DateOnly? callDate)
    {
        BondChecks.ThrowIfInvalid(terms);
        var schedule = new CouponSchedule(terms, callDate);
        BondChecks.ThrowIfOutsideLife(settlement, schedule.AccrualStart, schedule.Redemption);

        var period = schedule.PeriodOf(settlement);
        var length = schedule.Length(period);
        var elapsed = schedule.Elapsed(period, settlement);
        var isExDividend = schedule.IsExDividend(period, settlement);
        var coupon = terms.CouponPct / terms.Frequency;

        Settlement = settlement;
        Redemption = schedule.Redemption;
        PeriodStart = schedule.Start(period);
        Accrued = coupon * (isExDividend ? elapsed - length : elapsed);
        PaymentCount = schedule.LastPeriod - period + 1;

        // A day count can use up the final period while days still remain, and no yield exists over no time.
        var periodsToNextPayment = length - elapsed;
        if (PaymentCount == 1 && periodsToNextPayment < NegligiblePeriods)
        {
            periodsToNextPayment = settlement.YearsUntil(Redemption) * terms.Frequency;
        }

        _streetYield = new StreetYield(
            terms.Frequency,
            PaymentCount,
            firstPeriod: periodsToNextPayment,
            lastPeriod: schedule.Length(schedule.LastPeriod),
            firstCoupon: isExDividend ? 0 : coupon * length,
            coupon
        );

        _cashFlows = new DatedCashFlows(PaymentCount);
        for (var payment = 0; payment < PaymentCount; payment++)
        {
            var years = settlement.YearsUntil(schedule.End(period + payment));
            _cashFlows.Set(payment, years, Cash(payment));
        }

        _localYield = terms.YieldConvention switch
        {
            YieldConvention.Annual => new AnnualYield(this, terms.Frequency, periodsToNextPayment),
            YieldConvention.Japanese => new JapaneseYield(this, terms.CouponPct),
            YieldConvention.Canadian => new CanadianYield(
                this,
                new SettledBond(OnActualDays(terms), settlement, callDate)
            ),
            _ => null,
        };
    }

    /// <summary>The day on which the buyer pays, and as of which prices are given.</summary>
    public DateOnly Settlement { get; }

    /// <summary>
    /// Accrued interest per 100 of face, which is negative in an ex-dividend period. The dirty price is the clean price
    /// plus this.
    /// </summary>
    public double Accrued { get; }

    internal int PaymentCount { get; }

    /// <summary>The day of the last payment.</summary>
    internal DateOnly Redemption { get; }

    internal bool IsQuotedByStreetYield => _localYield is null;

    /// <summary>The start of the coupon period in which the bond settles.</summary>
    internal DateOnly PeriodStart { get; }

    internal DatedCashFlows CashFlows => _cashFlows;

    /// <summary>ACT/365F years from settlement to the last payment.</summary>
    internal double YearsToMaturity => YearsTo(PaymentCount - 1);

    /// <summary>Prices the bond at a yield.</summary>
    /// <param name="yield">The street yield. It must be above −100% a period for the price to mean anything.</param>
    /// <returns>The dirty price per 100 of face, or NaN when the yield is NaN.</returns>
    public double DirtyPriceFromYield(Rate yield) => _streetYield.DirtyPrice(yield.Fraction);

    /// <summary>Finds the yield at which the bond has a price.</summary>
    /// <param name="dirtyPrice">The clean price plus <see cref="Accrued"/>, per 100 of face.</param>
    /// <returns>The street yield, or NaN when no yield gives the price, as when it is not above zero.</returns>
    public Rate YieldFromDirtyPrice(double dirtyPrice) => Rate.FromFraction(_streetYield.Solve(dirtyPrice));

    /// <summary>Prices the bond at a yield as its home market quotes it.</summary>
    /// <param name="yield">The yield by the terms' <see cref="BondTerms.YieldConvention"/>.</param>
    /// <returns>The dirty price per 100 of face.</returns>
    public double DirtyPriceFromQuotedYield(Rate yield) =>
        _localYield?.DirtyPrice(yield.Fraction) ?? DirtyPriceFromYield(yield);

    /// <summary>Finds the yield that the bond's home market quotes for a price.</summary>
    /// <param name="dirtyPrice">
    /// The clean price plus <see cref="Accrued"/>, per 100 of face. It must be above zero.
    /// </param>
    /// <returns>The yield by the terms' <see cref="BondTerms.YieldConvention"/>.</returns>
    public Rate QuotedYieldFromDirtyPrice(double dirtyPrice) =>
        _localYield is null ? YieldFromDirtyPrice(dirtyPrice) : Rate.FromFraction(_localYield.Yield(dirtyPrice));

    /// <summary>Prices the bond's riskless twin, which is the same cash flows discounted on a curve.</summary>
    /// <remarks>The bond's spread over the curve is its own yield less the yield at this price.</remarks>
    /// <param name="curve">The curve to discount on.</param>
    /// <param name="tradeDate">The date at which the curve's time starts.</param>
    /// <returns>The dirty price per 100 of face, for payment on the settlement date.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="curve"/> is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="tradeDate"/> is after settlement.</exception>
    public double DirtyPriceFromCurve(DiscountCurve curve, DateOnly tradeDate)
    {
        ArgumentNullException.ThrowIfNull(curve);
        BondChecks.ThrowIfAfterSettlement(tradeDate, Settlement);
        var fromSettlement = new ForwardDiscounts(curve, tradeDate.YearsUntil(Settlement));
        return _cashFlows.PresentValue(fromSettlement);
    }

    /// <summary>The relative fall in the dirty price for each unit of rise in the yield, in years.</summary>
    internal double ModifiedDuration(Rate yield) => _streetYield.ModifiedDuration(yield.Fraction);

    /// <summary>A payment's amount per 100 of face. The next payment is number 0.</summary>
    internal double Cash(int payment) => _streetYield.Cash(payment);

    /// <summary>ACT/365F years from settlement to a payment.</summary>
    internal double YearsTo(int payment) => _cashFlows.YearsTo(payment);

    /// <summary>The yield as a fraction, to about 0.0001 bp, with its derivatives in ln(price).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ValueAndDerivatives ApproximateYield(double dirtyPrice) => _streetYield.SolveApproximately(dirtyPrice);

    private static BondTerms OnActualDays(BondTerms terms) =>
        terms with
        {
            DayCount = DayCount.ActualActual,
            YieldConvention = YieldConvention.Street,
        };
}

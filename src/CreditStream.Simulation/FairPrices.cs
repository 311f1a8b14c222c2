using CreditStream.Pricing.Bonds;
using CreditStream.Pricing.Dates;

namespace CreditStream.Simulation;

/// <summary>The prices that an issuer's hidden state implies, before any noise.</summary>
/// <remarks>
/// These are plain sums that do not use the pricing code that the pipeline inverts, so a mistake in that code cannot
/// cancel itself out on simulated quotes.
/// </remarks>
internal static class FairPrices
{
    private const double Face = 100;
    private const int QuartersPerYear = 4;

    /// <summary>A bond's clean price per 100 of face, and its years from settlement to the last payment.</summary>
    /// <param name="issuer">The issuer, for its curve and its dynamics.</param>
    /// <param name="terms">The bond.</param>
    /// <param name="tradeDate">The date of the quote.</param>
    /// <param name="intensity">The default intensity that the bond market sees, as a fraction a year.</param>
    /// <param name="liquidity">The bond's extra discount rate.</param>
    public static (double CleanPrice, double LifeYears) Bond(
        SimulatedIssuer issuer,
        BondTerms terms,
        DateOnly tradeDate,
        double intensity,
        Rate liquidity
    )
    {
        var settlement = terms.SettlementDate(tradeDate);
        var yearsToSettlement = tradeDate.YearsUntil(settlement);
        var riskless = issuer.Rates.Riskless;
        var settlementDiscount = riskless.Discount(yearsToSettlement);

        // The extra discount rate is priced as a random walk of volatility η, which adds the convexity term η²t³/6.
        double Discount(double years)
        {
            var risklessDiscount = riskless.Discount(yearsToSettlement + years) / settlementDiscount;
            var convexity = issuer.Eta * issuer.Eta * years * years * years / 6;
            return risklessDiscount * Math.Exp(convexity - (liquidity.Fraction * years));
        }

        var schedule = new CouponSchedule(terms);
        var currentPeriod = schedule.PeriodOf(settlement);
        var regularCoupon = terms.CouponPct / terms.Frequency;
        var recovered = Face * SimulatedIssuer.Recovery.Fraction;

        var dirtyPrice = 0.0;
        var start = 0.0;
        var survivalAtStart = 1.0;
        for (var period = currentPeriod; period <= schedule.LastPeriod; period++)
        {
            var end = settlement.YearsUntil(schedule.End(period));
            var survivalAtEnd = issuer.Cir.Survival(intensity, end);
            var coupon = period == currentPeriod ? regularCoupon * schedule.Length(period) : regularCoupon;
            var principal = period == schedule.LastPeriod ? Face : 0;

            var paymentValue = (coupon + principal) * survivalAtEnd * Discount(end);
            var recoveryValue = recovered * (survivalAtStart - survivalAtEnd) * Discount((start + end) / 2);
            dirtyPrice += paymentValue + recoveryValue;

            start = end;
            survivalAtStart = survivalAtEnd;
        }

        var accrued = regularCoupon * schedule.Elapsed(currentPeriod, settlement);
        return (CleanPrice: dirtyPrice - accrued, LifeYears: start);
    }

    /// <summary>The par premium of a CDS whose defaults and premia all fall in the middle of their quarter.</summary>
    public static Rate CdsPremium(SimulatedIssuer issuer, int years, double intensity)
    {
        var protection = 0.0;
        var annuity = 0.0;
        var survivalAtStart = 1.0;
        for (var quarter = 1; quarter <= QuartersPerYear * years; quarter++)
        {
            var end = (double)quarter / QuartersPerYear;
            var middle = (quarter - 0.5) / QuartersPerYear;
            var survivalAtEnd = issuer.Cir.Survival(intensity, end);
            var discount = issuer.Rates.Riskless.Discount(middle);
            protection += discount * (survivalAtStart - survivalAtEnd);
            annuity += discount * (survivalAtStart + survivalAtEnd) / (2 * QuartersPerYear);
            survivalAtStart = survivalAtEnd;
        }

        return Rate.FromFraction(SimulatedIssuer.Recovery.Loss * protection / annuity);
    }
}

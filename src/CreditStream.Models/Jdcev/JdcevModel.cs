using CreditStream.Pricing;

namespace CreditStream.Models;

/// <summary>What each bond would cost if its spread paid for default alone, beside what it does cost.</summary>
internal sealed class JdcevModel : IModel
{
    private const int LongestBondYears = 100;

    public string Name => "jdcev";

    public IReadOnlyList<ModelValue> Evaluate(IssuerSnapshot issuer, CancellationToken cancellation)
    {
        var curve = new CdsCurve(issuer);
        var fit = new JdcevCalibration(issuer, curve, cancellation);
        return
        [
            new("fit_error_bp", curve.RootMeanSquareErrorBp(i => fit.PremiaBp[i])),
            new("rate_fit_error_bp", fit.Model.Rates.FitErrorBp(issuer.Benchmark)),
            .. curve.Points.Select(
                (point, i) => new ModelValue("premium_bp", fit.PremiaBp[i], ModelValue.Horizon(point.Years))
            ),
            .. issuer.Bonds.SelectMany(bond => Price(bond, fit, issuer.Recovery)),
        ];
    }

    /// <summary>A bond is priced for the settlement of its own quote, with both curves keeping their shape by tenor.</summary>
    private static ModelValue[] Price(BondSnapshot bond, JdcevCalibration fit, double recovery)
    {
        Require.Between($"clean_price of {bond.Id}", bond.CleanPrice, 0, 1e4);
        if (!BondTerms.IsFrequency(bond.Terms.Frequency))
        {
            throw new ModelException(
                $"frequency of {bond.Id} is {bond.Terms.Frequency}; expected 1, 2, 3, 4, 6 or 12."
            );
        }

        var settlement = bond.Terms.SettlementDate(bond.TradeDate);
        if (settlement >= bond.Terms.Maturity || settlement.YearsUntil(bond.Terms.Maturity) > LongestBondYears)
        {
            return [];
        }

        var accrued = new SettledBond(bond.Terms, settlement).Accrued;
        var price = fit.Value(new Claim(Payments(bond.Terms, settlement), _ => 100 * recovery)) - accrued;
        return
        [
            new("default_only_price_per_100", price, bond.Id),
            new("market_price_per_100", bond.CleanPrice, bond.Id),
            new("price_gap_per_100", price - bond.CleanPrice, bond.Id),
        ];
    }

    private static List<Payment> Payments(BondTerms terms, DateOnly settlement)
    {
        var schedule = new CouponSchedule(terms);
        var first = schedule.PeriodOf(settlement);
        var exDividend =
            terms.ExDividendDays > 0
            && settlement > BusinessCalendar.For(terms.Currency).Advance(schedule.End(first), -terms.ExDividendDays);
        double Coupon(int period) =>
            exDividend && period == first ? 0 : terms.CouponPct / terms.Frequency * schedule.Length(period);
        return
        [
            .. Enumerable
                .Range(first, schedule.LastPeriod - first + 1)
                .Select(period => new Payment(
                    settlement.YearsUntil(schedule.End(period)),
                    Coupon(period) + (period == schedule.LastPeriod ? 100 : 0)
                )),
        ];
    }
}

namespace CreditStream.Simulation;

/// <summary>Turns an issuer's hidden state into quotes. It prices by plain sums of its own, not by the code that the pipeline inverts.</summary>
internal sealed class Quoting(SeededRandom dice, double noise)
{
    public static readonly int[] CdsYears = [1, 3, 5, 7, 10];

    private const double BondNoiseBp = 1;
    private const double BondHalfSpreadBp = 2.5;
    private const double CdsNoiseBp = 0.5;

    public BondQuote Bond(SimulatedIssuer issuer, SimulatedBond bond, DateTime time)
    {
        var (terms, date) = (bond.Bond.Terms, DateOnly.FromDateTime(time));
        var settlement = terms.SettlementDate(date);
        var schedule = new CouponSchedule(terms);
        var intensity = issuer.IntensitySeen(lagsIn: ShockKind.CreditCdsFirst);
        var discountRate =
            issuer.LiquidityNow()
            + ((bond.OffsetBp + issuer.NextBondErrorBp + (noise * BondNoiseBp * dice.Gaussian())) / 1e4);
        issuer.NextBondErrorBp = 0;

        var lag = date.YearsUntil(settlement);
        var atSettlement = issuer.Rates.Benchmark.Discount(lag);
        double Discount(double t) =>
            issuer.Rates.Benchmark.Discount(lag + t)
            / atSettlement
            * Math.Exp((issuer.Eta * issuer.Eta * t * t * t / 6) - (discountRate * t));

        var first = schedule.PeriodOf(settlement);
        var coupon = terms.CouponPct / terms.Frequency;
        double dirty = 0,
            years = 0,
            alive = 1;
        for (var period = first; period <= schedule.LastPeriod; period++)
        {
            var end = settlement.YearsUntil(schedule.End(period));
            var survives = issuer.Cir.Survival(intensity, end);
            var cash =
                (coupon * (period == first ? schedule.Length(period) : 1)) + (period == schedule.LastPeriod ? 100 : 0);
            dirty +=
                (cash * survives * Discount(end))
                + (100 * SimulatedIssuer.Recovery * (alive - survives) * Discount((years + end) / 2));
            (years, alive) = (end, survives);
        }

        var clean = dirty - (coupon * schedule.Elapsed(first, settlement));
        var half = clean * years * BondHalfSpreadBp / 1e4;
        return new BondQuote(
            time,
            bond.Bond.Id,
            QuoteType.Price,
            Math.Round(clean - half, 4),
            Math.Round(clean + half, 4)
        );
    }

    public CdsQuote Cds(SimulatedIssuer issuer, int years, DateTime time)
    {
        var intensity = issuer.IntensitySeen(lagsIn: ShockKind.CreditBondsFirst);
        double protection = 0,
            annuity = 0,
            alive = 1;
        for (var quarter = 1; quarter <= 4 * years; quarter++)
        {
            var survives = issuer.Cir.Survival(intensity, quarter / 4.0);
            var discount = issuer.Rates.Benchmark.Discount((quarter - 0.5) / 4);
            protection += discount * (alive - survives);
            annuity += discount * (alive + survives) / 8;
            alive = survives;
        }

        // The market quotes the premium that becomes the fair one once the counterparty adjustment is added.
        var bp =
            (1e4 * (((1 - SimulatedIssuer.Recovery) * protection / annuity) - issuer.Rates.SwapSpread))
            + (noise * CdsNoiseBp * dice.Gaussian());
        if (years == 5)
        {
            (bp, issuer.NextCdsErrorBp) = (bp + issuer.NextCdsErrorBp, 0);
        }

        return new CdsQuote(
            time,
            issuer.Name,
            issuer.Rates.Currency,
            Tenor.FromYears(years),
            Math.Round(Math.Max(bp, 1), 3),
            SimulatedIssuer.Recovery
        );
    }
}

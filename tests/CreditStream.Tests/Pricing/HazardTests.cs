using CreditStream.Pricing.Cds;
using CreditStream.Pricing.Hazards;

namespace CreditStream.Tests.Pricing;

public class HazardTests
{
    private static readonly RecoveryRate Recovery = RecoveryRate.FromFraction(0.4);
    private static readonly DateOnly Today = new(2025, 1, 6);
    private static readonly DiscountCurve Curve = DiscountCurve.Bootstrap(
        Today,
        [new(Tenor.FromYears(1), 4), new(Tenor.FromYears(4), 3), new(Tenor.FromYears(10), 3.5)]
    );

    /// <summary>These cover every day of the week, and the days around rolls that fall on weekends.</summary>
    public static TheoryData<string> TradeDates =>
        [
            "2025-01-06",
            "2025-03-19",
            "2025-03-20",
            "2025-09-19",
            "2025-09-20",
            "2025-09-21",
            "2025-09-22",
            "2014-06-24",
        ];

    [Theory]
    [MemberData(nameof(TradeDates))]
    public void The_curve_reprices_every_quote_when_the_legs_are_summed_in_small_steps(string date)
    {
        var tradeDate = DateOnly.Parse(date, System.Globalization.CultureInfo.InvariantCulture);
        var quotes = Quotes((1, 30), (2, 50), (5, 400), (10, 380));
        var hazards = CdsMarket.Fit(quotes, Recovery, tradeDate, Curve).Hazards;

        Assert.All(quotes, quote =>
        {
            var maturity = StandardCds.Maturity(tradeDate, quote.Tenor);
            Assert.Equal(quote.Spread.Bp, SlowParSpreadBp(tradeDate, maturity, hazards.Levels), 1e-4);
        });
    }

    [Fact]
    public void A_quote_that_no_rate_reprices_is_marked_and_later_ones_still_fit()
    {
        var inverted = CdsMarket.Fit(Quotes((1, 900), (3, 100), (5, 400)), Recovery, Today, Curve).Hazards.Levels;
        Assert.Equal([HazardFit.Exact, HazardFit.Floored, HazardFit.Exact], inverted.Select(level => level.Fit));
        Assert.Equal((0, inverted[0].Survival), (inverted[1].Hazard.Fraction, inverted[1].Survival));

        var wall = CdsMarket.Fit(Quotes((5, 10), (7, 20_000)), Recovery, Today, Curve).Hazards.Levels;
        Assert.Equal([HazardFit.Exact, HazardFit.Capped], wall.Select(level => level.Fit));
    }

    [Fact]
    public void A_bond_priced_on_a_multiple_of_the_curve_has_that_multiples_par_spread()
    {
        var market = CdsMarket.Fit(Quotes((1, 30), (5, 90), (10, 130)), Recovery, Today, Curve);
        var maturity = new DateOnly(2031, 8, 17);
        var bond = Discounted(couponPct: 5, maturity);
        var comparison = market.Compare(bond, maturity, bond.RiskyPrice(market.Hazards.Cumulative, Recovery, 2.5));

        var scaled = market.Hazards.Levels.Select(level =>
            level with
            {
                Hazard = Rate.FromFraction(2.5 * level.Hazard.Fraction),
            }
        );
        Assert.Equal(
            SlowParSpreadBp(Today, maturity, [.. scaled]),
            comparison.ParEquivalentSpread.ToBasisPoints().Bp,
            1e-3
        );
        Assert.Equal(
            SlowParSpreadBp(Today, maturity, market.Hazards.Levels),
            comparison.CdsAtMaturity.ToBasisPoints().Bp,
            1e-3
        );
    }

    /// <summary>A long bond with a small coupon falls below its recovery value, and then rises back to it.</summary>
    [Theory]
    [InlineData(0.001)]
    [InlineData(0.2)]
    [InlineData(-0.01)]
    public void Of_two_multiples_that_give_a_price_the_least_is_found_however_close_they_lie(double aboveLowest)
    {
        var cumulative = CdsMarket.Fit(Quotes((5, 100)), Recovery, Today, Curve).Hazards.Cumulative;
        var bond = Discounted(couponPct: 1, Today.AddYears(30));
        var factors = Enumerable.Range(1, 4000).Select(step => step / 100.0).ToList();
        double Price(double factor) => bond.RiskyPrice(cumulative, Recovery, factor);
        var price = factors.Min(Price) + aboveLowest;

        var found = HazardFactor.Solve(factor => Price(factor) - price, cumulative.At(30));
        var scanned = factors.FirstOrDefault(factor => Price(factor) <= price, double.NaN);
        Assert.Equal(aboveLowest < 0, double.IsNaN(scanned));
        Assert.Equal(scanned, found, 0.01);
    }

    [Fact]
    public void A_bond_above_its_riskless_value_has_no_par_equivalent_spread()
    {
        var market = CdsMarket.Fit(Quotes((5, 100)), Recovery, Today, Curve);
        var bond = Discounted(couponPct: 4, Today.AddYears(5));
        var comparison = market.Compare(bond, Today.AddYears(5), bond.PriceAtSpread(default).Price + 0.1);
        Assert.Equal(double.NaN, comparison.ParEquivalentSpread.Fraction);
    }

    private static DiscountedBond Discounted(double couponPct, DateOnly maturity) =>
        new(new SettledBond(new BondTerms("EUR", couponPct, maturity), Today.AddDays(2)), Today, Curve);

    private static ParQuote[] Quotes(params (int Years, double Bp)[] quotes) =>
        [.. quotes.Select(quote => new ParQuote(Tenor.FromYears(quote.Years), new BasisPoints(quote.Bp)))];

    /// <summary>The ISDA model's legs by the midpoint rule, with dates found by walking the calendar.</summary>
    private static double SlowParSpreadBp(DateOnly trade, DateOnly maturity, IReadOnlyList<HazardLevel> levels)
    {
        const int StepsPerDay = 8;
        static DateOnly Weekday(DateOnly date) =>
            date.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday ? Weekday(date.AddDays(1)) : date;
        int Day(DateOnly date) => date.DayNumber - trade.DayNumber;
        double Discount(double day) => Curve.Discount(day / 365);
        double Survival(double day)
        {
            var integral = 0.0;
            for (var i = 0; i < levels.Count; i++)
            {
                var start = i == 0 ? 0 : Day(levels[i - 1].Node);
                var end = i == levels.Count - 1 ? day : Math.Min(day, Day(levels[i].Node));
                integral += levels[i].Hazard.Fraction * Math.Max(end - start, 0) / 365;
            }

            return Math.Exp(-integral);
        }

        double AtDefault(int from, int to, Func<double, double> payoff) =>
            Enumerable
                .Range(0, (to - from) * StepsPerDay)
                .Select(step => from + ((step + 0.5) / StepsPerDay))
                .Sum(day =>
                    payoff(day)
                    * Discount(day)
                    * (Survival(day - (0.5 / StepsPerDay)) - Survival(day + (0.5 / StepsPerDay)))
                );

        var rolls = Enumerable
            .Range(-100, Day(maturity) + 100)
            .Select(trade.AddDays)
            .Where(date => date.Day == 20 && date.Month % 3 == 0)
            .Select(date => Day(Weekday(date)))
            .ToList();
        var starts = rolls.Where(day => day >= rolls.FindLast(roll => roll <= 0) && day < Day(maturity)).ToList();

        var cashSettlement = Weekday(Weekday(Weekday(trade.AddDays(1)).AddDays(1)).AddDays(1));
        var annuity = -(1 - starts[0]) / 360.0 * Discount(Day(cashSettlement));
        foreach (var (i, start) in starts.Index())
        {
            var isLast = i == starts.Count - 1;
            var payment = isLast ? Day(Weekday(maturity)) : starts[i + 1];
            var accrualDays = isLast ? Day(maturity) + 1 - start : payment - start;
            annuity += accrualDays / 360.0 * Discount(payment) * Survival(payment - 1);
            annuity += AtDefault(Math.Max(start - 1, 0), payment - 1, day => (day - (start - 1) + 0.5) / 360);
        }

        return 1e4 * Recovery.Loss * AtDefault(0, Day(maturity), _ => 1) / annuity;
    }
}

using CreditStream.Files.Markets;
using CreditStream.Pricing.Bonds;
using CreditStream.Pricing.Dates;

namespace CreditStream.Acceptance;

/// <summary>
/// Accrued and yields against other people's figures. Each difference must fall in a class, and is reproduced by that
/// class's rule.
/// </summary>
[Trait("Needs", "VendorData")]
public class ReferencePriceTests
{
    [Fact]
    public void Excel_agrees_except_at_the_end_of_February_and_in_a_last_period_of_ACT_360()
    {
        var rows = Csv.Parse(
            "settlement,maturity,coupon,yield,redemption,frequency,basis,price\n"
                + File.ReadAllText(Repository.Shared("data/reference/excel-price.csv"))
        );
        Assert.Equal(
            [
                ("ACT/360 in the last period", 144),
                ("February is day 30 on any bond", 60),
                ("agrees", 10_670),
                ("the 31st stays 31 after February", 108),
            ],
            Tally(rows.Select(ClassifyExcel))
        );
    }

    [Fact]
    public void Euro_government_accrued_agrees_once_five_long_first_coupons_are_described()
    {
        static string Classify(Dictionary<string, string> row)
        {
            // In 2008 Germany settled in two days, French BTANs in one, and OATs and Austria in three.
            var days =
                row["country"] == "GERMANY" ? 2
                : row["isin"].StartsWith("FR01", StringComparison.Ordinal) ? 1
                : 3;
            var terms = new BondTerms("EUR", 100 * row.Number("coupon"), row.Date("maturity"))
            {
                SettlementDays = days,
            };
            var settlement = terms.SettlementDate(row.Date("today"));
            bool Matches(BondTerms candidate, double excess) =>
                Math.Abs(new SettledBond(candidate, settlement).Accrued - excess - row.Number("accrued")) < 1e-4;

            var bond = new SettledBond(terms, settlement);
            Assert.InRange(bond.YieldFromDirtyPrice(row.Number("price") + bond.Accrued).Fraction, 0.033, 0.048);
            var next = Enumerable.Range(-40, 41).Select(terms.Maturity.AddYears).First(date => date > settlement);

            // The file divides the days before the regular period by this period's 366, where ICMA's rule takes their
            // own year's 365. A day of interest is 0.011, so some start day would match by chance about once in fifty.
            bool MatchesStarting(int early) =>
                Matches(
                    terms with
                    {
                        AccrualStart = next.AddYears(-1).AddDays(-early),
                        FirstCoupon = next,
                    },
                    terms.CouponPct * early * ((1 / 365.0) - (1 / 366.0))
                );
            return Matches(terms, 0) ? "agrees"
                : Enumerable.Range(1, 200).Any(MatchesStarting) ? "long first coupon"
                : row["isin"];
        }

        Assert.Equal(
            [("agrees", 108), ("long first coupon", 5)],
            Tally(Csv.Read(Repository.Shared("data/reference/euro-government-2008-01-30.csv")).Select(Classify))
        );
    }

    [Fact]
    public void The_vendors_yields_agree_except_to_a_par_call_or_as_a_mean_of_two_yields()
    {
        var events = new MarketFolder(Repository.Shared("data/usd-2024-spring"))
            .Read()
            .Select(input => input.Event)
            .ToList();
        var quotes = events
            .Where(e => e.Kind == EventKind.BondQuote)
            .ToDictionary(e => (Problem.Show(e.Time), e.BondQuote.BondId), e => e.BondQuote);
        using var run = new Recorder().Send(events);
        var ours = run.Bonds.ToDictionary(spread => (Problem.Show(spread.Time), spread.Bond.Id));

        string Classify(Dictionary<string, string> row)
        {
            var (spread, quote) = (ours[(row["time"], row["bond_id"])], quotes[(row["time"], row["bond_id"])]);
            Assert.Equal(row.Number("accrued"), spread.Accrued, 0.002);
            bool Matches(double yieldPct) => Math.Abs(yieldPct - row.Number("yield_pct")) <= 0.0025;
            double Yield(double price) =>
                new SettledBond(spread.Bond.Terms, spread.Settlement)
                    .YieldFromDirtyPrice(price + spread.Accrued)
                    .Percent;

            // The source gives no call dates, so each usual one is tried.
            double YieldToWorst(int monthsEarly)
            {
                var callable = spread.Bond with { CallDate = spread.Bond.Terms.Maturity.AddMonths(-monthsEarly) };
                var curve = new CurveQuote(quote.Time, "USD", CurveKind.Benchmark, [new(Tenor.FromYears(10), 4)]);
                using var priced = new Recorder().Send(
                    MarketEvent.From(callable),
                    MarketEvent.From(curve),
                    MarketEvent.From(quote)
                );
                return priced.Bonds[0].YieldPct;
            }

            return Matches(spread.YieldPct) ? "agrees"
                : spread is { Bond.Option: BondOption.MakeWhole, CleanPrice: > 100 }
                && new[] { 1, 2, 3, 6 }.Any(months => Matches(YieldToWorst(months)))
                    ? "yield to a par call"
                : Matches((Yield(quote.Bid.Value) + Yield(quote.Ask.Value)) / 2) ? "mean of bid and ask yields"
                : row["bond_id"];
        }

        Assert.Equal(
            [("agrees", 855), ("mean of bid and ask yields", 1), ("yield to a par call", 63)],
            Tally(Csv.Read(Repository.Shared("data/reference/vendor-yields-2024-spring.csv")).Select(Classify))
        );
    }

    private static List<(string, int)> Tally(IEnumerable<string> classes) =>
        [
            .. classes
                .CountBy(name => name)
                .OrderBy(count => count.Key, StringComparer.Ordinal)
                .Select(count => (count.Key, count.Value)),
        ];

    private static string ClassifyExcel(Dictionary<string, string> row)
    {
        // A redemption other than 100 is the same bond with its coupon and price scaled.
        var (scale, settlement, yield) = (row.Number("redemption") / 100, row.Date("settlement"), row.Number("yield"));
        var terms = new BondTerms("USD", 100 * row.Number("coupon") / scale, row.Date("maturity"))
        {
            Frequency = row["frequency"] switch
            {
                "Annual" => 1,
                "SemiAnnual" => 2,
                _ => 4,
            },
            DayCount = row["basis"] switch
            {
                "Actual360" => DayCount.Actual360,
                "Actual365" => DayCount.Actual365Fixed,
                "ActualActual" => DayCount.ActualActual,
                "Europ30_360" => DayCount.ThirtyE360,
                _ => DayCount.Thirty360,
            },
        };
        var bond = new SettledBond(terms, settlement);
        if (
            Math.Abs(
                (scale * (bond.DirtyPriceFromYield(Rate.FromFraction(yield)) - bond.Accrued)) - row.Number("price")
            ) < 1e-8
        )
        {
            Assert.Equal(yield, bond.YieldFromDirtyPrice((row.Number("price") / scale) + bond.Accrued).Fraction, 1e-9);
            return "agrees";
        }

        var schedule = new CouponSchedule(terms);
        var period = schedule.PeriodOf(settlement);
        var previous = schedule.End(period - 1);
        if (terms.DayCount == DayCount.Actual360 && period == schedule.LastPeriod)
        {
            // Here Excel's PRICE takes the period to be a share of 360 days, while its YIELD counts the actual ones.
            var elapsed = previous.DaysUntil(settlement) * terms.Frequency / 360.0;
            var lastCoupon = terms.CouponPct / terms.Frequency;
            var price = ((100 + lastCoupon) / (1 + (yield / terms.Frequency * (1 - elapsed)))) - (lastCoupon * elapsed);
            return Math.Abs((scale * price) - row.Number("price")) < 1e-8
                ? "ACT/360 in the last period"
                : string.Join(',', row.Values);
        }

        var accrued =
            ((30 * DateMath.MonthsBetween(previous, settlement)) + settlement.Day - 30) * terms.Frequency / 360.0;
        var coupon = terms.CouponPct / terms.Frequency;
        var excel =
            new StreetYield(
                terms.Frequency,
                schedule.LastPeriod - period + 1,
                1 - accrued,
                1,
                coupon,
                coupon
            ).DirtyPrice(yield) - (coupon * accrued);
        return terms.DayCount != DayCount.Thirty360
            || previous.Month != 2
            || !previous.IsMonthEnd()
            || Math.Abs((scale * excel) - row.Number("price")) > 1e-8
                ? string.Join(',', row.Values)
            : terms.Maturity.IsMonthEnd() ? "the 31st stays 31 after February"
            : "February is day 30 on any bond";
    }
}

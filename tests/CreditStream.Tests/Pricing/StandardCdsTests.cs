using CreditStream.Pricing.Cds;
using FsCheck.Fluent;

namespace CreditStream.Tests.Pricing;

public class StandardCdsTests
{
    [Theory]
    [InlineData("2014-04-22", "2019-06-20")]
    [InlineData("2014-06-19", "2019-06-20")]
    [InlineData("2014-06-20", "2019-09-20")] // quarterly rolls
    [InlineData("2015-09-20", "2020-12-20")]
    [InlineData("2015-12-21", "2020-12-20")] // the first roll that did not happen
    [InlineData("2016-03-19", "2020-12-20")]
    [InlineData("2016-03-20", "2021-06-20")]
    [InlineData("2016-09-19", "2021-06-20")]
    [InlineData("2016-09-20", "2021-12-20")]
    [InlineData("2025-01-06", "2029-12-20")]
    public void The_five_year_contract_rolls_on_standard_dates(DateTime trade, DateTime maturity) =>
        Assert.Equal(
            DateOnly.FromDateTime(maturity),
            StandardCds.Maturity(DateOnly.FromDateTime(trade), Tenor.FromYears(5))
        );

    [Fact]
    public void A_spread_comes_back_from_its_upfront_which_is_zero_at_the_coupon() =>
        Seeded.ForAll(
            from date in Seeded.Date(2010, 2035)
            from months in Gen.Elements(6, 12, 60, 120)
            from spread in Seeded.Scale(1e-4, 3)
            from coupon in Gen.Elements(0.0025, 0.01, 0.05)
            from recovery in Seeded.Between(0, 0.8)
            from rate in Seeded.Between(-0.01, 0.1)
            select (
                cds: new StandardCds(
                    date,
                    StandardCds.Maturity(date, Tenor.FromMonths(months)),
                    DiscountCurve.Flat(Rate.FromFraction(rate))
                ),
                spread,
                coupon,
                recovery
            ),
            400,
            c =>
            {
                Assert.Equal(
                    1,
                    c.cds.SpreadFromUpfront(
                        c.cds.UpfrontFromSpread(c.spread, c.coupon, c.recovery),
                        c.coupon,
                        c.recovery
                    ) / c.spread,
                    1e-7
                );
                Assert.Equal(0, c.cds.UpfrontFromSpread(c.coupon, c.coupon, c.recovery), 1e-12);
            }
        );
}

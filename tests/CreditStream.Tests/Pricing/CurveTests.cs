using FsCheck.Fluent;

namespace CreditStream.Tests.Pricing;

public class CurveTests
{
    private static readonly DateOnly Today = new(2025, 1, 15);

    [Fact]
    public void Zero_rates_interpolate_log_linearly_and_continue_the_last_forward()
    {
        var curve = Build(
            Today,
            new(Tenor.FromDays(730), 3, RateType.Zero),
            new(Tenor.FromDays(365), -1, RateType.Zero)
        );
        Assert.Equal(1, curve.Discount(0));
        Assert.Equal(Math.Exp(0.005), curve.Discount(0.5), 1e-15);
        Assert.Equal(Math.Exp(-0.025), curve.Discount(1.5), 1e-15);
        Assert.Equal(Math.Exp(-0.13), curve.Discount(3), 1e-15);
    }

    [Theory]
    [InlineData(DayCount.Actual360, 90 / 360.0)]
    [InlineData(DayCount.Actual365Fixed, 90 / 365.0)]
    [InlineData(DayCount.ActualActual, 0.25)]
    public void A_short_par_rate_is_simple_interest(DayCount dayCount, double accrual) =>
        Assert.Equal(
            1 / (1 + (0.05 * accrual)),
            Build(Today, new CurvePoint(Tenor.FromMonths(3), 5, RateType.Par, 2, dayCount)).Discount(90 / 365.0),
            1e-14
        );

    [Fact]
    public void The_short_period_of_a_par_rate_comes_first()
    {
        var curve = Build(Today, new CurvePoint(Tenor.FromMonths(18), 4));
        Assert.Equal(1, (0.02 * curve.Discount(181 / 365.0)) + (1.04 * curve.Discount(546 / 365.0)), 1e-13);
    }

    [Fact]
    public void Every_par_bond_reprices_to_one() =>
        Seeded.ForAll(
            from date in Seeded.Date(2000, 2040)
            from level in Seeded.Between(-1.5, 15)
            from bumps in Seeded.Between(-0.15, 0.15).ArrayOf(6)
            select (date, rates: bumps.Select(bump => level + bump).ToArray()),
            300,
            c =>
            {
                int[] years = [1, 2, 3, 5, 7, 10];
                var curve = Build(
                    c.date,
                    [.. years.Zip(c.rates, (n, rate) => new CurvePoint(Tenor.FromYears(n), rate, RateType.Par, 2))]
                );
                double At(int months) =>
                    curve.Discount((c.date.AddMonths(months).DayNumber - c.date.DayNumber) / 365.0);
                Assert.All(years.Zip(c.rates), p =>
                    Assert.Equal(
                        1,
                        At(12 * p.First) + Enumerable.Range(1, 2 * p.First).Sum(k => p.Second / 200 * At(6 * k)),
                        1e-12
                    )
                );
            }
        );

    [Fact]
    public void Of_two_points_on_one_date_the_later_in_the_list_counts()
    {
        var curve = Build(Today, new(Tenor.FromYears(1), 9, RateType.Zero), new(Tenor.FromDays(365), 2, RateType.Zero));
        Assert.Equal(Math.Exp(-0.02), curve.Discount(1), 1e-15);
    }

    [Fact]
    public void A_par_rate_that_nothing_reprices_is_named()
    {
        Assert.False(
            DiscountCurve.TryBootstrap(
                Today,
                [new(Tenor.FromYears(10), 1), new(Tenor.FromYears(11), 45)],
                out _,
                out var error
            )
        );
        Assert.Contains("11Y par rate is 45%", error);
    }

    private static DiscountCurve Build(DateOnly date, params CurvePoint[] points) =>
        DiscountCurve.Bootstrap(date, points);
}

using FsCheck;
using FsCheck.Fluent;

namespace CreditStream.Tests.Pricing;

public class BondTests
{
    /// <summary>
    /// Regular, short-first, long-first and odd-last schedules, settling anywhere in their lives and often in the last
    /// days.
    /// </summary>
    private static readonly Gen<(BondTerms Terms, DateOnly Settlement)> AnyBond =
        from maturity in Seeded.Date(2026, 2060)
        from frequency in Gen.Elements(1, 2, 4, 12)
        from dayCount in Gen.Elements(Enum.GetValues<DayCount>())
        from coupon in Gen.OneOf(Gen.Constant(0.0), Seeded.Between(0.1, 15))
        from periods in Gen.Choose(1, 30 * frequency)
        from offCycle in Gen.Elements(0, 0, 11)
        from firstLength in Gen.Elements(0.3, 1, 1.7)
        let first = maturity.AddMonths(-periods * 12 / frequency).AddDays(-offCycle)
        let start = first.AddDays(-(int)(firstLength * 365 / frequency))
        from daysLeft in Gen.OneOf(
            Gen.Choose(1, 5),
            Gen.Choose(1, maturity.DayNumber - start.DayNumber),
            Gen.Choose(maturity.DayNumber - first.DayNumber, maturity.DayNumber - start.DayNumber)
        )
        select (
            new BondTerms("USD", coupon, maturity)
            {
                Frequency = frequency,
                DayCount = dayCount,
                AccrualStart = start,
                FirstCoupon = first,
            },
            maturity.AddDays(-daysLeft)
        );

    [Fact]
    public void A_yield_comes_back_from_its_price() =>
        Seeded.ForAll(
            AnyBond.Zip(Gen.OneOf(Seeded.Between(-0.05, 0.15), Seeded.Scale(0.15, 5), Seeded.Between(-0.3, 0))),
            4000,
            c =>
            {
                var bond = new SettledBond(c.Item1.Terms, c.Item1.Settlement);
                Assert.Equal(
                    c.Item2,
                    bond.YieldFromDirtyPrice(bond.DirtyPriceFromYield(Rate.FromFraction(c.Item2))).Fraction,
                    1e-10
                );
            }
        );

    [Fact]
    public void The_yield_series_is_exact_to_rounding_up_to_its_edge_and_across_it() =>
        Seeded.ForAll(AnyBond.Where(bond => bond.Settlement.AddYears(1) < bond.Terms.Maturity), 300, c =>
        {
            var bond = new SettledBond(c.Terms, c.Settlement);
            for (var yield = -0.02; yield < 0.25; yield += 0.002)
            {
                var price = bond.DirtyPriceFromYield(Rate.FromFraction(yield));
                var (approximate, firstDerivative, secondDerivative) = bond.ApproximateYield(price);
                Assert.Equal(yield, bond.YieldFromDirtyPrice(price).Fraction, 5e-14);
                Assert.Equal(yield, approximate, 1e-8);
                var up = bond.YieldFromDirtyPrice(price * Math.Exp(1e-3)).Fraction;
                var down = bond.YieldFromDirtyPrice(price * Math.Exp(-1e-3)).Fraction;
                Assert.Equal(1, (up - down) / 2e-3 / firstDerivative, 1e-5);
                Assert.Equal(1, (up + down - (2 * yield)) / 1e-6 / secondDerivative, 1e-2);
            }
        });

    [Fact]
    public void A_price_comes_back_from_its_yield() =>
        Seeded.ForAll(AnyBond.Zip(Gen.OneOf(Seeded.Between(70, 130), Seeded.Scale(1, 70))), 4000, c =>
        {
            var bond = new SettledBond(c.Item1.Terms, c.Item1.Settlement);
            Assert.Equal(
                c.Item2,
                bond.DirtyPriceFromYield(Rate.FromFraction(bond.YieldFromDirtyPrice(c.Item2 + bond.Accrued).Fraction))
                    - bond.Accrued,
                1e-8
            );
        });

    [Fact]
    public void Regular_bonds_match_QLNet_at_month_ends_too() =>
        Seeded.ForAll(
            from maturity in Seeded.Date(2032, 2050)
            from settlement in Seeded.Date(2024, 2029)
            from frequency in Gen.Elements(1, 2, 4)
            from yield in Seeded.Between(-0.01, 0.2)
            select (maturity, settlement, frequency, yield),
            300,
            c =>
            {
                static QLNet.Date At(DateOnly date) => new(date.Day, date.Month, date.Year);
                var monthEnds = c.maturity.AddDays(1).Day == 1;
                var schedule = new QLNet.Schedule(
                    At(new DateOnly(2020, 1, 2)),
                    At(c.maturity),
                    new QLNet.Period((QLNet.Frequency)c.frequency),
                    new QLNet.NullCalendar(),
                    QLNet.BusinessDayConvention.Unadjusted,
                    QLNet.BusinessDayConvention.Unadjusted,
                    QLNet.DateGeneration.Rule.Backward,
                    monthEnds
                );
                var icma = new QLNet.ActualActual(QLNet.ActualActual.Convention.ISMA);
                var reference = new QLNet.FixedRateBond(
                    0,
                    100,
                    schedule,
                    [0.045],
                    icma,
                    QLNet.BusinessDayConvention.Unadjusted
                );

                var bond = new SettledBond(
                    new BondTerms("EUR", 4.5, c.maturity) { Frequency = c.frequency },
                    c.settlement
                );
                Assert.Equal(reference.accruedAmount(At(c.settlement)), bond.Accrued, 1e-11);
                Assert.Equal(
                    reference.dirtyPrice(
                        c.yield,
                        icma,
                        QLNet.Compounding.Compounded,
                        (QLNet.Frequency)c.frequency,
                        At(c.settlement)
                    ),
                    bond.DirtyPriceFromYield(Rate.FromFraction(c.yield)),
                    1e-9
                );
            }
        );

    [Fact]
    public void An_odd_first_coupon_is_what_has_accrued_by_its_date() =>
        Seeded.ForAll(
            AnyBond.Select(c => c.Terms with { DayCount = DayCount.ActualActual, CouponPct = 6 }),
            1000,
            terms =>
            {
                // At a zero yield a price is the sum of the cash left, so its fall across a coupon date is that coupon.
                var eve = new SettledBond(terms, terms.FirstCoupon.Value.AddDays(-1));
                var day = new SettledBond(terms, terms.FirstCoupon.Value);
                Assert.InRange(
                    eve.DirtyPriceFromYield(Rate.FromFraction(0))
                        - day.DirtyPriceFromYield(Rate.FromFraction(0))
                        - eve.Accrued,
                    6 / 372.0 - 1e-9,
                    6 / 336.0 + 1e-9
                );
                Assert.Equal(0, day.Accrued);
                Assert.Equal(0, new SettledBond(terms, terms.AccrualStart.Value).Accrued);
            }
        );

    [Theory]
    [InlineData("2030-08-31", null, DayCount.Thirty360, "2025-03-15", 15 / 360.0)] // month ends: 28 February counts as the 30th
    [InlineData("2030-08-28", null, DayCount.Thirty360, "2025-03-15", 17 / 360.0)]
    [InlineData("2030-02-28", "2024-08-28", DayCount.Thirty360, "2025-03-15", 17 / 360.0)] // the first coupon shows that it is not a month-end bond
    [InlineData("2030-02-28", null, DayCount.Thirty360, "2024-09-10", 10 / 360.0)] // sticks to 31 August
    [InlineData("2030-07-15", null, DayCount.Thirty360, "2025-03-31", 76 / 360.0)]
    [InlineData("2030-07-15", null, DayCount.ThirtyE360, "2025-03-31", 75 / 360.0)]
    [InlineData("2030-08-31", null, DayCount.ThirtyE360, "2025-03-15", 17 / 360.0)]
    [InlineData("2030-07-15", null, DayCount.Actual360, "2025-03-31", 75 / 360.0)]
    [InlineData("2030-07-15", null, DayCount.Actual365Fixed, "2025-03-31", 75 / 365.0)]
    [InlineData("2030-07-15", null, DayCount.ActualActual, "2025-03-31", 75 / 181.0 / 2)]
    public void Interest_accrues_by_the_day_count(
        DateTime maturity,
        string? firstCoupon,
        DayCount dayCount,
        DateTime settlement,
        double years
    )
    {
        var terms = new BondTerms("USD", 6, DateOnly.FromDateTime(maturity))
        {
            DayCount = dayCount,
            FirstCoupon = firstCoupon is null ? null : DateOnly.ParseExact(firstCoupon, "O"),
        };
        Assert.Equal(6 * years, new SettledBond(terms, DateOnly.FromDateTime(settlement)).Accrued, 1e-13);
    }

    [Fact]
    public void A_long_first_period_accrues_over_two_notional_ones()
    {
        var terms = new BondTerms("EUR", 4, new DateOnly(2026, 7, 4))
        {
            AccrualStart = new DateOnly(2024, 5, 10),
            FirstCoupon = new DateOnly(2025, 7, 4),
        };
        var bond = new SettledBond(terms, new DateOnly(2024, 6, 4));
        var toCoupon = (30 / 366.0) + 1;
        Assert.Equal(4 * 25 / 366.0, bond.Accrued, 1e-13);
        Assert.Equal(
            (4 * ((55 / 366.0) + 1) / Math.Pow(1.03, toCoupon)) + (104 / Math.Pow(1.03, toCoupon + 1)),
            bond.DirtyPriceFromYield(Rate.FromFraction(0.03)),
            1e-11
        );
    }

    [Fact]
    public void A_first_coupon_off_the_cycle_rolls_forward_to_an_odd_last_period()
    {
        var terms = new BondTerms("USD", 6, new DateOnly(2026, 3, 15))
        {
            AccrualStart = new DateOnly(2025, 1, 15),
            FirstCoupon = new DateOnly(2025, 7, 15),
        };
        var expected = (3 / 1.025) + (3 / Math.Pow(1.025, 2)) + (101 / Math.Pow(1.025, 2 + (1 / 3.0)));
        Assert.Equal(
            expected,
            new SettledBond(terms, new DateOnly(2025, 1, 15)).DirtyPriceFromYield(Rate.FromFraction(0.05)),
            1e-11
        );
    }

    [Fact]
    public void The_final_period_earns_simple_interest() =>
        Assert.Equal(
            ((103 / 101.0) - 1) * 4,
            new SettledBond(new BondTerms("USD", 6, new DateOnly(2025, 7, 15)), new DateOnly(2025, 4, 15))
                .YieldFromDirtyPrice(101)
                .Fraction,
            1e-14
        );

    [Fact]
    public void An_ex_dividend_buyer_forgoes_the_coupon_and_is_paid_its_remaining_days()
    {
        var terms = new BondTerms("GBP", 4, new DateOnly(2026, 3, 7)) { ExDividendDays = 7 };
        var cum = new SettledBond(terms, new DateOnly(2025, 2, 26));
        var ex = new SettledBond(terms, new DateOnly(2025, 2, 27));
        Assert.Equal(2 * 172 / 181.0, cum.Accrued, 1e-13);
        Assert.Equal(-2 * 8 / 181.0, ex.Accrued, 1e-13);
        Assert.Equal(106, Math.Round(cum.DirtyPriceFromYield(Rate.FromFraction(0)), 9));
        Assert.Equal(104, Math.Round(ex.DirtyPriceFromYield(Rate.FromFraction(0)), 9));
    }

    [Fact]
    public void The_riskless_twin_is_discounted_to_settlement()
    {
        var bond = new SettledBond(new BondTerms("EUR", 5, new DateOnly(2027, 1, 10)), new DateOnly(2025, 1, 10));
        Assert.Equal(
            (5 * Math.Exp(-0.03)) + (105 * Math.Exp(-0.06)),
            bond.DirtyPriceFromCurve(DiscountCurve.Flat(Rate.FromFraction(0.03)), new DateOnly(2025, 1, 8)),
            1e-12
        );
    }
}

using System.Globalization;
using System.Text.Json.Nodes;
using CreditStream.Pricing.Cds;
using CreditStream.Pricing.Dates;
using MathNet.Numerics;

namespace CreditStream.Acceptance;

/// <summary>Markit's upfronts, to one currency unit in a million, and back to their spreads.</summary>
[Trait("Needs", "VendorData")]
public class UpfrontTests(Xunit.Abstractions.ITestOutputHelper output)
{
    private static JsonNode Reference =>
        JsonNode.Parse(File.ReadAllText(Repository.Shared("data/reference/cds-upfronts.json")));

    [Fact]
    public void Clean_dollar_upfronts_of_2009()
    {
        var set = Reference["quantlib_markit_usd"];
        var trade = Date(set["trade_date"]);
        Assert.Equal(20, set["cases"].AsArray().Count);
        Assert.All(set["cases"].AsArray(), c =>
            Check(
                new StandardCds(trade, Date(c["maturity"]), IsdaCurve(trade, set["curve"], 6)),
                (double)c["spread"],
                (double)set["coupon"],
                (double)c["recovery"],
                (double)c["upfront"] / (double)set["notional"]
            )
        );
    }

    [Fact]
    public void Cash_settlement_amounts_of_2014()
    {
        var set = Reference["creditr_markit_xerox"];
        Assert.Equal(10, set["cases"].AsArray().Count);
        Assert.All(set["cases"].AsArray(), c =>
        {
            var (trade, coupon) = (Date(c["trade_date"]), (double)c["coupon_bp"] / 1e4);
            var cds = new StandardCds(
                trade,
                Date(c["maturity"]),
                IsdaCurve(trade, set["curves"][(string)c["trade_date"]], 6)
            );
            Check(
                cds,
                (double)c["spread_bp"] / 1e4,
                coupon,
                (double)set["recovery"],
                ((double)c["upfront"] / (double)set["notional"]) + (coupon * cds.AccruedYears)
            );
        });
    }

    [Fact]
    public void A_euro_value_at_negative_rates()
    {
        var set = Reference["quantlib_markit_eur"];
        var trade = Date(set["trade_date"]);
        var curve = IsdaCurve(trade, set["curve"], 12);
        var cds = new StandardCds(trade, StandardCds.Maturity(trade, Tenor.FromYears(5)), curve);
        Assert.Equal((double)set["accrued"], (double)set["notional"] * (double)set["coupon"] * cds.AccruedYears, 0.005);

        // The figure is as of the trade date, three days before the cash is paid.
        Check(
            cds,
            (double)set["spread"],
            (double)set["coupon"],
            (double)set["recovery"],
            (double)set["npv"] / (double)set["notional"] / curve.Discount(3 / 365.0)
        );
    }

    [Fact]
    public void Accrued_around_coupon_dates_weekends_and_maturity()
    {
        var set = Reference["quantlib_isda_accrued"];
        Assert.All(set["by_trade_date"].AsObject(), c =>
            Assert.Equal(
                (double)c.Value,
                (double)set["notional"]
                    * (double)set["coupon"]
                    * new StandardCds(
                        Date(c.Key),
                        Date(set["maturity"]),
                        DiscountCurve.Flat(Rate.FromFraction(0))
                    ).AccruedYears,
                0.005
            )
        );
    }

    private void Check(StandardCds cds, double spread, double coupon, double recovery, double upfront)
    {
        output.WriteLine($"{1e6 * (cds.UpfrontFromSpread(spread, coupon, recovery) - upfront):F4} per million");
        Assert.Equal(1e6 * upfront, 1e6 * cds.UpfrontFromSpread(spread, coupon, recovery), 1.0);
        Assert.Equal(1e4 * spread, 1e4 * cds.SpreadFromUpfront(upfront, coupon, recovery), 0.005);
    }

    private static DateOnly Date(JsonNode text) => DateOnly.Parse((string)text, CultureInfo.InvariantCulture);

    /// <summary>
    /// The standard curve of those years: deposits to a year and 30/360 swaps beyond, from spot, modified following.
    /// </summary>
    private static DiscountCurve IsdaCurve(DateOnly trade, JsonNode rates, int swapMonths)
    {
        var (calendar, years, logs) = (BusinessCalendar.WeekendsOnly, new List<double> { 0 }, new List<double> { 0 });
        var spot = calendar.Advance(trade, 2);
        DateOnly After(int months) =>
            spot.AddMonths(months) is var date && calendar.Advance(date, 0).Month == date.Month
                ? calendar.Advance(date, 0)
                : calendar.Advance(date, -1);
        foreach (var (text, rate) in rates.AsObject())
        {
            Assert.True(Tenor.TryParse(text, out var tenor));
            var (step, end) = (tenor.Months <= 12 ? tenor.Months : swapMonths, After(tenor.Months));
            double Mispricing(double log)
            {
                var curve = new DiscountCurve([.. years, trade.YearsUntil(end)], [.. logs, log]);
                double At(DateOnly date) => curve.Discount(trade.YearsUntil(date));
                double Accrual(DateOnly from, DateOnly to) =>
                    (tenor.Months <= 12 ? from.DaysUntil(to) : DateMath.Days30360(from, to, false)) / 360.0;
                return At(end)
                    - At(spot)
                    + Enumerable
                        .Range(1, tenor.Months / step)
                        .Sum(k => (double)rate * Accrual(After((k - 1) * step), After(k * step)) * At(After(k * step)));
            }

            logs.Add(FindRoots.OfFunction(Mispricing, -3, 1, 1e-14));
            years.Add(trade.YearsUntil(end));
        }

        return new DiscountCurve([.. years], [.. logs]);
    }
}

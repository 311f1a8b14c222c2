using CreditStream.Models.CommonFactor;
using CreditStream.Simulation;
using MathNet.Numerics.Distributions;

namespace CreditStream.Tests.Models;

public class CommonFactorTests
{
    private static readonly DateTime Start = new(2025, 1, 6, 9, 0, 0, DateTimeKind.Utc);

    [Fact]
    public void Daily_closes_give_back_the_planted_loadings()
    {
        var market = new SimulatedMarket(
            new SimulationOptions
            {
                Issuers = 16,
                RandomSqueezes = false,
                Noise = 0,
            }
        );
        var end = market.Now.AddDays(364);
        var factor = Feed(market.Open().Concat(market.Closes()).TakeWhile(e => e.Time < end));

        // A correlation of 0.5 over 260 days has a standard error near 0.05, and a guess of the mean loading would be
        // off by 0.15 or more.
        double Error(Func<SimulatedIssuer, FactorLoadings, double?> of) =>
            Math.Sqrt(market.Issuers.Average(issuer => Math.Pow(of(issuer, factor.Loadings(issuer.Name)).Value, 2)));
        Assert.InRange(Error((issuer, found) => found.Default - issuer.DefaultLoading), 0, 0.08);
        Assert.InRange(Error((issuer, found) => found.Liquidity - issuer.LiquidityLoading), 0, 0.08);
        Assert.All(factor.AllLoadings(), found => Assert.InRange(found.Samples, 255, 261));
    }

    [Fact]
    public void In_a_market_of_four_an_issuers_own_share_does_not_pass_for_a_loading()
    {
        // A plain correlation with the market's mean would give the last issuer 0.38.
        double[] loadings = [0.8, 0.7, 0.6, 0];
        var factor = new CommonFactorEstimator();
        var random = new Random(1);
        var levels = new double[4];
        for (var day = 0; day < 800; day++)
        {
            var common = Normal.Sample(random, 0, 1);
            for (var i = 0; i < 4; i++)
            {
                // The first year has the opposite sign for one issuer, and must have rolled out.
                levels[i] +=
                    ((day < 400 && i == 0 ? -1 : 1) * loadings[i] * common)
                    + Normal.Sample(random, 0, Math.Sqrt(1 - (loadings[i] * loadings[i])));
                factor.Observe($"{i}", Start.AddDays(day), 100, levels[i]);
            }
        }

        Assert.All(factor.AllLoadings(), (found, i) => Assert.Equal(loadings[i], found.Liquidity.Value, 0.15));
        Assert.All(factor.AllLoadings(), found => Assert.Equal((null, 365), (found.Default, found.Samples)));
    }

    [Theory]
    [InlineData(true, 1)]
    [InlineData(true, 8)]
    [InlineData(false, 1)]
    [InlineData(false, 8)]
    public void A_squeeze_of_all_issuers_is_told_from_a_squeeze_of_one(bool daily, int squeezed)
    {
        var market = new SimulatedMarket(new SimulationOptions { Issuers = 8, RandomSqueezes = false });
        var step = daily ? TimeSpan.FromDays(1) : TimeSpan.FromMinutes(1);
        var began = market.Now + (14 * step);
        var now = began + (3.6 * step);
        for (var i = 0; i < squeezed; i++)
        {
            market.Schedule(new Shock(ShockKind.Squeeze, i, began, 15 * step, 40));
        }

        // The liquidity spread is an intensity, about 1.8 times the 40 bp of yield. The daily squeeze starts on a
        // Monday.
        var verdict = Feed(market.Open().Concat(daily ? market.Closes() : market.Ticks()).TakeWhile(e => e.Time < now))
            .Attribute(market.Issuers[0].Name, began, now, 72);
        Assert.Equal((squeezed == 1 ? AlertScope.Issuer : AlertScope.MarketWide, 7), (verdict.Scope, verdict.Peers));
        Assert.Equal(squeezed == 1 ? 0 : 72, verdict.MarketMoveBp, 10.0);
    }

    [Fact]
    public void Skew_between_keys_changes_neither_loadings_nor_verdicts()
    {
        var random = new Random(3);
        var ticks = Enumerable
            .Range(0, 3000)
            .Select(i =>
                (
                    Key: random.Next(6),
                    Time: Start.AddSeconds(2 * i),
                    Level: (10 * Math.Sin(i / 50.0)) + random.NextDouble()
                )
            )
            .ToList();
        var inOrder = new CommonFactorEstimator();
        var skewed = new CommonFactorEstimator();
        ticks.ForEach(tick => inOrder.Observe($"{tick.Key}", tick.Time, tick.Level, tick.Level));
        ticks
            .OrderBy(tick => tick.Time.AddMinutes(3 * tick.Key))
            .ToList()
            .ForEach(tick => skewed.Observe($"{tick.Key}", tick.Time, tick.Level, tick.Level));
        Assert.All(inOrder.AllLoadings(), found => Assert.InRange(found.Liquidity.Value, 0.9, 1));
        Assert.All(inOrder.AllLoadings(), found =>
            Assert.Equal(found.Liquidity.Value, skewed.Loadings(found.Key).Liquidity.Value, 1e-9)
        );
        Assert.Equal(
            inOrder.Attribute("0", Start.AddMinutes(40), Start.AddMinutes(43), 9).MarketMoveBp,
            skewed.Attribute("0", Start.AddMinutes(40), Start.AddMinutes(43), 9).MarketMoveBp,
            1e-9
        );
    }

    [Fact]
    public void The_index_follows_changes_and_ignores_joining_leaving_and_returning()
    {
        var factor = new CommonFactorEstimator();
        void Close(int day, params (string Key, double Bp)[] levels) =>
            Array.ForEach(levels, level => factor.Observe(level.Key, Start.AddDays(day), 0, level.Bp));
        Close(0, ("A", 10), ("B", 30));
        Close(1, ("A", 14), ("B", 32), ("C", 900));
        Assert.Equal((3, 3), (factor.LiquidityIndexBp, factor.Issuers));
        Array.ForEach([4, 7, 10], day => Close(day, ("A", 14), ("B", 32)));
        Assert.Equal((3, 2), (factor.LiquidityIndexBp, factor.Issuers));
        Close(11, ("A", 15), ("B", 33), ("C", 5));
        Assert.Equal((4, 3), (factor.LiquidityIndexBp, factor.Issuers));
    }

    [Fact]
    public void Bad_late_and_surplus_observations_change_nothing_and_absent_issuers_make_room()
    {
        var factor = new CommonFactorEstimator(capacity: 2);
        Array.ForEach(["A", "B", "C"], key => factor.Observe(key, Start, 0, 10));
        factor.Observe("A", Start.AddHours(1), 0, double.NaN);
        factor.Observe("A", Start.AddHours(-1), 0, 500);
        Assert.Equal((0, null), (factor.LiquidityIndexBp, factor.Loadings("C")));
        Assert.Equal(AlertScope.Unknown, factor.Attribute("A", Start, Start.AddHours(1), 30).Scope);
        factor.Observe("C", Start.AddDays(9), 0, 10);
        Assert.Equal(["C"], factor.AllLoadings().Select(found => found.Key));
    }

    private static CommonFactorEstimator Feed(IEnumerable<MarketEvent> events)
    {
        using var recorder = new Recorder();
        var factor = new CommonFactorEstimator();
        recorder
            .Send(events)
            .Issuers.ForEach(row =>
                factor.Observe(row.Issuer, row.Time, row.DefaultIntensityBp, row.LiquiditySpreadBp)
            );
        return factor;
    }
}

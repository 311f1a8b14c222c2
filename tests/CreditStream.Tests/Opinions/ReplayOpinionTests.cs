using CreditStream.Application.Replays;
using CreditStream.Files.Markets;
using CreditStream.Files.Results;
using CreditStream.Models;
using CreditStream.Models.Runs;
using CreditStream.Simulation;
using CreditStream.Tests.Files;
using MathNet.Numerics.Distributions;

namespace CreditStream.Tests.Opinions;

public sealed class ReplayOpinionTests : IDisposable
{
    private const string ShareHeader = "time,issuer,price,volatility,debt_per_share\n";

    private readonly SmallMarket _market = new();

    public void Dispose() => _market.Dispose();

    [Theory]
    [InlineData("common-factor")]
    [InlineData("black-cox")]
    [InlineData("jump-diffusion")]
    [InlineData("jdcev")]
    public void Each_model_is_off_until_its_own_switch_is_on_and_then_speaks_once_a_day(string model)
    {
        _market.Replay().Succeeded();
        Assert.False(File.Exists(_market.Files["out/model-views.csv"]));
        _market.Replay("--set", $"models.{model.Replace('-', '_')}=true").Succeeded();
        var views = _market.Result("model-views");
        Assert.All(views, view => Assert.Equal((model, ""), (view["model"], view["error"])));
        Assert.Equal(["2025-01-13T21:00:00Z", "2025-01-14T21:00:00Z"], views.Select(view => view["time"]).Distinct());
        Assert.Distinct(views.Select(view => (view["time"], view["issuer"], view["name"], view["subject"])));
    }

    [Fact]
    public void Each_bracketing_bond_gets_a_default_only_price_beside_its_market_price()
    {
        _market.Replay("--set", "models.jdcev=true").Succeeded();
        foreach (var (bond, years) in new[] { ("A", 3), ("B", 7) })
        {
            var prices = _market
                .Result("model-views")
                .Where(view => view["subject"] == bond)
                .TakeLast(3)
                .ToDictionary(view => view["name"], view => view.Number("value"));
            Assert.Equal(
                _market.Result("bond-spreads").Last(row => row["bond_id"] == bond).Number("clean_price"),
                prices["market_price_per_100"]
            );

            // The bonds pay 125 bp and the CDS 82, and a price moves by about duration times spread.
            Assert.InRange(prices["price_gap_per_100"], 0.7 * 0.43 * years, 1.3 * 0.43 * years);
        }
    }

    [Fact]
    public void The_views_repeat_and_no_model_changes_the_main_results_even_when_it_lags_and_throws()
    {
        Tool.Run("simulate", "--out", _market.Files["simulated"], "--issuers", "3", "--events", "130", "--daily")
            .Succeeded();
        Dictionary<string, string> Run(ModelSettings panel)
        {
            var folder = _market.Files[Guid.NewGuid().ToString()];
            new Replay(new MarketFolder(_market.Files["simulated"]), new() { Calibration = new() { IsOn = true } })
            {
                Opinions = panel,
            }.Run(folder);
            return Directory.GetFiles(folder).ToDictionary(Path.GetFileName, File.ReadAllText);
        }

        var without = Run(new());
        var with = Run(ModelSettings.Everything);
        var broken = Run(
            ModelSettings.Everything with
            {
                IssuerModels = [new UnreliableModel(() => Thread.Sleep(50)), .. ModelCatalog.All],
            }
        );
        Assert.Equal(
            with.Remove("model-views.csv", out var views),
            broken.Remove("model-views.csv", out var brokenViews)
        );
        Assert.Equal(without, with);
        Assert.Equal(without, broken);

        var lines = brokenViews
            .Split('\n')
            .ToLookup(line => line.Contains(",unreliable,error,", StringComparison.Ordinal));
        Assert.Equal(
            6,
            lines[true].Count(line => line.Contains("InvalidOperationException: It broke.", StringComparison.Ordinal))
        );
        Assert.Equal(views.Split('\n'), lines[false]);
    }

    [Theory]
    [InlineData(false, 1, 0)]
    [InlineData(false, 8, 1)]
    [InlineData(true, 1, 0)]
    [InlineData(true, 8, 1)]
    public void A_squeeze_of_one_issuer_is_its_own_and_one_of_all_is_market_wide(
        bool daily,
        int squeezed,
        double marketWide
    )
    {
        var market = new SimulatedMarket(new SimulationOptions { Issuers = 8, RandomSqueezes = false });
        var step = daily ? TimeSpan.FromDays(2) : TimeSpan.FromMinutes(1);
        var start = market.Now + (30 * step);
        var end = market.Now + (40 * step);
        Enumerable
            .Range(0, squeezed)
            .ToList()
            .ForEach(issuer => market.Schedule(new Shock(ShockKind.Squeeze, issuer, start, 10 * step, 70)));
        using (var folder = new OutputFolder(_market.Folder))
        {
            var writer = new MarketFolderWriter(folder);
            market
                .Open()
                .Concat(daily ? market.Closes() : market.Ticks())
                .TakeWhile(e => e.Time < end)
                .ToList()
                .ForEach(e => writer.Write(e));
            folder.Commit();
        }

        _market.Replay("--set", "models.common_factor=true").Succeeded();
        var verdicts = _market.Result("model-views").Where(view => view["name"] == "market_wide").ToList();
        Assert.Equal(
            _market
                .Result("alerts")
                .Where(alert => alert["state"] == "open")
                .Select(alert => alert["alert_id"])
                .Order(),
            verdicts.Select(view => view["subject"]).Order()
        );

        // The market's own drift can open an alert for an issuer that was not squeezed.
        Assert.All(market.Issuers.Take(squeezed), issuer =>
            Assert.Equal(marketWide, Assert.Single(verdicts, view => view["issuer"] == issuer.Name).Number("value"))
        );
    }

    [Fact]
    public void A_share_counts_from_the_day_of_its_quote_and_under_an_alias()
    {
        _market
            .With("issuers.csv", "issuer,alias\nACME,ACM\n")
            .With("equity-quotes.csv", ShareHeader + "2025-01-15,ACM,1,0.9,50\n2025-01-14,ACM,50,0.4,50\n");
        _market.Replay("--set", "models.black_cox=true").Succeeded();
        var views = _market.Result("model-views");
        var distance = Assert.Single(views, view => view["name"] == "equity_distance_to_default_sd");
        Assert.Equal("2025-01-14T21:00:00Z", distance["time"]);
        Assert.Equal(Math.Log(2) / 0.2, distance.Number("value"), 1e-7);

        // At zero rates the premium is near the loss times the default probability over five years.
        var roughBp = 1e4 * 0.65 * 2 * Normal.CDF(0, 1, -Math.Log(2) / 0.2 / Math.Sqrt(5)) / 5;
        Assert.InRange(
            views.Single(view => view["name"] == "equity_implied_premium_bp").Number("value"),
            roughBp,
            1.1 * roughBp
        );
    }

    [Theory]
    [InlineData("2025-01-13,ACME,50,35,50", "volatility is 35; expected a fraction")]
    [InlineData("2025-01-13,ACME,-1,0.3,50", "price is -1; expected a positive number")]
    [InlineData("2025-01-13,ACME,dear,0.3,50", "price is 'dear'; expected")]
    [InlineData("2025-01-13,ACME,50,0.3,", "debt_per_share is missing")]
    [InlineData("31/02/2025,ACME,50,0.3,50", "or --date-order")]
    [InlineData("2025-01-13,ACME,50", "the row has 3 cells; expected 5")]
    public void A_bad_share_quote_is_rejected_with_its_line(string line, string detail)
    {
        Assert.Equal(
            1,
            _market
                .With("equity-quotes.csv", ShareHeader + "2025-01-13,ACME,50,0.4,50\n" + line + "\n")
                .Replay("--strict")
                .ExitCode
        );
        var rejected = Assert.Single(_market.Result("rejected"));
        Assert.Equal(("equity-quotes.csv", "3"), (rejected["source"], rejected["position"]));
        Assert.Contains(detail, rejected["detail"]);
        _market.AssertRightSpreads();
    }

    [Theory]
    [InlineData("2025-01-13;ACME;1,234;1;50", "column 'price'", "--decimal comma")]
    [InlineData("2025-01-13;ACME;50;1;1.234", "column 'debt_per_share'", "--decimal point")]
    [InlineData("01/02/2025;ACME;50;0.3;50", "column 'time'", "--date-order dmy")]
    public void A_share_file_that_could_be_read_two_ways_needs_the_option(string line, string column, string option)
    {
        _market.With("equity-quotes.csv", ShareHeader.Replace(',', ';') + line + "\n");
        var refused = _market.Replay();
        Assert.Equal(1, refused.ExitCode);
        Assert.Contains($"equity-quotes.csv, {column}", refused.Error);
        Assert.Contains(option, refused.Error);
        _market.Replay([.. option.Split(' '), "--strict"]).Succeeded();
    }

    [Fact]
    public void A_share_file_that_lacks_a_column_is_refused() =>
        Assert.Contains(
            "equity-quotes.csv has no volatility column",
            _market.With("equity-quotes.csv", "time,issuer,price\n2025-01-13,ACME,50\n").Replay().Error
        );
}

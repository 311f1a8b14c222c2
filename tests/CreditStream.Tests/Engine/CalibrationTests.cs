using CreditStream.Engine.Marks;
using CreditStream.Files.Markets;
using CreditStream.Files.Results;
using CreditStream.Formats.Inputs;
using CreditStream.Kafka.Topics;
using CreditStream.Pricing.Calibration;
using CreditStream.Pricing.Dates;
using CreditStream.Pricing.Longstaff;
using CreditStream.Simulation;
using CreditStream.Tests.Files;
using CreditStream.Tests.Kafka.Fakes;

namespace CreditStream.Tests.Engine;

public class CalibrationTests(Xunit.Abstractions.ITestOutputHelper output)
{
    private const int Days = 70;

    private static readonly EngineSettings Calibrating = new() { Calibration = new() { IsOn = true } };

    [Fact]
    public void It_recovers_the_simulated_liquidity_path_and_hardly_moves_when_every_quote_does()
    {
        var market = new SimulatedMarket(new SimulationOptions { Issuers = 6, Seed = 11 });
        List<MarketEvent> events = [.. market.Open()];
        Dictionary<(string, string), double> truth = [];
        for (var day = 0; day < Days; day++)
        {
            events.AddRange(market.QuoteEverything(market.NextClose()));
            market
                .Issuers.ToList()
                .ForEach(issuer => truth[(Problem.Show(market.Now), issuer.Name)] = 1e4 * issuer.LiquidityNow());
        }

        double Rmse(List<Dictionary<string, string>> rows) =>
            Math.Sqrt(
                rows.Where(row => truth.ContainsKey((row["time"], row["issuer"])))
                    .Average(row =>
                        Math.Pow(row.Number("longstaff_liquidity_bp") - truth[(row["time"], row["issuer"])], 2)
                    )
            );
        var (fitted, unfitted) = (Replay(events, "--calibrate"), Replay(events));

        // A tenth of a basis point up or down on each quote; for a bond, in price by its life.
        var (random, lives) = (
            new Random(1),
            events.Where(e => e.Kind == EventKind.Bond).ToDictionary(e => e.BondId, e => e.Bond.Terms.Maturity)
        );
        double Nudge() => random.Next(2) == 0 ? -0.1 : 0.1;
        var nudged = Replay(
            events.Select(e =>
                e.Kind switch
                {
                    EventKind.CdsQuote => MarketEvent.From(
                        e.CdsQuote with
                        {
                            SpreadBp = e.CdsQuote.SpreadBp + Nudge(),
                        }
                    ),
                    EventKind.BondQuote => MarketEvent.From(
                        e.BondQuote with
                        {
                            Bid =
                                BondMark.Of(e.BondQuote).Mid
                                * (
                                    1
                                    + (
                                        Nudge()
                                        / 1e4
                                        * DateOnly.FromDateTime(e.Time).YearsUntil(lives[e.BondQuote.BondId])
                                    )
                                ),
                            Ask = null,
                        }
                    ),
                    _ => e,
                }
            ),
            "--calibrate"
        );
        double Largest(string column) =>
            fitted.Zip(nudged, (a, b) => Math.Abs(a.Number(column) - b.Number(column))).Max();

        output.WriteLine(
            $"RMSE {Rmse(fitted):F2} bp, uncalibrated {Rmse(unfitted):F2}; largest move {Largest("longstaff_liquidity_bp"):F2} bp, of the liquidity spread {Largest("liquidity_spread_bp"):F2}"
        );
        Assert.InRange(Rmse(fitted), 0, Math.Min(2, Rmse(unfitted)));
        Assert.InRange(Largest("longstaff_liquidity_bp"), 0, 1);
        Assert.InRange(Largest("liquidity_spread_bp"), 0, 1);
        Assert.Distinct(fitted.Select(row => (row["time"], row["issuer"])));
    }

    [Fact]
    public void On_model_prices_it_finds_the_drift_and_the_mean_reversion()
    {
        var market = new SimulatedMarket(
            new SimulationOptions
            {
                Issuers = 4,
                Noise = 0,
                RandomSqueezes = false,
            }
        );
        using var run = new Recorder(Calibrating).Send(market.Open().Concat(market.Closes().Take(64 * 61)));
        Assert.All(market.Issuers, issuer =>
        {
            var days = run.Pipeline.Dispatcher.Book.FindIssuer(new(issuer.Name, issuer.Rates.Currency)).Window.Days;
            var fit = Calibrator.Fit(
                days,
                new LongstaffModel(CirParameters.Default, 0.005),
                PremiumFormula.Continuous,
                0.001
            );
            Assert.Equal(60, fit.Days);
            Assert.Equal(issuer.Cir.Beta, fit.Model.Cir.Beta, 0.02);
            Assert.Equal(1, fit.Model.Cir.Alpha / issuer.Cir.Alpha, 0.1);
            Assert.Equal(
                CalibrationOutcome.NoBetterFit,
                Calibrator.Fit(days, fit.Model, PremiumFormula.Continuous, 1e9).Outcome
            );
        });
    }

    [Fact]
    public void Too_little_data_keeps_the_old_parameters_and_says_so()
    {
        using var market = new SmallMarket();
        Assert.Contains("1 kept theirs for too little data", market.Replay("--calibrate").Output);
        Assert.Equal(
            ["too_little_data", "too_little_data"],
            market.Result("calibrations").Select(row => row["outcome"])
        );
        Assert.Equal(
            ("0", "too_little_data"),
            market.Result("issuer-status").Select(row => (row["parameter_version"], row["calibration"])).Single()
        );
    }

    [Fact]
    public void A_replay_calibrates_the_same_way_every_time()
    {
        var market = new SimulatedMarket(new SimulationOptions { Issuers = 5 });
        List<MarketEvent> events = [.. market.Open(), .. market.Closes().Take(400)];
        Assert.Equal(Replay(events, "--calibrate"), Replay(events, "--calibrate"));
    }

    [Fact]
    public void Live_it_publishes_parameters_that_come_back_as_events_and_its_window_survives_restarts()
    {
        List<ModelParameters> Run(bool restarting)
        {
            var (market, rig) = (new SimulatedMarket(new SimulationOptions { Issuers = 3 }), Rig.With());
            rig.Options = new() { Engine = Calibrating };
            rig.Publish(market.Open()).Start();
            for (var day = 0; day < 8; day++)
            {
                rig.Publish(market.QuoteEverything(market.NextClose())).Settle();
                if (restarting)
                {
                    rig.Kill(rig.Processes[0]);
                    rig.Start();
                }
            }

            var published = rig.Read(Topic.Parameters, row => InputRows.ReadParameters(row.Start()));
            Assert.All(market.Issuers, issuer =>
                Assert.Equal(
                    published.FindLast(parameters => parameters.Issuer == issuer.Name).Version,
                    rig.Spreads.FindLast(spread => spread.Issuer == issuer.Name).ParameterVersion
                )
            );
            return [.. published.OrderBy(parameters => parameters.Issuer, StringComparer.Ordinal)];
        }

        var straight = Run(restarting: false);
        Assert.Equal(straight, Run(restarting: true));
        Assert.Equal(7, straight.Max(parameters => parameters.SampleSize));
    }

    private static List<Dictionary<string, string>> Replay(IEnumerable<MarketEvent> events, params string[] flags)
    {
        using var scratch = new Scratch();
        using (var folder = new OutputFolder(scratch["market"]))
        {
            var writer = new MarketFolderWriter(folder);
            events.ToList().ForEach(e => writer.Write(e));
            folder.Commit();
        }

        Tool.Run(["replay", scratch["market"], "--out", scratch["out"], "--strict", .. flags]).Succeeded();
        return Csv.Read(scratch["out/issuer-spreads.csv"]);
    }
}

namespace CreditStream.Acceptance;

/// <summary>Alerts at their default settings, scored by separate programs.</summary>
[Trait("Needs", "VendorData")]
public class RealAlertTests(Xunit.Abstractions.ITestOutputHelper output)
{
    private static readonly string Histories = Repository.Shared("data/daily-histories");

    [Theory]
    [InlineData(21, 21)]
    [InlineData(15, 22)]
    [InlineData(22, 15)]
    public void Real_squeezes_are_caught_whenever_each_market_closes(int bondHour, int cdsHour)
    {
        using var scratch = new Scratch();
        string Text(string name) => File.ReadAllText(Path.Combine(Histories, name));
        scratch.Write("market/bonds.csv", Text("bonds.csv"));
        scratch.Write("market/curves.csv", Text("curves.csv"));
        scratch.Write("market/bond-quotes.csv", Text("bond-quotes.csv").Replace("T21:", $"T{bondHour}:"));
        scratch.Write("market/cds-quotes.csv", Text("cds-quotes.csv").Replace("T21:", $"T{cdsHour}:"));

        var replay = Tool.Run("replay", scratch["market"], "--out", scratch["out"], "--strict").Succeeded();
        var score = Python("score_alerts.py", Path.Combine(Histories, "series.csv"), scratch["out"]);

        Assert.Contains("Measured 12 of 12 issuers, from 2005-01-03 to 2025-12-30.", replay.Output);
        Assert.Contains("of 22 squeezes caught", score.Succeeded().Output);
    }

    [Theory]
    [InlineData("1")]
    [InlineData("2")]
    [InlineData("3")]
    public void Markets_shaped_like_the_faults_of_real_history_get_the_right_alerts(string seed)
    {
        var program = Path.Combine(AppContext.BaseDirectory, "creditstream");
        Assert.Contains("9 of 9 hold", Python("check_alerts.py", program, seed).Succeeded().Output);
    }

    [Fact]
    public void A_year_of_closes_pages_nobody_and_readies_the_baselines_for_the_first_live_day()
    {
        // Ireland had squeezes in the year before this day, and another in the weeks after it.
        const string FirstLiveDay = "2011-04-15";
        using var scratch = new Scratch();
        using var site = new Site();
        var year = WriteIreland(scratch, "year", from: "2010-04-15", until: FirstLiveDay);
        var live = WriteIreland(scratch, "live", from: FirstLiveDay, until: "2011-07-15");
        var whole = WriteIreland(scratch, "whole", from: "2010-04-15", until: "2011-07-15");
        Tool.Run("replay", whole, "--out", scratch["out"]).Succeeded();
        var replayed = Csv.Read(scratch["out/alerts.csv"]).ToLookup(row => IsBefore(row["opened_at"], FirstLiveDay));

        Tool.Run(["publish", year, "--strict", .. site.Flags]).Succeeded();
        site.Worker(more: ["--set", $"alerts.not_before={FirstLiveDay}"]);
        Eventually.True(() =>
            site.Tail("issuer-spreads").Exists(row => row["time"].StartsWith("2011-04-14", StringComparison.Ordinal))
        );
        Assert.NotEmpty(replayed[true]);
        Assert.Empty(site.Tail("liquidity-alerts"));
        Assert.Equal("33", site.Tail("issuer-spreads")[^1]["slow_threshold_bp"]);

        Tool.Run(["publish", live, "--strict", .. site.Flags]).Succeeded();
        Eventually.True(() => site.Tail("liquidity-alerts").Count > 0);
        var openedAt = DateTime.Parse(
            site.Tail("liquidity-alerts")[0]["time"],
            System.Globalization.CultureInfo.InvariantCulture
        );
        var replayedAt = DateTime.Parse(
            replayed[false].First()["time"],
            System.Globalization.CultureInfo.InvariantCulture
        );
        Assert.InRange(Math.Abs((openedAt - replayedAt).TotalDays), 0, 7);
    }

    private static bool IsBefore(string time, string day) => string.CompareOrdinal(time, day) < 0;

    private static string WriteIreland(Scratch scratch, string folder, string from, string until)
    {
        scratch.Write($"{folder}/curves.csv", File.ReadAllText(Path.Combine(Histories, "curves.csv")));
        scratch.Write(
            $"{folder}/bonds.csv",
            "bond_id,issuer,currency,coupon_pct,maturity\nIRELAND-5Y,IRELAND,USD,4,2016-01-15\n"
        );
        foreach (var name in new[] { "bond-quotes.csv", "cds-quotes.csv" })
        {
            var lines = File.ReadAllLines(Path.Combine(Histories, name));
            var chosen = lines.Where(line =>
                line.Contains(",IRELAND") && !IsBefore(line, from) && IsBefore(line, until)
            );
            scratch.Write($"{folder}/{name}", string.Join('\n', chosen.Prepend(lines[0])));
        }

        return scratch[folder];
    }

    private Finished Python(string tool, params string[] arguments)
    {
        var finished = Child.Run("python3", ["-B", Repository.Shared($"tools/{tool}"), .. arguments]);
        output.WriteLine(finished.Output);
        return finished;
    }
}

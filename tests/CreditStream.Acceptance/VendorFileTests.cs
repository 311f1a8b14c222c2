namespace CreditStream.Acceptance;

/// <summary>Files in vendors' own shapes, against their twins in the standard columns.</summary>
[Trait("Needs", "VendorData")]
public sealed class VendorFileTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Every_case_gives_what_its_clean_twin_gives()
    {
        var program = Path.Combine(AppContext.BaseDirectory, "creditstream");

        // The checker starts the command many times, which takes most of a minute even on an idle machine.
        using var checker = new Child(
            "python3",
            ["-B", Repository.Shared("tools/check_files.py"), program, Repository.Shared("cases/files")]
        );

        Assert.Matches(@"^(\d+) of \1 cases hold", checker.Wait(minutes: 5).Succeeded().Output);
    }

    [Fact]
    public void Real_histories_of_spreads_replay_with_no_bond_and_no_curve()
    {
        var series = Repository.Shared("data/daily-histories/series.csv");
        _scratch.Write("market/series.csv", File.ReadAllBytes(series));
        const string Options =
            "--file bond-quotes=series.csv --file cds-quotes=series.csv --value bond-quotes.tenor=5Y --currency USD --flat-rate 3";

        var replay = Tool.Run([
            "replay",
            _scratch["market"],
            "--out",
            _scratch["out"],
            "--strict",
            .. Options.Split(' '),
        ]);

        Assert.Contains("Measured 12 of 12 issuers, from 2005-01-03 to 2025-12-30.", replay.Succeeded().Output);
        var gaps = Csv.Read(series)
            .ToDictionary(row => (row["issuer"], row["date"]), row => row.Number("bond_bp") - row.Number("cds_bp"));
        var unheld = Csv.Read(_scratch["out/issuer-spreads.csv"]).FindAll(row => !row["flags"].Contains("held"));
        Assert.InRange(unheld.Count, 0.99 * gaps.Count, gaps.Count);
        Assert.All(unheld, row =>
            Assert.Equal(gaps[(row["issuer"], row["time"][..10])], row.Number("non_default_bp"), 1e-7)
        );
        Child.Run("python3", ["-B", Repository.Shared("tools/score_alerts.py"), series, _scratch["out"]]).Succeeded();
    }
}

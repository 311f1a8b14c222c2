using CreditStream.Files.Markets;

namespace CreditStream.Acceptance;

[Trait("Needs", "VendorData")]
public class RealMarketTests(Xunit.Abstractions.ITestOutputHelper output)
{
    private const string FormerSettings = "--set model.counterparty=proxy --set model.maturity_adjustment=false";

    [Theory]
    [InlineData("usd-2024-04-25", "expected-auto", "", 88)]
    [InlineData("usd-2024-spring", "expected-auto", "", 58)]
    [InlineData("usd-2024-04-25", "expected-basis", "", 1716)]
    [InlineData("usd-2024-04-25", "expected", FormerSettings, 1034)]
    [InlineData("usd-2024-spring", "expected", FormerSettings, 977)]
    public void A_replay_matches_a_separate_implementation(string market, string expected, string settings, int rows)
    {
        using var scratch = new Scratch();
        var flags = settings.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Tool.Run(["replay", Repository.Shared($"data/{market}"), "--out", scratch.Root, "--strict", .. flags])
            .Succeeded();
        var compared = Child.Run(
            "python3",
            [
                Repository.Shared("tools/compare.py"),
                Repository.Shared($"data/{market}/{expected}"),
                scratch.Root,
                "--longstaff",
            ]
        );
        Assert.StartsWith($"0 faults in {rows} rows", compared.Output);
    }

    [Fact]
    public void The_non_default_spread_is_near_minus_the_basis_of_the_same_bonds_at_five_years()
    {
        var folder = new MarketFolder(Repository.Shared("data/usd-2024-04-25"));
        using var run = new Recorder().Send(folder.Read().Select(input => input.Event));

        List<double> gapsBp = [];
        foreach (var report in run.Reports.Where(report => report.Spread is not null))
        {
            var bonds = run.Pipeline.Basis.Take(new IssuerKey(report.Issuer, report.Currency)).Bonds;
            var basisBp = report
                .Bonds.Where(bond => bond.Weight is not null)
                .Sum(used => used.Weight.Value * bonds.Single(bond => bond.BondId == used.BondId).BasisBp.Value);
            gapsBp.Add(report.Spread.Value.NonDefaultBp + basisBp);
        }

        gapsBp.Sort();
        output.WriteLine(
            $"From {gapsBp[0]:F2} to {gapsBp[^1]:F2} bp, median {gapsBp[44]:F2}; over 10: {gapsBp.Count(gap => Math.Abs(gap) > 10)}"
        );
        Assert.Equal(88, gapsBp.Count);
        Assert.All(gapsBp, gapBp => Assert.InRange(gapBp, -10, 10));
    }

    [Theory]
    [InlineData("usd-2024-04-25", true)]
    [InlineData("usd-2024-spring", true)]
    [InlineData("usd-2024-spring", false)]
    public void Publishing_through_the_broker_ends_on_the_replays_values(string market, bool workerFirst)
    {
        using var scratch = new Scratch();
        using var site = new Site();
        Tool.Run("replay", Repository.Shared($"data/{market}"), "--out", scratch.Root).Succeeded();
        if (workerFirst)
        {
            var url = site.Worker().Url;
            Eventually.True(() => Http.Get(url + "/readyz").Status == 200);
        }

        Tool.Run(["publish", Repository.Shared($"data/{market}"), "--strict", .. site.Flags]).Succeeded();
        if (!workerFirst)
        {
            site.Worker();
        }

        site.AwaitLastValuesOf(scratch.Root);
        Assert.Empty(site.Tail("rejected"));
    }

    [Fact]
    public void Calibration_fits_the_CDS_tenors_with_no_negative_intensity()
    {
        using var scratch = new Scratch();
        Tool.Run("replay", Repository.Shared("data/usd-2024-04-25"), "--out", scratch.Root, "--calibrate").Succeeded();
        var calibrations = Csv.Read(scratch["calibrations.csv"]);
        double Median(string column) =>
            MathNet.Numerics.Statistics.Statistics.Median(calibrations.Select(row => row.Number(column)));
        Assert.Equal(88, calibrations.Count);
        Assert.InRange(Median("cds_error_bp"), 0, 2.5);
        Assert.All(Csv.Read(scratch["issuer-spreads.csv"]), row => Assert.DoesNotContain("negative", row["flags"]));
    }

    [Fact]
    public void The_projects_copy_of_the_CIR_vectors_is_the_published_one() =>
        Assert.Equal(
            File.ReadAllLines(Repository.Shared("vectors/cir.csv")),
            File.ReadAllLines(Repository.Sample("cir.csv"))
        );
}

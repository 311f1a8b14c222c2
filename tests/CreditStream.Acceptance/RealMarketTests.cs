namespace CreditStream.Acceptance;

[Trait("Needs", "VendorData")]
public class RealMarketTests
{
    public static TheoryData<string> Markets => ["usd-2024-04-25", "usd-2024-spring"];

    [Theory]
    [MemberData(nameof(Markets))]
    public void A_replay_matches_a_separate_implementation(string market)
    {
        using var scratch = new Scratch();
        Tool.Run("replay", Repository.Shared($"data/{market}"), "--out", scratch.Root, "--strict").Succeeded();
        var compared = Child.Run(
            "python3",
            [
                Repository.Shared("tools/compare.py"),
                Repository.Shared($"data/{market}/expected"),
                scratch.Root,
                "--longstaff",
            ]
        );
        Assert.Matches(@"^0 faults in \d{3,} rows", compared.Output);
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
    public void Calibration_lowers_the_median_error_on_the_CDS_tenors()
    {
        using var scratch = new Scratch();
        Tool.Run("replay", Repository.Shared("data/usd-2024-04-25"), "--out", scratch.Root, "--calibrate").Succeeded();
        var calibrations = Csv.Read(scratch["calibrations.csv"]);
        double Median(string column) =>
            MathNet.Numerics.Statistics.Statistics.Median(calibrations.Select(row => row.Number(column)));
        Assert.Equal(88, calibrations.Count);
        Assert.Equal(23.0, Median("previous_cds_error_bp"), 0.05);
        Assert.InRange(Median("cds_error_bp"), 0, Median("previous_cds_error_bp") / 5);
    }

    [Fact]
    public void The_projects_copy_of_the_CIR_vectors_is_the_published_one() =>
        Assert.Equal(
            File.ReadAllLines(Repository.Shared("vectors/cir.csv")),
            File.ReadAllLines(Repository.Sample("cir.csv"))
        );
}

using static CreditStream.Tests.Engine.Desk;

namespace CreditStream.Tests.Engine;

public class SnapshotTests
{
    public static TheoryData<string> Samples =>
        [.. Directory.GetFiles(Repository.Sample(""), "snapshot-*.json").Select(Path.GetFileName)];

    /// <summary>
    /// Each sample holds bonds A and B at 100 and 140 bp, a CDS at 80 bp, and a held quote of A at 500.
    /// </summary>
    [Theory]
    [MemberData(nameof(Samples))]
    public void A_snapshot_of_any_format_opens_and_work_goes_on_from_it(string sample)
    {
        using var run = new Recorder(restoreFrom: StateSnapshot.FromJson(File.ReadAllText(Repository.Sample(sample))));
        Assert.Equal(Cautions.HeldBond, run.Reports.Single().Spread.Value.Flags);
        Assert.Equal((520 + 140) / 2.0, run.Send(Quote("A", 2, 520)).Last.BenchmarkSpreadBp, 1e-9);
        Assert.Equal((80, Cautions.None), (run.Last.CdsBp, run.Last.Flags));
    }

    [Fact]
    public void Todays_snapshot_has_a_sample()
    {
        var json = SnapshotOf(Quoted().Send(Quote("A", 1, 500))).ToJson();
        var fresh = Path.Combine(AppContext.BaseDirectory, "snapshot.json");
        File.WriteAllText(fresh, json + "\n");

        static HashSet<string> Fields(string text) =>
            [.. System.Text.RegularExpressions.Regex.Matches(text, "\"([^\"]+)\":").Select(match => match.Value)];
        var samples = Directory.GetFiles(Repository.Sample(""), "snapshot-*.json").Select(File.ReadAllText);
        Assert.True(
            samples.Any(sample => Fields(sample).SetEquals(Fields(json))),
            $"The snapshot's fields have changed. Add {fresh} as Samples/snapshot-N.json."
        );
    }

    [Fact]
    public void A_second_save_writes_only_the_issuers_that_have_changed()
    {
        using var run = Quoted().Send(MarketEvent.From(Terms("C", 5) with { Issuer = "OTHER" }));
        var store = new StateSnapshot();
        Assert.Equal(["ACME", "OTHER"], run.Pipeline.Save(store).Select(issuer => issuer.Id));
        Assert.Empty(run.Pipeline.Save(store));
        Assert.Equal([new IssuerKey("OTHER", "EUR")], run.Send(MarketEvent.Withdrawal("C")).Pipeline.Save(store));
        Assert.DoesNotContain("OTHER", store.ToJson());
    }

    [Fact]
    public void Saving_over_another_pipelines_state_leaves_nothing_of_it()
    {
        var store = SnapshotOf(Quoted());
        using var other = Empty().Send(MarketEvent.From(Terms("C", 5) with { Issuer = "OTHER" }));
        other.Pipeline.Save(store);
        Assert.Equal(["OTHER"], new Recorder(restoreFrom: store).Reports.Select(report => report.Issuer));
    }

    [Fact]
    public void A_store_that_another_pipeline_has_written_since_is_written_whole()
    {
        using var first = Quoted();
        var store = SnapshotOf(first);
        using var second = new Recorder(restoreFrom: store).Send(MarketEvent.Withdrawal("A"));
        second.Pipeline.Save(store);

        first.Pipeline.Save(store);

        Assert.Equal(["A", "B"], new Recorder(restoreFrom: store).Pipeline.Market.Bonds.Select(bond => bond.Id));
    }

    [Fact]
    public void Curves_that_come_and_go_between_two_saves_are_not_remembered()
    {
        using var run = Quoted(new EngineSettings { CurveHistory = 2 });
        var store = SnapshotOf(run);
        run.Send(Enumerable.Range(1, 100).Select(minute => Curve(CurveKind.Swap, minute, 0)));

        Assert.Equal(3, run.Pipeline.Dispatcher.Book.Changes.Curves.Count);
        run.Pipeline.Save(store);
        Assert.Equal(3, ((IStateStore)store).Names("curve").Count);
    }

    [Theory]
    [InlineData("\"format_version\":1", "\"format_version\":2", "format version 2; expected at most 1")]
    [InlineData("\"format_version\":1,", "", "format_version is missing")]
    [InlineData("\"records\":{", "\"records\":[", "is not JSON")]
    [InlineData("\"coupon_pct\":3", "\"coupon_pct\":\"x\"", "'terms/ACME/EUR' cannot be read: coupon_pct is 'x'")]
    [InlineData("\"as_of\":\"2025", "\"as_of\":\"x2025", "'quotes/ACME/EUR' cannot be read: as_of is 'x2025")]
    [InlineData("\"Senior\"", "\"Odd\"", "'terms/ACME/EUR' cannot be read: seniority is missing")]
    public void A_damaged_snapshot_names_the_record_and_the_field(string good, string bad, string expected)
    {
        var json = SnapshotOf(Quoted()).ToJson();
        Assert.Contains(good, json);
        var damaged = json.Replace(good, bad, StringComparison.Ordinal);
        var error = Assert.Throws<FormatException>(() => SpreadPipeline.Restore(StateSnapshot.FromJson(damaged)));
        Assert.Contains(expected, error.Message);
    }

    private static StateSnapshot SnapshotOf(Recorder run)
    {
        var snapshot = new StateSnapshot();
        run.Pipeline.Save(snapshot);
        return snapshot;
    }
}

namespace CreditStream.Acceptance;

/// <summary>Real worker processes, killed and replaced while a market is being published.</summary>
public abstract class RecoveryTests(string protocol)
{
    [Fact]
    public void Kills_a_second_worker_and_an_outage_lose_no_result()
    {
        using var scratch = new Scratch();
        using var site = new Site();
        var slices = DailySlices.Write(scratch, 8);
        var published = 0;
        void Publish() => Tool.Run(["publish", slices[published++], .. site.Flags]).Succeeded();
        static void AwaitWork(string url) => Eventually.True(() => Http.Metric(url, "creditstream_events_total") > 0);

        // Each worker is killed just after its first commit, with more results already on their way.
        for (var kills = 0; kills < 3; kills++)
        {
            Publish();
            var (doomed, address) = site.Worker("a", protocol, "--set", "worker.commit_interval_ms=400");
            AwaitWork(address);
            Publish();
            Assert.Equal(137, doomed.Signal("KILL").Wait().ExitCode);
        }

        var (first, url) = site.Worker("a", protocol);
        var (second, secondUrl) = site.Worker("b", protocol);
        Eventually.True(() =>
            new[] { url, secondUrl }.All(worker => Http.Metric(worker, "creditstream_partitions", "running") == 2)
        );
        Publish();
        AwaitWork(secondUrl);
        Assert.Equal(0, second.Signal("TERM").Wait().ExitCode);
        Eventually.True(() => Http.Metric(url, "creditstream_partitions", "running") == 4);

        Publish();
        if (site.Embedded is { } broker)
        {
            broker.SetReachable(false);
            Eventually.True(() =>
                Http.Get(url + "/readyz") is (503, var why)
                && why.Contains("waiting for the broker", StringComparison.Ordinal)
            );
            Assert.Equal(200, Http.Get(url + "/healthz").Status);
            broker.SetReachable(true);
        }

        site.AwaitLastValuesOf(scratch["replayed"]);
        Eventually.True(() => Http.Get(url + "/readyz").Status == 200);
        Assert.Equal(0, first.Signal("INT").Wait().ExitCode);

        static List<string> Lines(List<Dictionary<string, string>> rows) =>
            [.. rows.Select(row => string.Join(',', row.Values))];
        var (bonds, issuers) = (site.Tail("bond-spreads"), site.Tail("issuer-spreads"));
        Assert.Equal(
            Csv.Read(scratch["replayed/bond-spreads.csv"]).LastBy("time", "bond_id"),
            bonds.LastBy("time", "bond_id")
        );
        Assert.Equal(
            Csv.Read(scratch["replayed/issuer-spreads.csv"]).WithoutBaselines().LastBy("time", "issuer"),
            issuers.WithoutBaselines().LastBy("time", "issuer")
        );
        if (site.Embedded is null)
        {
            Assert.Distinct(Lines(bonds));
            Assert.Distinct(Lines(issuers));
        }
    }
}

namespace CreditStream.Acceptance;

public class ProcessTests
{
    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public void The_demo_shows_spreads_lets_kcat_join_and_stops_cleanly(string signal)
    {
        using var demo = Child.Product("demo", "--urls", "http://127.0.0.1:0");
        var broker = demo.Await(@"Broker\s+(\S+)");
        demo.Await(@"ALDERMOOR-RAIL\s+EUR\s+\d");
        Assert.Contains("creditstream.issuer-spreads", Child.Run("kcat", ["-L", "-b", broker]).Succeeded().Output);
        Assert.Equal((0, ""), (demo.Signal(signal).Wait().ExitCode, demo.Error));
    }

    [Fact]
    public void A_replay_that_is_stopped_leaves_the_earlier_results()
    {
        using var scratch = new Scratch();
        Tool.Run("simulate", "--out", scratch["market"], "--events", "600000").Succeeded();
        scratch.Write("out/issuer-spreads.csv", "earlier");
        using var replay = Child.Product("replay", scratch["market"], "--out", scratch["out"]);
        Assert.True(
            SpinWait.SpinUntil(() => File.Exists(scratch["out/.rejected.csv.partial"]), TimeSpan.FromMinutes(1))
        );
        Assert.Equal(1, replay.Signal("TERM").Wait().ExitCode);
        Assert.Equal("earlier", File.ReadAllText(Assert.Single(Directory.GetFiles(scratch["out"]))));
    }

    [Fact]
    public void Tail_ends_when_its_reader_does()
    {
        using var scratch = new Scratch();
        using var site = new Site();
        Tool.Run("simulate", "--out", scratch.Root).Succeeded();
        Tool.Run(["publish", scratch.Root, .. site.Flags]).Succeeded();
        var piped = Child.Run(
            "bash",
            [
                "-c",
                "set -o pipefail; dotnet \"$@\" | head -1",
                "-",
                Path.Combine(AppContext.BaseDirectory, "creditstream.dll"),
                "tail",
                "bond-quotes",
                .. site.Flags,
            ]
        );
        Assert.StartsWith("{\"time\":\"2025-01-06", piped.Succeeded().Output);
    }

    [Fact]
    public void A_worker_with_no_broker_stays_alive_and_unready_and_keeps_its_secrets()
    {
        using var site = new Site(alwaysEmbedded: true);
        var (worker, url) = site.Worker(
            more:
            [
                "-X",
                "security.protocol=SASL_SSL",
                "-X",
                "sasl.mechanism=PLAIN",
                "-X",
                "sasl.username=desk",
                "-X",
                "sasl.password=open-sesame-77",
                "-X",
                "debug=all",
                "--set",
                "log.level=debug",
            ]
        );

        // The embedded broker speaks no TLS, so a failed handshake shows that the settings got through.
        Eventually.True(
            () => Http.Get(url + "/readyz") is (503, var why) && why.Contains("sasl_ssl://", StringComparison.Ordinal),
            () => Http.Get(url + "/readyz").Body
        );
        Assert.Equal(200, Http.Get(url + "/healthz").Status);
        Assert.DoesNotContain(
            "open-sesame-77",
            worker.Error + Http.Get(url + "/metrics").Body + Http.Get(url + "/readyz").Body
        );
        Assert.Equal(0, worker.Signal("TERM").Wait().ExitCode);
        Assert.All(worker.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries), line =>
            Assert.NotNull(System.Text.Json.Nodes.JsonNode.Parse(line)["level"])
        );
    }
}

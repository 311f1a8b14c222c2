using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using CreditStream.Formats.Encodings;
using CreditStream.Formats.Inputs;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;
using CreditStream.Kafka.Messages;
using CreditStream.Kafka.Topics;

namespace CreditStream.Acceptance;

/// <summary>The readers of the outputs, in a real worker process.</summary>
public class ReaderTests
{
    private static readonly DateTime Time = new(2025, 1, 6, 9, 0, 0, DateTimeKind.Utc);

    [Fact]
    public void Foreign_records_in_every_output_are_skipped_and_counted_and_stop_nothing()
    {
        using var scratch = new Scratch();
        using var site = new Site(partitions: 1);
        using var hook = new LoopbackServer(_ => Task.CompletedTask);
        var spread = new IssuerSpread
        {
            Time = Time,
            Issuer = "X",
            Currency = "EUR",
        };
        var tooOld = new Row(Layouts.IssuerSpread).Fill(spread);
        tooOld.Cells[Layouts.IssuerSpread["bond_age_seconds"].Index] = Cell.OfNumber(1.7e15);
        site.Produce(
            Topic.IssuerSpreads,
            Encode(tooOld),
            Encode(new Row(Layouts.IssuerSpread).Fill(spread with { TotalIntensityBp = double.NaN }))
        );
        site.Produce(
            Topic.Alerts,
            Encode(new Row(Layouts.Alert).Fill(Alert("a") with { ExcessBp = double.PositiveInfinity }))
        );
        Array.ForEach([Topic.IssuerStatus, Topic.Rejected, Topic.ModelViews], topic =>
            site.Produce(topic, "garbage"u8.ToArray())
        );

        Tool.Run("simulate", "--out", scratch["market"], "--issuers", "2", "--events", "100").Succeeded();
        Tool.Run("replay", scratch["market"], "--out", scratch["out"]).Succeeded();
        Tool.Run(["publish", scratch["market"], .. site.Flags]).Succeeded();
        var (worker, url) = site.Worker(more: ["--webhook", hook.Url, "--set", "models.common_factor=true"]);

        const string Expected =
            "dashboard: working; 6 skipped\nwebhook: working; 1 skipped\nmodels: working; 4 skipped\n";
        Eventually.True(
            () => Http.Get(url + "/readers") == (200, Expected),
            () => Http.Get(url + "/readers").Body + worker.Error
        );
        Eventually.True(() => JsonNode.Parse(Http.Get(url + "/api/v1/issuers").Body).AsArray().Count == 2);
        Assert.Equal(6, (int)JsonNode.Parse(Http.Get(url + "/api/v1/feed").Body)["skipped"]);
        Assert.Equal(
            (11, 3),
            (Http.Metric(url, "creditstream_reader_skipped_total"), Http.Metric(url, "creditstream_reader_up"))
        );
        Assert.Equal(0, worker.Signal("TERM").Wait().ExitCode);
    }

    [Fact]
    public void An_alert_that_the_webhook_keeps_refusing_is_rejected_and_everything_else_is_waited_out()
    {
        using var site = new Site(partitions: 1);
        Dictionary<string, Queue<int>> answers = new()
        {
            ["hiccup"] = new([400, 200]),
            ["refused"] = new([422, 422, 422, 422, 422]),
            ["waited"] = new([401, 429, 408, 403, 503, 200]),
            ["last"] = new([200]),
        };
        ConcurrentQueue<(string Id, int Status, DateTime At)> posts = [];
        using var hook = new LoopbackServer(async http =>
        {
            var id = (string)(await JsonNode.ParseAsync(http.Request.Body))["alert_id"];
            http.Response.StatusCode = answers[id].Dequeue();
            http.Response.Headers.RetryAfter = http.Response.StatusCode == 429 ? "3" : "0";
            posts.Enqueue((id, http.Response.StatusCode, DateTime.UtcNow));
        });
        site.Produce(Topic.Alerts, answers.Keys.Select(id => Encode(new Row(Layouts.Alert).Fill(Alert(id)))));
        var url = site.Worker(more: ["--webhook", hook.Url]).Url;

        Eventually.True(() =>
            Http.Get(url + "/readers") is (503, var why) && why.Contains("status 422", StringComparison.Ordinal)
        );
        Eventually.True(() => Http.Metric(url, "creditstream_webhook_posts_total", "delivered") == 3);
        Assert.Equal(["hiccup", "waited", "last"], posts.Where(post => post.Status == 200).Select(post => post.Id));
        Assert.True(
            posts.Single(post => post.Status == 408).At - posts.Single(post => post.Status == 429).At
                > TimeSpan.FromSeconds(2.9)
        );

        var rejected = Assert.Single(site.Tail("rejected"));
        Assert.Equal(
            (site.Prefix + "liquidity-alerts", "1", "webhook_refused"),
            (rejected["source"], rejected["position"], rejected["reason"])
        );
        Assert.Contains("status 422 to alert refused", rejected["detail"]);
        Assert.Equal(1, Http.Metric(url, "creditstream_webhook_posts_total", "rejected"));
    }

    private static LiquidityAlert Alert(string id) =>
        new()
        {
            Time = Time,
            OpenedAt = Time,
            Id = id,
            Issuer = "X",
            Currency = "EUR",
        };

    private static byte[] Encode(Row row) =>
        new AvroRowWriter().Encode(Framing.SingleObject(row.Layout.Fingerprint), row);
}

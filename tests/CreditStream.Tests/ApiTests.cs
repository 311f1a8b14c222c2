using System.Net.Http.Headers;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using CreditStream.Application.Webhooks;
using CreditStream.Dashboard.Board;
using CreditStream.Dashboard.Web;
using CreditStream.History.Databases;
using CreditStream.History.Reading;
using CreditStream.History.Writing;
using CreditStream.Models.Runs;
using CreditStream.Simulation;
using CreditStream.Tests.Engine;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.OpenApi;

namespace CreditStream.Tests;

public sealed class ApiTests
{
    private const string Hostile = "=cmd|<b>`@here&\"x\"";

    private static readonly Lazy<MarketBoard> Market = new(() =>
    {
        var path = Path.Combine(AppContext.BaseDirectory, "api-history.db");
        Array.ForEach([path, path + "-wal", path + "-shm"], File.Delete);
        var database = new SqliteDatabase(path);
        var backfill = new Backfill(new HistoryWriter(database, TimeSpan.Zero));
        var (board, market) = (
            new MarketBoard(isLive: false) { Store = new HistoryReader(database) },
            new SimulatedMarket(new SimulationOptions { Issuers = 3, RandomSqueezes = false })
        );
        market.Schedule(new Shock(ShockKind.Squeeze, 0, market.Now.AddMinutes(20), TimeSpan.FromMinutes(10), 60));
        using var run = new Recorder();
        board.Follow(run.Pipeline);
        run.Send(market.Open().Concat(market.Ticks().Take(9000)))
            .Send(
                MarketEvent.From(new CdsQuote(market.Now, Hostile, "EUR", Tenor.FromYears(5), 80)),
                Desk.Quote("NOPE", 0, 1)
            );
        run.Reports.ForEach(board.Add);
        backfill.Add(run.Issuers[0] with { Time = run.Issuers[0].Time.AddDays(-1) });
        run.Issuers.ForEach(backfill.Add);
        run.Bonds.ForEach(backfill.Add);
        backfill.Finish();
        foreach (var issuer in run.Pipeline.Basis.FindDue())
        {
            board.Add(run.Pipeline.Basis.Take(issuer));
            board.Add(
                new ModelView(market.Now, issuer.Id, issuer.Currency, "common-factor", "default_loading", null, 0.5)
            );
        }

        board.Add(new ModelView(market.Now, "ALDERMOOR-RAIL", "EUR", "black-cox", "distance_to_default_sd", null, 3.5));
        return board;
    });

    [Fact]
    public void The_OpenAPI_document_is_valid_and_every_route_answers_as_it_says()
    {
        using var web = Serve();
        var text = Http.Get(web.Url + "/api/v1/openapi.json").Body;
        Assert.Empty(OpenApiDocument.Parse(text, "json").Diagnostic.Errors);
        var document = JsonNode.Parse(text);
        Assert.All(document["paths"].AsObject(), route =>
        {
            var (media, content) = route.Value["get"]["responses"]["200"]["content"].AsObject().Single();
            using var response = Http.Client.Send(
                new HttpRequestMessage(
                    HttpMethod.Get,
                    $"{web.Url}{route.Key}?issuer=ALDERMOOR-RAIL&currency=EUR&other=BRINDLEWICK-POWER"
                ),
                HttpCompletionOption.ResponseHeadersRead
            );
            Assert.Equal((200, media), ((int)response.StatusCode, response.Content.Headers.ContentType.MediaType));
            if (media == "application/json")
            {
                var schema = content["schema"].DeepClone();
                schema["$defs"] = document["components"]["schemas"].DeepClone();
                var checker = Json.Schema.JsonSchema.FromText(
                    schema.ToJsonString().Replace("#/components/schemas/", "#/$defs/", StringComparison.Ordinal)
                );
                var body = JsonDocument.Parse(response.Content.ReadAsStream()).RootElement;
                Assert.True(checker.Evaluate(body).IsValid && body.GetRawText().Length > 100, route.Key);
                Assert.False(
                    checker
                        .Evaluate(JsonDocument.Parse(body.ValueKind == JsonValueKind.Array ? "[{}]" : "{}").RootElement)
                        .IsValid
                );
            }
        });
    }

    [Fact]
    public async Task The_API_is_read_only_and_says_what_is_wrong_with_a_request()
    {
        using var web = Serve();
        Assert.Equal(405, (int)(await Http.Client.PostAsync(web.Url + "/api/v1/issuers", null)).StatusCode);
        Assert.Equal(400, Http.Get(web.Url + "/api/v1/history?issuer=X").Status);
        Assert.Contains("There is no issuer", Http.Get(web.Url + "/api/v1/issuer?issuer=X&currency=EUR").Body);

        var pair = web.Url + "/api/v1/joint-default?issuer=ALDERMOOR-RAIL&currency=EUR";
        Assert.Equal(400, Http.Get(pair).Status);
        Assert.Contains("There is no issuer", Http.Get(pair + "&other=X").Body);
        Assert.Contains("Both issuers need", Http.Get(pair + "&other=" + Uri.EscapeDataString(Hostile)).Body);
    }

    [Fact]
    public void Names_stay_text_in_JSON_spreadsheets_and_webhooks()
    {
        using var web = Serve();
        Assert.DoesNotContain("<b>", Http.Get(web.Url + "/api/v1/issuers").Body);
        Assert.Equal("'" + Hostile, Csv.Parse(Http.Get(web.Url + "/api/v1/issuers.csv").Body)[0]["issuer"]);
        var posted = JsonNode.Parse(Webhook.Body(Market.Value.Alerts.First() with { Issuer = Hostile }));
        Assert.Equal(Hostile, (string)posted["issuer"]);
        Assert.Contains("for `=cmd|&lt;b&gt;'@here&amp;\"x\"` in EUR", (string)posted["text"]);
    }

    [Fact]
    public void A_long_history_is_bounded_and_keeps_its_ends_and_its_peak()
    {
        var points = Market.Value.Find("ALDERMOOR-RAIL", "EUR").History.Points;
        var alert = Assert.Single(Market.Value.Alerts);
        Assert.InRange(points.Count, 250, 400);
        Assert.Equal(
            (new SimulationOptions().Start, Market.Value.Find("ALDERMOOR-RAIL", "EUR").Latest.Value.Time),
            (points[0].Time, points[^1].Time)
        );
        Assert.InRange(
            points.Max(point => point.LiquiditySpreadBp) - points[0].LiquiditySpreadBp,
            1.7 * alert.PeakExcessBp,
            2 * alert.PeakExcessBp
        );
        Assert.Equal((AlertState.Closed, true), (alert.State, alert.Drivers.Count > 0));
    }

    [Theory]
    [InlineData(null, null, 401)]
    [InlineData("Bearer", "wrong", 401)]
    [InlineData("Basic", "not base64", 401)]
    [InlineData("Bearer", "s3cret", 200)]
    [InlineData("Basic", "YW55b25lOnMzY3JldA==", 200)]
    public void A_token_protects_everything_but_the_probes(string? scheme, string? value, int status)
    {
        using var web = Serve("s3cret");
        Assert.All(["/", "/main.js", "/metrics", "/api/v1/issuers", "/api/v1/events", "/api/v1/alerts.csv"], path =>
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, web.Url + path)
            {
                Headers = { Authorization = scheme is null ? null : new AuthenticationHeaderValue(scheme, value) },
            };
            using var response = Http.Client.Send(request, HttpCompletionOption.ResponseHeadersRead);
            Assert.Equal(status, (int)response.StatusCode);
        });
        Assert.Equal(
            (200, (503, "not ready\n")),
            (Http.Get(web.Url + "/healthz").Status, Http.Get(web.Url + "/readyz"))
        );
    }

    [Theory]
    [InlineData("localhost", 200)]
    [InlineData("rebound.example", 403)]
    public void With_no_token_loopback_answers_only_to_its_own_names(string host, int status)
    {
        using var web = Serve();
        Assert.Equal(
            status,
            (int)
                Http
                    .Client.Send(
                        new HttpRequestMessage(HttpMethod.Get, web.Url + "/api/v1/feed") { Headers = { Host = host } }
                    )
                    .StatusCode
        );
    }

    [Fact]
    public async Task The_event_stream_sends_changes_only_and_drops_a_client_that_does_not_read()
    {
        var board = new MarketBoard(isLive: true);
        void Tick(int issuers, int second) =>
            Enumerable
                .Range(0, issuers)
                .ToList()
                .ForEach(n =>
                    board.Add(
                        new IssuerSpread
                        {
                            Time = Desk.Start.AddSeconds(second),
                            Issuer = $"I{n}",
                            Currency = "EUR",
                        },
                        null
                    )
                );
        Tick(40_000, 0);
        using var web = WebServer.Start(
            "http://127.0.0.1:0",
            new WebContent { Board = board },
            NullLoggerProvider.Instance
        );
        using var slow = new Socket(SocketType.Stream, ProtocolType.Tcp) { ReceiveBufferSize = 1024 };
        await slow.ConnectAsync("127.0.0.1", new Uri(web.Url).Port);
        await slow.SendAsync(Encoding.ASCII.GetBytes("GET /api/v1/events HTTP/1.1\r\nHost: localhost\r\n\r\n"));

        using var stream = new StreamReader(await Http.Client.GetStreamAsync(web.Url + "/api/v1/events"));
        async Task<int> NextCount() =>
            await stream.ReadLineAsync() is ['d', ..] line
                ? JsonNode.Parse(line["data: ".Length..])["issuers"].AsArray().Count
                : await NextCount();
        Assert.Equal(40_000, await NextCount());
        Tick(1, 1);
        Assert.Equal(1, await NextCount() + await NextCount() + await NextCount() + await NextCount());

        Eventually.True(() => slow.Poll(0, SelectMode.SelectError) || !slow.Connected);
        Assert.Equal(0, await NextCount());
    }

    private static WebServer Serve(string? token = null) =>
        WebServer.Start(
            "http://127.0.0.1:0",
            new WebContent
            {
                Board = Market.Value,
                Token = token,
                Metrics = Prometheus.Metrics.NewCustomRegistry(),
                WhyNotReady = () => "starting",
            },
            NullLoggerProvider.Instance
        );
}

using System.Text.Json.Nodes;
using CreditStream.Dashboard.Board;
using CreditStream.Dashboard.Web;
using CreditStream.History.Databases;
using CreditStream.History.Reading;
using CreditStream.History.Writing;
using Microsoft.Extensions.Logging.Abstractions;

namespace CreditStream.Tests.History;

/// <summary>
/// A server that restarted at 14:28, with a store that has ten closes and that day's minutes from 08:00.
/// </summary>
public sealed class HistoryApiTests : IDisposable
{
    private static readonly DateTime Today = new(2025, 1, 16, 0, 0, 0, DateTimeKind.Utc);

    private readonly Scratch _scratch = new();
    private readonly SqliteDatabase _database;
    private readonly MarketBoard _board;
    private readonly WebServer _web;

    public HistoryApiTests()
    {
        _database = new SqliteDatabase(_scratch["history.db"]);
        var backfill = new Backfill(new HistoryWriter(_database, TimeSpan.FromDays(1)));
        var closes = Enumerable.Range(-10, 10).Select(day => Today.AddDays(day).AddHours(9));
        var minutes = Enumerable.Range(8 * 60, (6 * 60) + 28).Select(minute => Today.AddMinutes(minute));
        foreach (var time in closes.Concat(minutes))
        {
            backfill.Add(Stores.Result("ACME", time, time < Today ? 10 : 12));
        }

        backfill.Finish();
        _board = new MarketBoard(isLive: true) { Store = new HistoryReader(_database) };
        foreach (var second in new[] { 0, 10, 20 })
        {
            _board.Add(Stores.Result("ACME", Today.AddHours(14).AddMinutes(28).AddSeconds(second), 15), null);
        }

        _web = WebServer.Start("http://127.0.0.1:0", new WebContent { Board = _board }, NullLoggerProvider.Instance);
    }

    public void Dispose()
    {
        _web.Dispose();
        _database.Dispose();
        _scratch.Dispose();
    }

    [Theory]
    [InlineData("", 3, "2025-01-16T14:28:00")]
    [InlineData("&from=2025-01-16", 391, "2025-01-16T08:00:00")]
    [InlineData("&from=2025-01-16T16:20%2B02:00", 11, "2025-01-16T14:20:00")]
    [InlineData("&resolution=auto", 14, "2025-01-06T09:00:00")]
    [InlineData("&resolution=day&from=2025-01-08&to=2025-01-10", 3, "2025-01-08T09:00:00")]
    [InlineData("&resolution=minute&from=2025-01-16&to=2025-01-16T08:09Z", 10, "2025-01-16T08:00:00")]
    public void History_comes_by_range_and_resolution(string query, int points, string first)
    {
        var history = Get("history?issuer=ACME&currency=EUR" + query).AsArray();
        Assert.Equal(points, history.Count);
        Assert.StartsWith(first, (string)history[0]["time"]);
    }

    [Theory]
    [InlineData("history?issuer=ACME&currency=EUR&from=yesterday", 400, "from is .*yesterday.*; expected a date")]
    [InlineData("history?issuer=ACME&currency=EUR&from=2025-02-01&to=2025-01-01", 400, "expected a time after from")]
    [InlineData("history?issuer=ACME&currency=EUR&resolution=week", 400, "week.*expected .*minute")]
    [InlineData("history?issuer=A%00&currency=EUR&resolution=day", 400, "expected printable text")]
    [InlineData("bond-history?issuer=NOPE&currency=EUR", 404, "There is no issuer")]
    public void A_wrong_request_is_told_what_was_expected(string route, int status, string detail)
    {
        var answer = Http.Get($"{_web.Url}/api/v1/{route}");
        Assert.Equal(status, answer.Status);
        Assert.Matches(detail, (string)JsonNode.Parse(answer.Body)["detail"]);
    }

    [Fact]
    public void The_overviews_change_includes_what_the_store_has_yet_to_see()
    {
        _board.Store.ForEachContext(_board.Add);
        Assert.Equal(15 - 10, (double)Get("issuers")[0]["change_day_bp"]);
        Assert.Equal(12 - 10, (double)Get("groups")[0]["change_week_bp"]);
    }

    [Fact]
    public void Without_its_database_a_chart_still_gets_what_is_in_memory()
    {
        _database.Change(session => session.Execute("DROP TABLE issuer_closes; DROP TABLE issuer_minutes"));
        Assert.Equal(3, Get("history?issuer=ACME&currency=EUR&from=2025-01-16").AsArray().Count);
        Assert.Equal(503, Http.Get($"{_web.Url}/api/v1/history?issuer=ACME&currency=EUR&resolution=day").Status);
    }

    [Fact]
    public void A_trend_line_shows_the_markets_moves_and_no_change_of_parameters()
    {
        var later = Stores.Result("ACME", Today.AddHours(15), 15);
        _board.Add(later with { ParameterVersion = 1, TotalIntensityBp = 145 }, null);
        _board.Add(
            Stores.Result("ACME", Today.AddHours(16), 20) with
            {
                ParameterVersion = 1,
                TotalIntensityBp = 160,
            },
            null
        );

        Assert.Equal([45, 45, 45, 45, 60], Get("issuers")[0]["spark"].AsArray().Select(value => (double)value));
    }

    private JsonNode Get(string route) => JsonNode.Parse(Http.Get($"{_web.Url}/api/v1/{route}").Body);
}

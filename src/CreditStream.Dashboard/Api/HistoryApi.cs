using CreditStream.Dashboard.Board;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;
using CreditStream.History.Context;
using CreditStream.History.Databases;
using CreditStream.History.Reading;
using Microsoft.AspNetCore.Routing;

namespace CreditStream.Dashboard.Api;

/// <summary>The routes about the past, which ask the history store. Each has a JSON and a CSV form.</summary>
/// <param name="board">The market, and its store if it has one.</param>
/// <param name="hide">Takes secrets out of the description of a failure.</param>
internal sealed class HistoryApi(MarketBoard board, Func<string, string> hide)
{
    /// <summary>Bounds the memory that one answer takes.</summary>
    private const int MaxBondCloses = 100_000;

    // The longest ranges for which the automatic resolution includes ticks, and minutes.
    private static readonly TimeSpan TickRange = TimeSpan.FromHours(1);
    private static readonly TimeSpan MinuteRange = TimeSpan.FromDays(3);

    private readonly OptionalAnswers _optional = new();

    private HistoryReader Store =>
        board.Store
        ?? throw new RequestException(
            StatusCodes.Status404NotFound,
            "This server keeps no history. Start it with --history FILE, or with the history.postgres setting."
        );

    public void Map(IEndpointRouteBuilder app)
    {
        var api = app.MapGroup(BoardApi.Root);
        MapList(api, "history", ApiRows.Point, FindPoints, ApiRows.FillPoint);
        MapList(api, "alerts", Layouts.Alert, FindAlerts, AlertRows.Fill);
        MapList(api, "bond-history", HistoryReader.BondCloseLayout, FindBondCloses, (_, row) => row);
        MapList(api, "groups", ApiRows.Group, _ => FindGroups(), ApiRows.FillGroup);
        MapList(api, "index-history", ApiRows.IndexDay, FindIndex, ApiRows.FillIndexDay);
    }

    /// <summary>The coarser points from before the finer ones begin, and then those.</summary>
    private static List<HistoryPoint> Join(List<HistoryPoint> coarser, List<HistoryPoint> finer) =>
        finer.Count == 0 ? coarser : [.. coarser.TakeWhile(point => point.Time < finer[0].Time), .. finer];

    private void MapList<T>(
        RouteGroupBuilder api,
        string name,
        Layout layout,
        Func<HistoryQuery, List<T>> find,
        Func<Row, T, Row> fill
    )
    {
        api.MapGet($"/{name}", (HttpRequest request) =>
            Answer(request, find, items => Responses.Json(json => json.WriteList(layout, items, fill)))
        );
        api.MapGet($"/{name}.csv", (HttpRequest request) =>
            Answer(request, find, items => Responses.Csv($"{name}.csv", layout, items, fill))
        );
    }

    private IResult Answer<T>(HttpRequest request, Func<HistoryQuery, T> find, Func<T, IResult> respond)
    {
        try
        {
            return respond(find(new HistoryQuery(request.Query)));
        }
        catch (RequestException e)
        {
            return e.ToResponse();
        }
        catch (HistoryException e)
        {
            return Results.Problem(hide(e.Message), statusCode: StatusCodes.Status503ServiceUnavailable);
        }
    }

    private List<HistoryPoint> FindPoints(HistoryQuery query)
    {
        var issuer = query.Issuer;
        var range = query.Range;
        var inMemory = board.Read(() => board.Find(issuer.Id, issuer.Currency)?.History.Points.ToList());
        var ticks = inMemory?.FindAll(point => range.Contains(point.Time)) ?? [];
        var points = query.Resolution switch
        {
            Resolution.Tick => ticks,
            Resolution.Minute => Store.Minutes(issuer, range).ConvertAll(HistoryPoint.From),
            Resolution.Day => Store.Closes(issuer, range).ConvertAll(HistoryPoint.From),
            _ => FinestThatSuits(issuer, range, ticks),
        };

        return points.Count > 0 || inMemory is not null ? points : throw RequestException.NoSuchIssuer(issuer);
    }

    private List<HistoryPoint> FinestThatSuits(IssuerKey issuer, TimeRange range, List<HistoryPoint> ticks)
    {
        var points = _optional.OrNone(() => board.Store?.Closes(issuer, range)).ConvertAll(HistoryPoint.From);
        if (points.Count == 0 && board.Store is null)
        {
            return ticks;
        }

        // A range with an open end is as long as the results in it.
        var times = points.Concat(ticks).Select(point => point.Time).DefaultIfEmpty(range.From).ToList();
        var from = range.From == TimeRange.All.From ? times.Min() : range.From;
        var length = (range.To == TimeRange.All.To ? times.Max() : range.To) - from;
        if (length <= MinuteRange)
        {
            points = Join(
                points,
                _optional.OrNone(() => board.Store?.Minutes(issuer, range)).ConvertAll(HistoryPoint.From)
            );
        }

        // The store trails the board, so the board always gives the end of the line.
        var useAllTicks = length <= TickRange || points.Count == 0;
        return Join(points, useAllTicks ? ticks : ticks.FindAll(tick => tick.Time >= points[^1].Time));
    }

    /// <summary>
    /// The store adds one issuer's older alerts. The board's records are fresher, and have their drivers.
    /// </summary>
    private List<LiquidityAlert> FindAlerts(HistoryQuery query)
    {
        var filter = query.Filter;
        var recent = board.Read(() => board.Alerts.Where(filter.Matches).ToList());
        var stored = filter is { Issuer: not null, Currency: not null }
            ? _optional.OrNone(() => board.Store?.Alerts(query.Issuer))
            : [];
        return [.. recent.UnionBy(stored, alert => alert.Id).OrderByDescending(alert => alert.OpenedAt)];
    }

    private List<Row> FindBondCloses(HistoryQuery query)
    {
        var issuer = query.Issuer;
        var rows = Store.BondCloses(issuer, query.Range, limit: MaxBondCloses + 1);
        if (rows.Count > MaxBondCloses)
        {
            var detail = $"The range has over {MaxBondCloses} rows; expected a shorter one, by ?from= and ?to=.";
            throw new RequestException(StatusCodes.Status400BadRequest, detail);
        }

        var isKnown = rows.Count > 0 || board.Read(() => board.Find(issuer.Id, issuer.Currency)) is not null;
        return isKnown ? rows : throw RequestException.NoSuchIssuer(issuer);
    }

    private List<IEnumerable<IndexPoint>> FindGroups() =>
        [
            .. Store
                .LastYearOfIndices()
                .GroupBy(point => point.Group)
                .OrderBy(group => group.Key, StringComparer.Ordinal),
        ];

    private List<IndexPoint> FindIndex(HistoryQuery query) => Store.Index(query["group"] ?? Groups.Market, query.Range);
}

using CreditStream.Dashboard.Board;
using CreditStream.Formats.Encodings;
using CreditStream.Formats.Inputs;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;
using CreditStream.Models.CommonFactor;
using CreditStream.Models.Runs;
using Microsoft.AspNetCore.Routing;
using static CreditStream.Dashboard.Api.Responses;

namespace CreditStream.Dashboard.Api;

/// <summary>
/// The read-only JSON and CSV routes. Each response is written to memory under the board's lock and sent after the
/// lock is released, so a slow client cannot hold up the board.
/// </summary>
/// <param name="board">The market to describe.</param>
/// <param name="trouble">Says why the board may be out of date, or returns null if nothing is wrong.</param>
internal sealed class BoardApi(MarketBoard board, Func<string?> trouble)
{
    public const string Root = "/api/v1";

    public void Map(IEndpointRouteBuilder app, CancellationToken stopping)
    {
        var api = app.MapGroup(Root);
        MapRead(api, "/issuers", IssuersJson);
        MapRead(api, "/issuers.csv", IssuersCsv);
        MapRead(api, "/issuer", query => ForIssuer(query, ReportJson));
        MapRead(api, "/model-views", query => ForMarketOrIssuer(query, ModelViewsJson));
        MapRead(api, "/model-views.csv", query => ForMarketOrIssuer(query, ModelViewsCsv));
        MapRead(api, "/hazard-curve", query => ForIssuer(query, HazardsJson));
        MapRead(api, "/hazard-curve.csv", query => ForIssuer(query, HazardsCsv));
        MapRead(api, "/bond-basis", query => ForIssuer(query, BasisJson));
        MapRead(api, "/bond-basis.csv", query => ForIssuer(query, BasisCsv));
        MapRead(api, "/feed", FeedJson);
        api.MapGet("/joint-default", (string? issuer, string? currency, string? other) =>
            board.Read(() => ForIssuer(new IssuerQuery(issuer, currency), card => JointDefaultJson(card, other)))
        );

        var events = new EventStream(UpdateSince, stopping);
        api.MapGet("/events", events.Serve);
        api.MapGet("/openapi.json", () => Results.Text(OpenApi.Document, JsonMediaType));
    }

    private void MapRead(RouteGroupBuilder api, string path, Func<IResult> respond) =>
        api.MapGet(path, () => board.Read(respond));

    private void MapRead(RouteGroupBuilder api, string path, Func<IssuerQuery, IResult> respond) =>
        api.MapGet(path, (string? issuer, string? currency) =>
        {
            var query = new IssuerQuery(issuer, currency);
            return board.Read(() => respond(query));
        });

    /// <summary>Responds if the query names an issuer that is on the board, and otherwise says what is wrong.</summary>
    private IResult ForIssuer(IssuerQuery query, Func<IssuerCard, IResult> respond)
    {
        if (query.Issuer is null || query.Currency is null)
        {
            return RequestException.IssuerNotGiven().ToResponse();
        }

        var card = board.Find(query.Issuer, query.Currency);
        if (card is null)
        {
            return RequestException.NoSuchIssuer(new IssuerKey(query.Issuer, query.Currency)).ToResponse();
        }

        return respond(card);
    }

    /// <summary>Like <see cref="ForIssuer"/>, but also accepts an empty query, which means the whole market.</summary>
    private IResult ForMarketOrIssuer(IssuerQuery query, Func<IssuerQuery, IResult> respond)
    {
        if (query.IsEmpty)
        {
            return respond(query);
        }

        return ForIssuer(query, _ => respond(query));
    }

    private IResult IssuersJson() => Json(json => json.WriteSummaries(SortedCards()));

    private IResult IssuersCsv() => Csv("issuers.csv", ApiRows.Summary, SortedCards(), ApiRows.FillSummary);

    private static IResult ReportJson(IssuerCard card)
    {
        if (card.Report is not { } report)
        {
            return NotFound("The issuer's first report has not arrived yet.");
        }

        var row = new Row(Layouts.IssuerStatus).Fill(report.Unpack());
        return Json(json => JsonRows.Write(json, row));
    }

    private IResult ModelViewsJson(IssuerQuery query) => Json(json => json.WriteModelViews(FindModelViews(query)));

    private IResult ModelViewsCsv(IssuerQuery query) =>
        Csv("model-views.csv", Layouts.ModelView, FindModelViews(query), OpinionRows.Fill);

    private IResult HazardsJson(IssuerCard card) =>
        Json(json => json.WriteList(Layouts.HazardNode, board.Basis.HazardsOf(card), BasisRows.Fill));

    private IResult HazardsCsv(IssuerCard card) =>
        Csv("hazard-curve.csv", Layouts.HazardNode, board.Basis.HazardsOf(card), BasisRows.Fill);

    private IResult BasisJson(IssuerCard card) =>
        Json(json => json.WriteList(Layouts.BondBasis, board.Basis.BondsOf(card), BasisRows.Fill));

    private IResult BasisCsv(IssuerCard card) =>
        Csv("bond-basis.csv", Layouts.BondBasis, board.Basis.BondsOf(card), BasisRows.Fill);

    /// <summary>The other issuer is looked for in the same currency first, and then in any.</summary>
    private IResult JointDefaultJson(IssuerCard card, string? otherId)
    {
        if (otherId is null || otherId == card.Issuer)
        {
            const string Detail = "Expected ?other= with the id of a second issuer.";
            return Results.Problem(Detail, statusCode: StatusCodes.Status400BadRequest);
        }

        var other = board.Find(otherId, card.Currency) ?? SortedCards().FirstOrDefault(each => each.Issuer == otherId);
        if (other is null)
        {
            return NotFound($"There is no issuer {Problem.Show(otherId)}.");
        }

        if (board.Views.ExposureOf(card) is not { } first || board.Views.ExposureOf(other) is not { } second)
        {
            return NotFound("Both issuers need a result and a default loading, which models.common_factor gives.");
        }

        var row = ApiRows.FillPair(new Row(ApiRows.Pair), new JointDefault(first, second));
        return Json(json => JsonRows.Write(json, row));
    }

    private IResult FeedJson() => Json(json => json.WriteFeed(board, trouble()));

    private BoardUpdate UpdateSince(long? version) => board.Read(() => BoardUpdate.Since(version, board, trouble()));

    private IEnumerable<IssuerCard> SortedCards() =>
        board
            .Cards.OrderBy(card => card.Issuer, StringComparer.Ordinal)
            .ThenBy(card => card.Currency, StringComparer.Ordinal);

    private IEnumerable<LiquidityAlert> FindAlerts(IssuerQuery query) => board.Alerts.Where(query.Matches);

    private IEnumerable<ModelView> FindModelViews(IssuerQuery query)
    {
        var views = board.Views.Of(query.Issuer, query.Currency);
        var verdicts = board.Views.Of(FindAlerts(query));
        return views.Concat(verdicts);
    }
}

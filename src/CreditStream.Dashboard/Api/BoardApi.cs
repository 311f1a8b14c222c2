using System.Text.Json;
using CreditStream.Models;
using Microsoft.AspNetCore.Routing;

namespace CreditStream.Dashboard;

/// <summary>The read-only JSON and CSV routes.</summary>
internal sealed class BoardApi(MarketBoard board, Func<string?> trouble)
{
    public const string Root = "/api/v1";

    private const int AlertsInUpdate = 200;

    public void Map(IEndpointRouteBuilder app, CancellationToken stopping)
    {
        var api = app.MapGroup(Root);
        api.MapGet("/issuers", () => Json(json => json.WriteSummaries(Sorted())));
        api.MapGet("/issuers.csv", () => Csv("issuers", ApiRows.Summary, Sorted, ApiRows.Fill));
        api.MapGet("/issuer", (string? issuer, string? currency) =>
            For(issuer, currency, card =>
                card.Report is { } report
                    ? Json(json => JsonRows.Write(json, new Row(Layouts.IssuerStatus).Fill(report)))
                    : Results.Problem(
                        "The issuer's first report has not arrived yet.",
                        statusCode: StatusCodes.Status404NotFound
                    )
            )
        );
        api.MapGet("/history", (string? issuer, string? currency) =>
            For(issuer, currency, card =>
                Json(json => json.WriteList(ApiRows.Point, card.History.Points, ApiRows.Fill))
            )
        );
        api.MapGet("/history.csv", (string? issuer, string? currency) =>
            For(issuer, currency, card => Csv("history", ApiRows.Point, () => card.History.Points, ApiRows.Fill))
        );
        api.MapGet("/alerts", (string? issuer, string? currency) =>
            Json(json => json.WriteList(Layouts.Alert, Alerts(issuer, currency), AlertRows.Fill))
        );
        api.MapGet("/alerts.csv", (string? issuer, string? currency) =>
            Csv("alerts", Layouts.Alert, () => Alerts(issuer, currency), AlertRows.Fill)
        );
        api.MapGet("/model-views", (string? issuer, string? currency) =>
            Views(issuer, currency, views => Json(json => json.WriteList(Layouts.ModelView, views(), OpinionRows.Fill)))
        );
        api.MapGet("/model-views.csv", (string? issuer, string? currency) =>
            Views(issuer, currency, views => Csv("model-views", Layouts.ModelView, views, OpinionRows.Fill))
        );
        api.MapGet("/feed", () => Json(WriteFeed));
        api.MapGet("/events", new EventStream(Update, stopping).Serve);
        api.MapGet("/openapi.json", () => Results.Text(OpenApi.Document, "application/json"));
    }

    private IEnumerable<IssuerCard> Sorted() =>
        board
            .Cards.OrderBy(card => card.Issuer, StringComparer.Ordinal)
            .ThenBy(card => card.Currency, StringComparer.Ordinal);

    private IEnumerable<LiquidityAlert> Alerts(string? issuer, string? currency) =>
        board.Alerts.Where(alert =>
            (issuer is null || alert.Issuer == issuer) && (currency is null || alert.Currency == currency)
        );

    private IResult Views(string? issuer, string? currency, Func<Func<IEnumerable<ModelView>>, IResult> answer)
    {
        IEnumerable<ModelView> Latest() =>
            board.Views.Of(issuer, currency).Concat(board.Views.Of(Alerts(issuer, currency)));
        return issuer is null && currency is null ? answer(Latest) : For(issuer, currency, _ => answer(Latest));
    }

    private IEnumerable<LiquidityAlert> AlertsShown() =>
        board.Alerts.OrderBy(alert => alert.State).Take(AlertsInUpdate);

    private void WriteFeed(Utf8JsonWriter json) =>
        JsonRows.Write(json, new Row(ApiRows.Feed).Fill(board, trouble(), DateTime.UtcNow));

    /// <summary>What has changed since a version, and the version that this brings a client to.</summary>
    private (byte[] Json, long Version) Update(long since) =>
        board.Read(() =>
            (
                BoardJson.Of(json =>
                {
                    var everything = since < 0 || since < board.RemovedAt;
                    json.WriteStartObject();
                    json.WriteBoolean("reset", everything);
                    json.WritePropertyName("feed");
                    WriteFeed(json);
                    json.WritePropertyName("issuers");
                    json.WriteSummaries(board.Cards.Where(card => everything || card.Version > since));
                    if (everything || board.AlertsChangedAt > since)
                    {
                        json.WritePropertyName("alerts");
                        json.WriteList(Layouts.Alert, AlertsShown(), AlertRows.Fill);
                    }

                    if (everything || Math.Max(board.AlertsChangedAt, board.MarketViewsChangedAt) > since)
                    {
                        json.WritePropertyName("model_views");
                        json.WriteList(
                            Layouts.ModelView,
                            board.Views.Of(null, null).Concat(board.Views.Of(AlertsShown())),
                            OpinionRows.Fill
                        );
                    }

                    json.WriteEndObject();
                }),
                board.Version
            )
        );

    private IResult For(string? issuer, string? currency, Func<IssuerCard, IResult> answer) =>
        issuer is null || currency is null
            ? Results.Problem("Expected both ?issuer= and ?currency=.", statusCode: StatusCodes.Status400BadRequest)
        : board.Read(() => board.Find(issuer, currency)) is { } card ? answer(card)
        : Results.Problem(
            $"There is no issuer {Problem.Show(issuer)} in {Problem.Show(currency)}.",
            statusCode: StatusCodes.Status404NotFound
        );

    private IResult Json(Action<Utf8JsonWriter> write) =>
        Results.Bytes(board.Read(() => BoardJson.Of(write)), "application/json");

    private IResult Csv<T>(string name, Layout layout, Func<IEnumerable<T>> items, Func<Row, T, Row> fill) =>
        board.Read(() =>
        {
            // The byte-order mark makes Excel read names as UTF-8.
            using var file = new MemoryStream();
            file.Write(System.Text.Encoding.UTF8.Preamble);
            var (csv, row) = (new CsvRowWriter(file, CsvRowWriter.Columns(layout)), new Row(layout));
            foreach (var item in items())
            {
                csv.Write(fill(row, item));
            }

            csv.Flush();
            return Results.File(file.ToArray(), "text/csv; charset=utf-8", name + ".csv");
        });
}

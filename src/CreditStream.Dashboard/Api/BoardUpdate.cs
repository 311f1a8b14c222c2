using System.Text.Json;
using CreditStream.Dashboard.Board;

namespace CreditStream.Dashboard.Api;

/// <summary>One event of the event stream.</summary>
/// <param name="Json">What has changed since the client's last update.</param>
/// <param name="Version">The version of the board that the update brings the client to.</param>
internal readonly record struct BoardUpdate(byte[] Json, long Version)
{
    /// <summary>All of them are sent again when one changes, so their number is bounded.</summary>
    private const int MaxAlerts = 200;

    /// <summary>
    /// Describes what has changed since a version of the board. A new client has no version, and is sent everything.
    /// The caller holds the board's lock.
    /// </summary>
    public static BoardUpdate Since(long? clientVersion, MarketBoard board, string? trouble)
    {
        var changes = BoardJson.ToBytes(json => WriteChanges(json, clientVersion, board, trouble));
        return new BoardUpdate(changes, board.Version);
    }

    private static void WriteChanges(Utf8JsonWriter json, long? clientVersion, MarketBoard board, string? trouble)
    {
        // An update cannot say that an issuer has gone, so after a removal the client starts again.
        var isReset = clientVersion is null || clientVersion < board.RemovedAt;
        bool IsNewToClient(long version) => isReset || version > clientVersion;

        json.WriteStartObject();
        json.WriteBoolean("reset", isReset);

        json.WritePropertyName("feed");
        json.WriteFeed(board, trouble);

        json.WritePropertyName("issuers");
        json.WriteSummaries(board.Cards.Where(card => IsNewToClient(card.Version)));

        var alertsChanged = IsNewToClient(board.AlertsChangedAt);
        if (alertsChanged)
        {
            json.WritePropertyName("alerts");
            json.WriteAlerts(AlertsToSend(board));
        }

        // The views include the verdicts on the alerts that are sent, so they change when those do.
        if (alertsChanged || IsNewToClient(board.MarketViewsChangedAt))
        {
            var verdicts = board.Views.Of(AlertsToSend(board));
            json.WritePropertyName("model_views");
            json.WriteModelViews(board.Views.OfMarket().Concat(verdicts));
        }

        json.WriteEndObject();
    }

    /// <summary>Open alerts come before closed ones, and within each group the newest come first.</summary>
    private static IEnumerable<LiquidityAlert> AlertsToSend(MarketBoard board) =>
        board.Alerts.OrderBy(alert => alert.State).Take(MaxAlerts);
}

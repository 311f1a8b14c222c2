using CreditStream.Dashboard.Board;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;
using CreditStream.Models.CommonFactor;

namespace CreditStream.Dashboard.Api;

/// <summary>
/// The API's own records. Like those of the topics they have Avro schemas, from which their JSON, CSV and OpenAPI
/// forms all follow.
/// </summary>
internal static class ApiRows
{
    public static readonly Layout Summary = Layout.Load("api/issuer-summary");
    public static readonly Layout Point = Layout.Load("api/history-point");
    public static readonly Layout Pair = Layout.Load("api/joint-default");
    public static readonly Layout Feed = Layout.Load("api/feed");

    /// <summary>Summaries are sent every second, and further digits would only make them longer.</summary>
    private const int SummaryDecimals = 4;

    /// <summary>History is kept in single precision, so further digits of a wide spread are noise.</summary>
    private const int HistoryDecimals = 3;

    private const int SecondsDecimals = 1;

    public static Row FillSummary(Row row, IssuerCard card)
    {
        var spread = card.Latest;
        var flags = spread?.Flags ?? default;
        return row.Start()
            .Put("issuer", card.Issuer)
            .Put("currency", card.Currency)
            .Put("time", spread?.Time ?? card.Report?.Time)
            .Put("status", card.IsMeasured ? "measured" : "unmeasured")
            .Put("reasons", card.Gaps.Words())
            .Put("liquidity_spread_bp", RoundForSummary(spread?.LiquiditySpreadBp))
            .Put("non_default_bp", RoundForSummary(spread?.NonDefaultBp))
            .Put("benchmark_spread_bp", RoundForSummary(spread?.BenchmarkSpreadBp))
            .Put("adjusted_cds_bp", RoundForSummary(spread?.AdjustedCdsBp))
            .Put("excess_bp", RoundForSummary(card.Report?.Baseline?.ExcessBp))
            .PutWhole("bonds_used", spread?.BondsUsed)
            .Put("flags", flags.Words())
            .Put("alert", HighestSeverity(card.OpenAlerts))
            .Put("name", card.Report?.Name)
            .Put("total_spread_bp", RoundForSummary(spread?.TotalSpreadBp))
            .Put("riskless_curve", spread?.RisklessCurve.Word());
    }

    public static Row FillPoint(Row row, HistoryPoint point) =>
        row.Start()
            .Put("time", point.Time)
            .Put("liquidity_spread_bp", RoundForHistory(point.LiquiditySpreadBp))
            .Put("default_intensity_bp", RoundForHistory(point.DefaultIntensityBp))
            .Put("benchmark_spread_bp", RoundForHistory(point.BenchmarkSpreadBp))
            .Put("cds_bp", RoundForHistory(point.CdsBp))
            .Put("adjusted_cds_bp", RoundForHistory(point.AdjustedCdsBp))
            .Put("total_spread_bp", RoundForHistory(point.TotalSpreadBp))
            .PutWhole("parameter_version", point.ParameterVersion);

    public static Row FillPair(Row row, JointDefault pair) =>
        row.Start()
            .Put("first_probability", pair.FirstProbability)
            .Put("second_probability", pair.SecondProbability)
            .Put("correlation", pair.Correlation)
            .Put("joint_probability", pair.Probability)
            .Put("default_correlation", pair.DefaultCorrelation);

    public static Row FillFeed(Row row, MarketBoard board, string? trouble, DateTime now) =>
        row.Start()
            .Put("live", board.IsLive)
            .Put("trouble", trouble)
            .Put("event_time", board.EventTime)
            .Put("silent_seconds", SilentSeconds(board, now))
            .PutWhole("results", board.Results)
            .PutWhole("issuers", board.Cards.Count)
            .PutWhole("measured", board.Cards.Count(card => card.IsMeasured))
            .PutWhole("stale", board.Cards.Count(card => card.HasStaleQuotes))
            .PutWhole("open_alerts", board.Cards.Sum(card => card.OpenAlerts.Count))
            .PutWhole("rejected", board.Rejected)
            .Put("rejections", board.Rejections, FillRejection)
            .Put("simulated", board.IsSimulated)
            .PutWhole("skipped", board.Skipped);

    private static void FillRejection(Row row, RejectionNote rejection) =>
        row.Put("source", rejection.Source)
            .PutWhole("position", rejection.Position)
            .Put("reason", rejection.Reason)
            .Put("detail", rejection.Detail);

    private static string? HighestSeverity(List<LiquidityAlert> alerts)
    {
        if (alerts.Count == 0)
        {
            return null;
        }

        return alerts.Max(alert => alert.Severity).Word();
    }

    private static double? SilentSeconds(MarketBoard board, DateTime now)
    {
        if (board.PublishedAt is not { } publishedAt)
        {
            return null;
        }

        var silence = now - publishedAt;
        var seconds = Math.Round(silence.TotalSeconds, SecondsDecimals);

        // The publisher's clock can be ahead of this machine's.
        return Math.Max(0, seconds);
    }

    private static double? RoundForSummary(double? bp) => bp is { } value ? Math.Round(value, SummaryDecimals) : null;

    private static double RoundForHistory(float bp) => Math.Round(bp, HistoryDecimals);
}

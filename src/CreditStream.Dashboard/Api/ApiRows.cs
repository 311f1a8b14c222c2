using CreditStream.Dashboard.Board;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;
using CreditStream.History.Context;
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
    public static readonly Layout Group = Layout.Load("api/group");
    public static readonly Layout IndexDay = Layout.Load("api/index-point");

    /// <summary>Summaries are sent every second, and further digits would only make them longer.</summary>
    private const int SummaryDecimals = 4;

    /// <summary>History is kept in single precision, so further digits of a wide spread are noise.</summary>
    private const int HistoryDecimals = 3;

    private const int SecondsDecimals = 1;

    /// <summary>
    /// A percentile cannot be brought up to date here, so a larger move hides it until the store has.
    /// </summary>
    private const double MaxMoveForPercentileBp = 5;

    public static Row FillSummary(Row row, IssuerCard card)
    {
        var spread = card.Latest;
        var flags = spread?.Flags ?? default;
        row.Start()
            .Put("issuer", card.Issuer)
            .Put("currency", card.Currency)
            .Put("time", spread?.Time ?? card.Report?.Time)
            .Put("status", card.IsMeasured ? "measured" : "unmeasured")
            .Put("reasons", card.Gaps.Words())
            .Put("liquidity_spread_bp", RoundForSummary(spread?.LiquiditySpreadBp))
            .Put("non_default_bp", RoundForSummary(spread?.NonDefaultBp))
            .Put("benchmark_spread_bp", RoundForSummary(spread?.BenchmarkSpreadBp))
            .Put("adjusted_cds_bp", RoundForSummary(spread?.AdjustedCdsBp))
            .Put("excess_bp", RoundForSummary(card.Report?.ExcessBp))
            .PutWhole("bonds_used", spread?.BondsUsed)
            .Put("flags", flags.Words())
            .Put("alert", HighestSeverity(card.OpenAlerts))
            .Put("name", card.Report?.Profile?.Name)
            .Put("total_spread_bp", RoundForSummary(spread?.TotalSpreadBp))
            .Put("riskless_curve", spread?.RisklessCurve.Word());
        return PutContext(row, card);
    }

    public static Row FillIndexDay(Row row, IndexPoint point) =>
        row.Start()
            .Put("group_id", point.Group)
            .Put("date", point.Date)
            .PutWhole("members", point.Members)
            .Put("index_bp", RoundForSummary(point.IndexBp))
            .Put("mean_bp", RoundForSummary(point.MeanBp));

    /// <summary>A group's row, from its index over the last year, oldest first.</summary>
    public static Row FillGroup(Row row, IEnumerable<IndexPoint> year)
    {
        var moves = Moves.Of([.. year.Select(point => new Close(point.Date, point.IndexBp))]);
        return PutMoves(FillIndexDay(row, year.Last()), moves, sinceBp: 0);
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
            .PutWhole("parameter_version", point.ParameterVersion)
            .Put("non_default_bp", RoundForHistory(point.NonDefaultBp));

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
            .PutWhole("skipped", board.Skipped)
            .Put("has_history", board.Store is not null);

    /// <summary>
    /// The store's context trails the results, so the spread's move since then is added. A context of another day
    /// would measure from the wrong closes, and is left out.
    /// </summary>
    private static Row PutContext(Row row, IssuerCard card)
    {
        var profile = card.Report?.Profile;
        var isCurrent = card.Latest is { } latest && card.Context?.Latest.Date == DateOnly.FromDateTime(latest.Time);
        var context = isCurrent ? card.Context : null;
        var sinceBp = card.Latest?.NonDefaultBp - context?.Latest.Bp;

        row.Put("sector", profile?.Sector)
            .Put("rating", profile?.Rating)
            .Put("country", profile?.Country)
            .Put("groups", Groups.Of(profile, card.Currency));
        return PutMoves(row, context?.Moves, sinceBp)
            .Put("peer_group", context?.PeerGroup)
            .Put("peer_distance_bp", RoundForSummary(context?.PeerDistanceBp + sinceBp));
    }

    private static Row PutMoves(Row row, Moves? moves, double? sinceBp) =>
        row.Put("change_day_bp", RoundForSummary(moves?.DayBp + sinceBp))
            .Put("change_week_bp", RoundForSummary(moves?.WeekBp + sinceBp))
            .Put("change_month_bp", RoundForSummary(moves?.MonthBp + sinceBp))
            .Put(
                "year_percentile",
                Math.Abs(sinceBp ?? 0) > MaxMoveForPercentileBp ? null : RoundForSummary(moves?.YearPercentile)
            );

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

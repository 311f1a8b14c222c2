namespace CreditStream.Dashboard;

/// <summary>The API's own records. Like the topics' they have Avro schemas, from which their JSON, CSV and OpenAPI forms all follow.</summary>
internal static class ApiRows
{
    public static readonly Layout Summary = Layout.Load("api/issuer-summary");
    public static readonly Layout Point = Layout.Load("api/history-point");
    public static readonly Layout Feed = Layout.Load("api/feed");

    public static Row Fill(this Row row, IssuerCard card)
    {
        static double? Round(double? bp) => bp is { } value ? Math.Round(value, 4) : null;
        var (spread, baseline) = (card.Latest, card.Report?.Baseline);
        return row.Start()
            .Put("issuer", card.Issuer)
            .Put("currency", card.Currency)
            .Put("time", spread?.Time ?? card.Report?.Time)
            .Put("status", card.Gaps == Gaps.None ? "measured" : "unmeasured")
            .Put("reasons", card.Gaps.Words())
            .Put("liquidity_spread_bp", Round(spread?.LiquiditySpreadBp))
            .Put("non_default_bp", Round(spread?.NonDefaultBp))
            .Put("benchmark_spread_bp", Round(spread?.BenchmarkSpreadBp))
            .Put("adjusted_cds_bp", Round(spread?.AdjustedCdsBp))
            .Put("excess_bp", Round(baseline?.ExcessBp))
            .PutWhole("bonds_used", spread?.BondsUsed)
            .Put("flags", (spread?.Flags ?? 0).Words())
            .Put("alert", card.OpenAlerts.Count == 0 ? null : card.OpenAlerts.Max(alert => alert.Severity).Word())
            .Put("name", card.Report?.Name);
    }

    public static Row Fill(this Row row, HistoryPoint point)
    {
        static double Round(float bp) => Math.Round(bp, 3);
        return row.Start()
            .Put("time", point.Time)
            .Put("liquidity_spread_bp", Round(point.Liquidity))
            .Put("default_intensity_bp", Round(point.Default))
            .Put("benchmark_spread_bp", Round(point.Bond))
            .Put("cds_bp", Round(point.Cds))
            .Put("adjusted_cds_bp", Round(point.AdjustedCds));
    }

    public static Row Fill(this Row row, MarketBoard board, string? trouble, DateTime now) =>
        row.Start()
            .Put("live", board.IsLive)
            .Put("trouble", trouble)
            .Put("event_time", board.EventTime)
            .Put(
                "silent_seconds",
                board.PublishedAt is { } published ? Math.Max(0, Math.Round((now - published).TotalSeconds, 1)) : null
            )
            .PutWhole("results", board.Results)
            .PutWhole("issuers", board.Cards.Count)
            .PutWhole("measured", board.Cards.Count(card => card.Gaps == Gaps.None))
            .PutWhole("stale", board.Cards.Count(card => (card.Gaps & (Gaps.StaleBonds | Gaps.StaleCds)) != 0))
            .PutWhole("open_alerts", board.Cards.Sum(card => card.OpenAlerts.Count))
            .PutWhole("rejected", board.Rejected)
            .Put("rejections", board.Rejections, (item, note) =>
                item.Put("source", note.Source)
                    .PutWhole("position", note.Position)
                    .Put("reason", note.Reason)
                    .Put("detail", note.Detail)
            )
            .Put("simulated", board.IsSimulated)
            .PutWhole("skipped", board.Skipped);
}

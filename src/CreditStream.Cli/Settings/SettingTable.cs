using static CreditStream.Cli.Setting;

namespace CreditStream.Cli;

/// <summary>Every setting but the pass-through ones.</summary>
internal static class SettingTable
{
    public static readonly Setting[] All =
    [
        Text("version", "The settings format.", "1, the only format that this release reads", text => text == "1", _ => "1", (_, _) => { }),
        Text("bootstrap", "The Kafka brokers.", "HOST:PORT, or several joined by commas", text => text.Trim().Length > 0, s => s.Bootstrap, (s, v) => s.Bootstrap = v),
        Text("topic_prefix", "What topic names start with.", "up to 200 letters, digits, dots, dashes and underscores", IsTopicText, s => s.TopicPrefix, (s, v) => s.TopicPrefix = v),
        Text("instance_id", "Unique to a worker and the same across its restarts. The default is the machine's name.", "1 to 200 letters, digits, dots, dashes and underscores",
            text => text.Length > 0 && IsTopicText(text), s => s.InstanceId, (s, v) => s.InstanceId = v),
        Text("urls", "Where HTTP listens. The default is loopback port 5080, or a free port if that is taken.", "http://HOST:PORT, or several joined by semicolons",
            text => text.Split(';').All(IsListenUrl), s => s.Urls, (s, v) => s.Urls = v),
        Text("schema_registry.url", "A Confluent Schema Registry. With one, output uses its framing.", "an http or https URL, or several joined by commas",
            text => text.Split(',').All(IsWebUrl), s => s.RegistryUrl, (s, v) => s.RegistryUrl = v),

        Number("model.alpha", "CIR drift at zero, α.", 0, 10, s => s.Model.Cir.Alpha, (s, v) => s.Model = s.Model with { Cir = s.Model.Cir with { Alpha = v } }),
        Number("model.beta", "CIR mean reversion, β.", 0, 50, s => s.Model.Cir.Beta, (s, v) => s.Model = s.Model with { Cir = s.Model.Cir with { Beta = v } }),
        Number("model.sigma", "CIR volatility, σ.", 0, 10, s => s.Model.Cir.Sigma, (s, v) => s.Model = s.Model with { Cir = s.Model.Cir with { Sigma = v } }),
        Number("model.eta", "Volatility of the liquidity process, η.", 0, 0.1, s => s.Model.Eta, (s, v) => s.Model = s.Model with { Eta = v }),
        Number("model.recovery", "Recovery for a CDS quote that gives none.", 0, 0.999, s => s.Model.Recovery, (s, v) => s.Model = s.Model with { Recovery = v }),
        Choice("model.premium", "The premium formula: continuous or quarterly.", s => s.Model.Premium, (s, v) => s.Model = s.Model with { Premium = v }),
        Choice("model.counterparty", "The counterparty adjustment: proxy, floor (never below zero) or off.", s => s.Model.Counterparty, (s, v) => s.Model = s.Model with { Counterparty = v }),
        Switch("model.admit_callable", "Admit bonds with a real call.", s => s.Model.AdmitCallable, (s, v) => s.Model = s.Model with { AdmitCallable = v }),
        Switch("model.keep_all_bonds", "Regress on every bond, not the largest of each year.", s => s.Model.KeepAllBonds, (s, v) => s.Model = s.Model with { KeepAllBonds = v }),
        Number("model.min_amount", "The smallest eligible issue.", 0, 1e15, s => s.Model.MinAmountOutstanding, (s, v) => s.Model = s.Model with { MinAmountOutstanding = v }),
        Number("model.max_bond_age_days", "The oldest bond quote in use.", 0, 3650, s => s.Model.MaxBondAge.TotalDays, (s, v) => s.Model = s.Model with { MaxBondAge = TimeSpan.FromDays(v) }),
        Number("model.max_cds_age_days", "The oldest CDS quote in use.", 0, 3650, s => s.Model.MaxCdsAge.TotalDays, (s, v) => s.Model = s.Model with { MaxCdsAge = TimeSpan.FromDays(v) }),
        Number("model.hold_bp", "A quote is held when it moves its spread by more than this,", 0, 1e6, s => s.Model.HoldBp, (s, v) => s.Model = s.Model with { HoldBp = v }),
        Number("model.hold_share", "and by more than this fraction of its level.", 0, 100, s => s.Model.HoldShare, (s, v) => s.Model = s.Model with { HoldShare = v }),
        Whole("model.curve_history", "Versions of each curve kept for late quotes.", 1, 100_000, s => s.Model.CurveHistory, (s, v) => s.Model = s.Model with { CurveHistory = v }),

        Number("worker.commit_interval_ms", "The least time between commits.", 0, 10_000,
            s => s.Worker.CommitInterval.TotalMilliseconds, (s, v) => s.Worker = s.Worker with { CommitInterval = TimeSpan.FromMilliseconds(v) }),
        Number("worker.max_future_seconds", "How far ahead of the clock a live event may be dated.", 0, 1e9,
            s => s.Worker.MaxAhead.TotalSeconds, (s, v) => s.Worker = s.Worker with { MaxAhead = TimeSpan.FromSeconds(v) }),

        Whole("metrics.max_issuers", "How many issuers of a worker get gauges of their own.", 0, 100_000, s => s.MaxIssuerSeries, (s, v) => s.MaxIssuerSeries = v),
        Choice("log.level", "The least level logged: debug, information, warning or error.", s => s.LogLevel, (s, v) => s.LogLevel = v),
        Text("log.format", "json or text. The default is json for 'run' outside a terminal.", "json or text",
            text => text is "json" or "text", s => s.LogAsJson switch { true => "json", false => "text", _ => null }, (s, v) => s.LogAsJson = v == "json"),
    ];

    private static bool IsTopicText(string text) => text.Length <= 200 && text.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '-' or '_');

    private static bool IsWebUrl(string text) => Uri.TryCreate(text.Trim(), UriKind.Absolute, out var url) && url.Scheme is "http" or "https";

    private static bool IsListenUrl(string text) =>
        Uri.TryCreate(text.Trim().Replace("//*", "//0.0.0.0", StringComparison.Ordinal).Replace("//+", "//0.0.0.0", StringComparison.Ordinal), UriKind.Absolute, out var url)
        && url is { Scheme: "http", AbsolutePath: "/" };
}

using CreditStream.Models;
using static CreditStream.Cli.Setting;

namespace CreditStream.Cli;

/// <summary>Every setting but the pass-through ones.</summary>
internal static class SettingTable
{
    private const string TokenForm = "up to 1,000 visible ASCII characters";

    /// <summary>These can also be set for one issuer, as <c>alerts.issuers.ID.min_bp</c> and so on.</summary>
    public static readonly Setting[] Thresholds =
    [
        Number(
            "alerts.min_bp",
            "The least excess of non-default spread that is a spike,",
            0.1,
            1e5,
            s => s.Thresholds.MinBp,
            (s, v) => s.Thresholds = s.Thresholds with { MinBp = v }
        ),
        Number(
            "alerts.min_sigmas",
            "and the least in multiples of the issuer's noise.",
            0,
            1000,
            s => s.Thresholds.MinSigmas,
            (s, v) => s.Thresholds = s.Thresholds with { MinSigmas = v }
        ),
        Number(
            "alerts.critical_bp",
            "The excess that makes an alert critical.",
            0,
            1e5,
            s => s.Thresholds.CriticalBp,
            (s, v) => s.Thresholds = s.Thresholds with { CriticalBp = v }
        ),
        Number(
            "alerts.max_non_default_bp",
            "An absolute level of non-default spread that alerts.",
            -1e4,
            1e5,
            s => s.Thresholds.MaxNonDefaultBp,
            (s, v) => s.Thresholds = s.Thresholds with { MaxNonDefaultBp = v }
        ),
        Number(
            "alerts.max_liquidity_bp",
            "An absolute level of liquidity spread that alerts.",
            -1e4,
            1e6,
            s => s.Thresholds.MaxLiquidityBp,
            (s, v) => s.Thresholds = s.Thresholds with { MaxLiquidityBp = v }
        ),
    ];

    public static readonly Setting[] ModelSwitches =
    [
        Switch(
            "models.common_factor",
            "Give loadings and a market index, and judge each alert against the market.",
            s => s.Opinions.CommonFactor,
            (s, v) => s.Opinions = s.Opinions with { CommonFactor = v }
        ),
        .. ModelCatalog.All.Select(model =>
            Switch(
                $"models.{model.Name.Replace('-', '_')}",
                $"Give the {model.Name} model's view of each issuer.",
                s => s.Opinions.IssuerModels.Contains(model),
                (s, v) => s.Opinions = s.Opinions.With(model, v)
            )
        ),
    ];

    public static readonly Setting[] All =
    [
        Text(
            "version",
            "The settings format.",
            "1, the only format that this release reads",
            text => text == "1",
            _ => "1",
            (_, _) => { }
        ),
        Text(
            "bootstrap",
            "The Kafka brokers.",
            "HOST:PORT, or several joined by commas",
            text => text.Trim().Length > 0,
            s => s.Bootstrap,
            (s, v) => s.Bootstrap = v
        ),
        Text(
            "topic_prefix",
            "What topic names start with.",
            "up to 200 letters, digits, dots, dashes and underscores",
            IsTopicText,
            s => s.TopicPrefix,
            (s, v) => s.TopicPrefix = v
        ),
        Text(
            "instance_id",
            "Unique to a worker and the same across its restarts. The default is the machine's name.",
            "1 to 200 letters, digits, dots, dashes and underscores",
            text => text.Length > 0 && IsTopicText(text),
            s => s.InstanceId,
            (s, v) => s.InstanceId = v
        ),
        Text(
            "urls",
            "Where HTTP listens. The default is loopback port 5080, or a free port if that is taken.",
            "http://HOST:PORT, or several joined by semicolons",
            text => text.Split(';').All(IsListenUrl),
            s => s.Urls,
            (s, v) => s.Urls = v
        ),
        Text(
            "http.token",
            "A token that every HTTP request but the health probes must then give.",
            TokenForm,
            IsToken,
            s => s.HttpToken,
            (s, v) => s.HttpToken = v
        ),
        Switch(
            "http.dashboard",
            "Serve the dashboard and its API. A busy worker is faster without.",
            s => s.Dashboard,
            (s, v) => s.Dashboard = v
        ),
        Text(
            "webhook.url",
            "Where alerts are posted.",
            "an http or https URL",
            IsWebUrl,
            s => s.WebhookUrl,
            (s, v) => s.WebhookUrl = v
        ),
        Text(
            "webhook.token",
            "Sent to the webhook as a bearer token.",
            TokenForm,
            IsToken,
            s => s.WebhookToken,
            (s, v) => s.WebhookToken = v
        ),
        Text(
            "schema_registry.url",
            "A Confluent Schema Registry. With one, output uses its framing.",
            "an http or https URL, or several joined by commas",
            text => text.Split(',').All(IsWebUrl),
            s => s.RegistryUrl,
            (s, v) => s.RegistryUrl = v
        ),
        Text(
            "issuers",
            "A file of issuers' aliases and display names. A market folder's own issuers.csv is the default.",
            "a file's path",
            File.Exists,
            s => s.IssuersFile,
            (s, v) => s.IssuersFile = v
        ),
        Text(
            "files.date_order",
            "For a column of dates like 01/02/2024 that does not show it: dmy or mdy.",
            "dmy or mdy",
            text => text is "dmy" or "mdy",
            s => s.Files.DateOrder == default ? null : s.Files.DateOrder.Word(),
            (s, v) => s.Files = s.Files with { DateOrder = Vocabulary<DateOrder>.Read(v) }
        ),
        Text(
            "files.decimal",
            "For a column of numbers like 1,234 that does not show it: point or comma.",
            "point or comma",
            text => text is "point" or "comma",
            s => s.Files.Decimal == default ? null : s.Files.Decimal.Word(),
            (s, v) => s.Files = s.Files with { Decimal = Vocabulary<DecimalMark>.Read(v) }
        ),
        Text(
            "files.encoding",
            "For files with no byte-order mark.",
            "an encoding such as windows-1251 or shift_jis",
            text => TableSource.EncodingNamed(text) is not null,
            s => s.Files.Encoding?.WebName,
            (s, v) => s.Files = s.Files with { Encoding = TableSource.EncodingNamed(v) }
        ),
        Text(
            "files.time_zone",
            "For times with no offset, which are otherwise UTC.",
            "a time zone such as America/New_York",
            text => TimeZoneInfo.TryFindSystemTimeZoneById(text, out _),
            s => s.Files.TimeZone?.Id,
            (s, v) => s.Files = s.Files with { TimeZone = TimeZoneInfo.FindSystemTimeZoneById(v) }
        ),
        Text(
            "files.close_time",
            "The UTC time that a date alone stands for.",
            "a time such as 21:00",
            text => TimeOnly.TryParseExact(text, "HH:mm", out _),
            s => $"{s.Files.CloseTime:HH:mm}",
            (s, v) => s.Files = s.Files with { CloseTime = TimeOnly.ParseExact(v, "HH:mm") }
        ),
        Text(
            "files.currency",
            "For rows with no currency.",
            "a three-letter code such as USD",
            text => Validation.Currency(text) is null,
            s => s.Files.Currency,
            (s, v) => s.Files = s.Files with { Currency = v }
        ),
        .. Measure.All.Select(measure =>
            Text(
                $"files.units.{measure.Name}",
                $"The unit of these numbers, if not {measure.NumberUnit.Word()}.",
                $"one of {string.Join(", ", measure.Choices.Select(unit => unit.Word()))}",
                text => measure.Choices.Any(unit => unit.Word() == text),
                s => s.Files.Units.TryGetValue(measure.Name, out var unit) ? unit.Word() : null,
                (s, v) =>
                    s.Files = s.Files with
                    {
                        Units = new Dictionary<string, NumberUnit>(s.Files.Units)
                        {
                            [measure.Name] = Vocabulary<NumberUnit>.Read(v),
                        },
                    }
            )
        ),
        Number(
            "model.alpha",
            "CIR drift at zero, α.",
            0,
            10,
            s => s.Model.Cir.Alpha,
            (s, v) => s.Model = s.Model with { Cir = s.Model.Cir with { Alpha = v } }
        ),
        Number(
            "model.beta",
            "CIR mean reversion, β.",
            0,
            50,
            s => s.Model.Cir.Beta,
            (s, v) => s.Model = s.Model with { Cir = s.Model.Cir with { Beta = v } }
        ),
        Number(
            "model.sigma",
            "CIR volatility, σ.",
            0,
            10,
            s => s.Model.Cir.Sigma,
            (s, v) => s.Model = s.Model with { Cir = s.Model.Cir with { Sigma = v } }
        ),
        Number(
            "model.eta",
            "Volatility of the liquidity process, η.",
            0,
            0.1,
            s => s.Model.Eta,
            (s, v) => s.Model = s.Model with { Eta = v }
        ),
        Number(
            "model.recovery",
            "Recovery for a CDS quote that gives none.",
            0,
            0.999,
            s => s.Model.Recovery,
            (s, v) => s.Model = s.Model with { Recovery = v }
        ),
        Choice(
            "model.premium",
            "The premium formula: continuous or quarterly.",
            s => s.Model.Premium,
            (s, v) => s.Model = s.Model with { Premium = v }
        ),
        Choice(
            "model.counterparty",
            "The counterparty adjustment: proxy, floor (never below zero) or off.",
            s => s.Model.Counterparty,
            (s, v) => s.Model = s.Model with { Counterparty = v }
        ),
        Switch(
            "model.admit_callable",
            "Admit bonds with a real call.",
            s => s.Model.AdmitCallable,
            (s, v) => s.Model = s.Model with { AdmitCallable = v }
        ),
        Switch(
            "model.keep_all_bonds",
            "Regress on every bond, not the largest of each year.",
            s => s.Model.KeepAllBonds,
            (s, v) => s.Model = s.Model with { KeepAllBonds = v }
        ),
        Number(
            "model.min_amount",
            "The smallest eligible issue.",
            0,
            1e15,
            s => s.Model.MinAmountOutstanding,
            (s, v) => s.Model = s.Model with { MinAmountOutstanding = v }
        ),
        Number(
            "model.max_bond_age_days",
            "The oldest bond quote in use.",
            0,
            3650,
            s => s.Model.MaxBondAge.TotalDays,
            (s, v) => s.Model = s.Model with { MaxBondAge = TimeSpan.FromDays(v) }
        ),
        Number(
            "model.max_cds_age_days",
            "The oldest CDS quote in use.",
            0,
            3650,
            s => s.Model.MaxCdsAge.TotalDays,
            (s, v) => s.Model = s.Model with { MaxCdsAge = TimeSpan.FromDays(v) }
        ),
        Number(
            "model.hold_bp",
            "A quote is held when it moves its spread by more than this,",
            0,
            1e6,
            s => s.Model.HoldBp,
            (s, v) => s.Model = s.Model with { HoldBp = v }
        ),
        Number(
            "model.hold_share",
            "and by more than this fraction of its level.",
            0,
            100,
            s => s.Model.HoldShare,
            (s, v) => s.Model = s.Model with { HoldShare = v }
        ),
        Whole(
            "model.curve_history",
            "Versions of each curve kept for late quotes.",
            1,
            100_000,
            s => s.Model.CurveHistory,
            (s, v) => s.Model = s.Model with { CurveHistory = v }
        ),
        Number(
            "model.longstaff_interval_seconds",
            "The least event time between an issuer's Longstaff premia.",
            0,
            1e9,
            s => s.Model.LongstaffInterval.TotalSeconds,
            (s, v) => s.Model = s.Model with { LongstaffInterval = TimeSpan.FromSeconds(v) }
        ),
        Switch(
            "calibration.enabled",
            "Fit each issuer's parameters at each close, as --calibrate does.",
            s => s.Calibration.IsOn,
            (s, v) => s.Calibration = s.Calibration with { IsOn = v }
        ),
        Whole(
            "calibration.window_days",
            "Daily observations fitted.",
            1,
            260,
            s => s.Calibration.WindowDays,
            (s, v) => s.Calibration = s.Calibration with { WindowDays = v }
        ),
        Number(
            "calibration.penalty",
            "What a large move of a parameter costs, in squared bp of mean error.",
            0,
            1e6,
            s => s.Calibration.Penalty,
            (s, v) => s.Calibration = s.Calibration with { Penalty = v }
        ),
        .. ModelSwitches,
        Number(
            "models.interval_seconds",
            "The least time between two live views of an issuer.",
            0.1,
            86_400,
            s => s.Opinions.Interval.TotalSeconds,
            (s, v) => s.Opinions = s.Opinions with { Interval = TimeSpan.FromSeconds(v) }
        ),
        Number(
            "models.timeout_seconds",
            "How long one model may take over one issuer.",
            0.001,
            86_400,
            s => s.Opinions.Timeout.TotalSeconds,
            (s, v) => s.Opinions = s.Opinions with { Timeout = TimeSpan.FromSeconds(v) }
        ),
        .. Thresholds,
        Whole(
            "alerts.warm_up",
            "Observations before a spike can open.",
            2,
            1_000_000,
            s => s.Alerts.WarmUp,
            (s, v) => s.Alerts = s.Alerts with { WarmUp = v }
        ),
        Number(
            "alerts.memory_minutes",
            "The baseline's memory; at least five observations.",
            0.01,
            1e7,
            s => s.Alerts.Memory.TotalMinutes,
            (s, v) => s.Alerts = s.Alerts with { Memory = TimeSpan.FromMinutes(v) }
        ),
        Whole(
            "alerts.confirm_quotes",
            "Quotes of each market that confirm a move,",
            1,
            100_000,
            s => s.Alerts.ConfirmQuotes,
            (s, v) => s.Alerts = s.Alerts with { ConfirmQuotes = v }
        ),
        Number(
            "alerts.confirm_hours",
            "or one quote this long after it began.",
            0,
            1e5,
            s => s.Alerts.ConfirmAfter.TotalHours,
            (s, v) => s.Alerts = s.Alerts with { ConfirmAfter = TimeSpan.FromHours(v) }
        ),
        Number(
            "alerts.quiet_cds_minutes",
            "The least wait for a silent CDS.",
            0,
            1e7,
            s => s.Alerts.QuietCds.TotalMinutes,
            (s, v) => s.Alerts = s.Alerts with { QuietCds = TimeSpan.FromMinutes(v) }
        ),
        Number(
            "alerts.max_open_days",
            "When an open spike becomes the baseline.",
            0.001,
            36_500,
            s => s.Alerts.MaxOpen.TotalDays,
            (s, v) => s.Alerts = s.Alerts with { MaxOpen = TimeSpan.FromDays(v) }
        ),
        Number(
            "worker.commit_interval_ms",
            "The least time between commits. Behind a backlog, a large book stretches it up to 2 s.",
            0,
            10_000,
            s => s.Worker.CommitInterval.TotalMilliseconds,
            (s, v) => s.Worker = s.Worker with { CommitInterval = TimeSpan.FromMilliseconds(v) }
        ),
        Switch(
            "worker.conflate",
            "Publish only each issuer's last spread of each commit.",
            s => s.Worker.Conflate,
            (s, v) => s.Worker = s.Worker with { Conflate = v }
        ),
        Number(
            "worker.max_future_seconds",
            "How far ahead of the clock a live event may be dated.",
            0,
            1e9,
            s => s.Worker.MaxAhead.TotalSeconds,
            (s, v) => s.Worker = s.Worker with { MaxAhead = TimeSpan.FromSeconds(v) }
        ),
        Text(
            "worker.accept_recreated",
            "Input topics to read from their start if they were recreated.",
            $"some of {string.Join(", ", Topic.Inputs.Select(topic => topic.Name))}, joined by commas",
            text => text.Split(',').All(name => InputNamed(name) is not null),
            s =>
                s.Worker.AcceptRecreated.Count == 0
                    ? null
                    : string.Join(',', s.Worker.AcceptRecreated.Select(topic => topic.Name)),
            (s, v) =>
                s.Worker = s.Worker with { AcceptRecreated = [.. v.Split(',').Select(InputNamed).OfType<Topic>()] }
        ),
        Whole(
            "metrics.max_issuers",
            "How many issuers of a worker get gauges of their own.",
            0,
            100_000,
            s => s.MaxIssuerSeries,
            (s, v) => s.MaxIssuerSeries = v
        ),
        Choice(
            "log.level",
            "The least level logged: debug, information, warning or error.",
            s => s.LogLevel,
            (s, v) => s.LogLevel = v
        ),
        Text(
            "log.format",
            "json or text. The default is json for 'run' outside a terminal.",
            "json or text",
            text => text is "json" or "text",
            s =>
                s.LogAsJson switch
                {
                    true => "json",
                    false => "text",
                    _ => null,
                },
            (s, v) => s.LogAsJson = v == "json"
        ),
    ];

    /// <summary>A topic may be named with its prefix or without.</summary>
    private static Topic? InputNamed(string name) =>
        Array.Find(Topic.Inputs, topic => name.Trim().EndsWith(topic.Name, StringComparison.Ordinal));

    private static bool IsToken(string text) => text.Length is >= 1 and <= 1000 && text.All(c => c is > ' ' and <= '~');

    private static bool IsTopicText(string text) =>
        text.Length <= 200 && text.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '-' or '_');

    private static bool IsWebUrl(string text) =>
        Uri.TryCreate(text.Trim(), UriKind.Absolute, out var url) && url.Scheme is "http" or "https";

    private static bool IsListenUrl(string text) =>
        Uri.TryCreate(
            text.Trim()
                .Replace("//*", "//0.0.0.0", StringComparison.Ordinal)
                .Replace("//+", "//0.0.0.0", StringComparison.Ordinal),
            UriKind.Absolute,
            out var url
        ) && url is { Scheme: "http", AbsolutePath: "/" };
}

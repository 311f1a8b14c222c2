using CreditStream.Models.CommonFactor;

namespace CreditStream.Models.Runs;

/// <summary>
/// Feeds the common factor with every issuer's results, in order of time, and judges each alert once the other
/// issuers have caught up with it.
/// </summary>
/// <remarks>Any thread may call <see cref="Loadings"/>. Only one may call the rest.</remarks>
internal sealed class CommonFactorTracker
{
    public const string Name = "common-factor";

    public const string DefaultLoading = "default_loading";

    private const string MarketWide = "market_wide";

    private readonly CommonFactorEstimator _estimator = new();
    private readonly Dictionary<(string Issuer, string Currency), TrackedIssuer> _issuers = [];
    private readonly List<PendingAlert> _pending = [];
    private readonly List<ModelView> _verdicts = [];
    private DateTime _earliestDeadline = DateTime.MaxValue;
    private DateTime _latestResultTime;
    private bool _hasNewResults;

    public void Observe(string issuer, string currency, DateTime time, double defaultBp, double liquidityBp)
    {
        if (time > _earliestDeadline)
        {
            FinishAlertsDueBefore(time);
        }

        if (FindOrAdd(issuer, currency) is not { } tracked)
        {
            return;
        }

        tracked.Liquidity.Add(time, liquidityBp);
        _estimator.Observe(tracked.Key, time, defaultBp, liquidityBp);
        _hasNewResults = true;
        if (time > _latestResultTime)
        {
            _latestResultTime = time;
        }
    }

    /// <summary>Takes an alert as it opens. It is ignored if no result of its issuer has been seen.</summary>
    public void Observe(LiquidityAlert alert)
    {
        var isOpening = alert.State == AlertState.Open && alert.Reason != AlertReason.Escalated;
        if (!isOpening || !_issuers.TryGetValue((alert.Issuer, alert.Currency), out var tracked))
        {
            return;
        }

        var startOfRise = tracked.Liquidity.StartOfRise(alert.BaselineLiquidityBp, alert.LiquiditySpreadBp, alert.Time);
        if (startOfRise is not { } began)
        {
            _verdicts.Add(NoVerdict(alert, "No rise from the issuer's baseline was seen."));
            return;
        }

        // An issuer quoted once a day is compared with the others' closes, which may come later that day.
        var deadline = tracked.Liquidity.IsSparse ? EndOfDay(alert.Time) : alert.Time;
        _pending.Add(new PendingAlert(alert, began, deadline));
        NoteDeadline(deadline);
    }

    /// <summary>
    /// The verdicts that are new. An alert that is still waiting for other issuers is judged on those seen so far, and
    /// again if more come.
    /// </summary>
    public List<ModelView> TakeVerdicts()
    {
        foreach (var pending in _pending)
        {
            Judge(pending);
        }

        List<ModelView> taken = [.. _verdicts];
        _verdicts.Clear();
        return taken;
    }

    /// <summary>The market's own figures, if a result has come since they were last taken.</summary>
    public List<ModelView> TakeIndex()
    {
        if (!_hasNewResults)
        {
            return [];
        }

        _hasNewResults = false;
        var index = MarketView("liquidity_index_bp", _estimator.LiquidityIndexBp);
        var issuers = MarketView("issuers", _estimator.Issuers);
        return [index, issuers];
    }

    /// <summary>The list is empty for an issuer that the common factor has not seen, or has no room for.</summary>
    public IReadOnlyList<ModelValue> Loadings(string issuer, string currency)
    {
        if (_estimator.Loadings(KeyOf(issuer, currency)) is not { } loadings)
        {
            return [];
        }

        List<ModelValue> values = [];
        if (loadings.Default is { } defaultLoading)
        {
            values.Add(new ModelValue(DefaultLoading, defaultLoading));
        }

        if (loadings.Liquidity is { } liquidityLoading)
        {
            values.Add(new ModelValue("liquidity_loading", liquidityLoading));
        }

        values.Add(new ModelValue("samples", loadings.Samples));
        values.Add(new ModelValue("sample_minutes", loadings.Interval.TotalMinutes));
        return values;
    }

    private static string KeyOf(string issuer, string currency) => $"{issuer}/{currency}";

    private static DateTime EndOfDay(DateTime time) => time.Date.AddDays(1).AddTicks(-1);

    private static ModelView AlertView(LiquidityAlert alert, string name, double value) =>
        new(alert.Time, alert.Issuer, alert.Currency, Name, name, alert.Id, value);

    private static ModelView NoVerdict(LiquidityAlert alert, string reason) =>
        new(alert.Time, alert.Issuer, alert.Currency, Name, MarketWide, alert.Id, Value: null, Error: reason);

    private ModelView MarketView(string name, double value) =>
        new(_latestResultTime, Issuer: null, Currency: null, Name, name, Subject: null, value);

    /// <summary>Returns null for a new issuer that there is no room for.</summary>
    private TrackedIssuer? FindOrAdd(string issuer, string currency)
    {
        if (_issuers.TryGetValue((issuer, currency), out var known))
        {
            return known;
        }

        if (_issuers.Count >= Limits.Issuers)
        {
            return null;
        }

        var added = new TrackedIssuer(KeyOf(issuer, currency), new RecentLiquidity());
        _issuers.Add((issuer, currency), added);
        return added;
    }

    /// <summary>Results come in order of time, so no more can bear on an alert whose deadline has passed.</summary>
    private void FinishAlertsDueBefore(DateTime time)
    {
        _earliestDeadline = DateTime.MaxValue;
        foreach (var pending in _pending)
        {
            if (pending.Deadline < time)
            {
                Judge(pending);
            }
            else
            {
                NoteDeadline(pending.Deadline);
            }
        }

        _pending.RemoveAll(pending => pending.Deadline < time);
    }

    private void NoteDeadline(DateTime deadline)
    {
        if (deadline < _earliestDeadline)
        {
            _earliestDeadline = deadline;
        }
    }

    /// <summary>Queues a verdict on the alert, unless it is the same as the last.</summary>
    private void Judge(PendingAlert pending)
    {
        var alert = pending.Alert;
        var excessBp = alert.LiquiditySpreadBp - alert.BaselineLiquidityBp;
        var verdict = _estimator.Attribute(KeyOf(alert.Issuer, alert.Currency), pending.Began, alert.Time, excessBp);
        if (verdict == pending.LastVerdict)
        {
            return;
        }

        pending.LastVerdict = verdict;
        if (verdict.Scope == AlertScope.Unknown)
        {
            _verdicts.Add(NoVerdict(alert, "Fewer than two other issuers were quoted."));
            return;
        }

        _verdicts.Add(AlertView(alert, MarketWide, verdict.Scope == AlertScope.MarketWide ? 1 : 0));
        _verdicts.Add(AlertView(alert, "market_move_bp", verdict.MarketMoveBp));
        _verdicts.Add(AlertView(alert, "peers", verdict.Peers));
    }

    /// <summary>The estimator's key is kept, so that a result does not have to build the string again.</summary>
    private sealed record TrackedIssuer(string Key, RecentLiquidity Liquidity);

    /// <summary>An alert whose verdict can still change with other issuers' results up to its deadline.</summary>
    private sealed record PendingAlert(LiquidityAlert Alert, DateTime Began, DateTime Deadline)
    {
        public AlertAttribution? LastVerdict { get; set; }
    }
}

using CreditStream.Engine;

namespace CreditStream.Models;

/// <summary>
/// Feeds the common factor with every issuer's results, in order of time, and judges each alert once the other
/// issuers have caught up with it. Any thread may ask for loadings; one calls the rest.
/// </summary>
internal sealed class CommonFactorTracker
{
    public const string Name = "common-factor",
        MarketWide = "market_wide";

    private readonly CommonFactor _factor = new();
    private readonly Dictionary<(string Issuer, string Currency), RecentLevels> _levels = [];
    private readonly List<Case> _cases = [];
    private readonly List<ModelView> _verdicts = [];
    private DateTime _time;
    private DateTime _nextDue = DateTime.MaxValue;
    private bool _hasMoved;

    public void Observe(string issuer, string currency, DateTime time, double defaultBp, double liquidityBp)
    {
        if (time > _nextDue)
        {
            _cases.FindAll(open => open.Due < time).ForEach(Judge);
            _cases.RemoveAll(open => open.Due < time);
            _nextDue = _cases.Min(open => (DateTime?)open.Due) ?? DateTime.MaxValue;
        }

        if (!_levels.TryGetValue((issuer, currency), out var levels))
        {
            if (_levels.Count >= Limits.Issuers)
            {
                return;
            }

            _levels[(issuer, currency)] = levels = new RecentLevels(KeyOf(issuer, currency));
        }

        levels.Add(time, liquidityBp);
        _factor.Observe(levels.Key, time, defaultBp, liquidityBp);
        (_time, _hasMoved) = (time > _time ? time : _time, true);
    }

    /// <summary>An alert from before the first result seen of its issuer is passed over.</summary>
    public void Observe(LiquidityAlert alert)
    {
        if (alert.State != AlertState.Open || !_levels.TryGetValue((alert.Issuer, alert.Currency), out var levels))
        {
            return;
        }

        if (levels.StartOfRise(alert.BaselineLiquidityBp, alert.LiquiditySpreadBp, alert.Time) is not { } began)
        {
            _verdicts.Add(
                View(alert, MarketWide, null) with
                {
                    Error = "No rise from the issuer's baseline was seen.",
                }
            );
            return;
        }

        // An issuer quoted once a day is compared with the others' closes, which may come later that day.
        var due = levels.IsSparse ? alert.Time.Date.AddDays(1).AddTicks(-1) : alert.Time;
        _cases.Add(new Case(alert, began, due));
        _nextDue = due < _nextDue ? due : _nextDue;
    }

    /// <summary>The verdicts that are new. An alert still waiting for other issuers is judged on those seen so far, and again if more come.</summary>
    public List<ModelView> TakeVerdicts()
    {
        _cases.ForEach(Judge);
        List<ModelView> taken = [.. _verdicts];
        _verdicts.Clear();
        return taken;
    }

    /// <summary>The market's own figures, if a result has come since they were last taken.</summary>
    public List<ModelView> TakeIndex()
    {
        (var isNew, _hasMoved) = (_hasMoved, false);
        return isNew
            ?
            [
                new(_time, null, null, Name, "liquidity_index_bp", null, _factor.LiquidityIndexBp),
                new(_time, null, null, Name, "issuers", null, _factor.Issuers),
            ]
            : [];
    }

    /// <summary>Empty for an issuer that the common factor has not seen, or has no room for.</summary>
    public IReadOnlyList<ModelValue> Loadings(string issuer, string currency)
    {
        if (_factor.Loadings(KeyOf(issuer, currency)) is not { } found)
        {
            return [];
        }

        (string Name, double? Value)[] values =
        [
            ("default_loading", found.Default),
            ("liquidity_loading", found.Liquidity),
            ("samples", found.Samples),
            ("sample_minutes", found.Interval.TotalMinutes),
        ];
        return
        [
            .. values
                .Where(pair => pair.Value is not null)
                .Select(pair => new ModelValue(pair.Name, pair.Value!.Value)),
        ];
    }

    private static string KeyOf(string issuer, string currency) => $"{issuer}/{currency}";

    private static ModelView View(LiquidityAlert alert, string name, double? value) =>
        new(alert.Time, alert.Issuer, alert.Currency, Name, name, alert.Id, value);

    private void Judge(Case open)
    {
        var alert = open.Alert;
        var verdict = _factor.Attribute(
            KeyOf(alert.Issuer, alert.Currency),
            open.Began,
            alert.Time,
            alert.LiquiditySpreadBp - alert.BaselineLiquidityBp
        );
        if (verdict == open.Verdict)
        {
            return;
        }

        open.Verdict = verdict;
        _verdicts.AddRange(
            verdict.Scope == AlertScope.Unknown
                ? [View(alert, MarketWide, null) with { Error = "Fewer than two other issuers were quoted." }]
                :
                [
                    View(alert, MarketWide, verdict.Scope == AlertScope.MarketWide ? 1 : 0),
                    View(alert, "market_move_bp", verdict.MarketMoveBp),
                    View(alert, "peers", verdict.Peers),
                ]
        );
    }

    private sealed record Case(LiquidityAlert Alert, DateTime Began, DateTime Due)
    {
        public AlertAttribution? Verdict { get; set; }
    }
}

using CreditStream.Models.CommonFactor;
using CreditStream.Models.Runs;

namespace CreditStream.Dashboard.Board;

/// <summary>
/// The latest second opinions: each model's on each issuer and on the market, and the verdicts on recent alerts. The
/// board's lock guards it.
/// </summary>
internal sealed class ModelViewCache
{
    /// <summary>Bounds memory. Past it, the alert that was judged first loses its verdict.</summary>
    private const int MaxAlerts = 10_000;

    /// <summary>A model's name is read from a topic, so the number of names needs a bound too.</summary>
    private const int MaxModelsPerIssuer = 16;

    /// <summary>The market's own views are kept under a null issuer and a null currency.</summary>
    private readonly Dictionary<IssuerKey, SortedDictionary<string, ModelEvaluation>> _byIssuer = [];

    private readonly Dictionary<string, ModelEvaluation> _byAlertId = [];

    /// <summary>The keys of <see cref="_byAlertId"/>, oldest first.</summary>
    private readonly Queue<string> _alertIds = [];

    /// <summary>The views on an issuer, in the order of the models' names. Two nulls give the market's.</summary>
    public IEnumerable<ModelView> Of(string? issuer, string? currency)
    {
        if (!_byIssuer.TryGetValue(new IssuerKey(issuer, currency), out var evaluations))
        {
            return [];
        }

        return evaluations.Values.SelectMany(evaluation => evaluation.Views);
    }

    /// <summary>The verdicts on some alerts, in the order of the alerts.</summary>
    public IEnumerable<ModelView> Of(IEnumerable<LiquidityAlert> alerts) =>
        alerts.SelectMany(alert => _byAlertId.GetValueOrDefault(alert.Id)?.Views ?? []);

    public IEnumerable<ModelView> OfMarket() => Of(issuer: null, currency: null);

    /// <summary>An issuer's five-year default probability and its loading, or null until it has both.</summary>
    public FactorExposure? ExposureOf(IssuerCard card)
    {
        var view = Of(card.Issuer, card.Currency)
            .FirstOrDefault(each => each.Name == CommonFactorTracker.DefaultLoading);
        if (card.Latest is not { DefaultProbability: >= 0 and <= 1 } spread || view?.Value is not (>= -1 and <= 1))
        {
            return null;
        }

        return new FactorExposure(spread.DefaultProbability, view.Value.Value);
    }

    public void Add(ModelView view)
    {
        var evaluation = view.AlertId is { } alertId ? FindOrAddForAlert(alertId) : FindOrAddForModel(view);
        evaluation?.Add(view);
    }

    public void Remove(string issuer, string currency) => _byIssuer.Remove(new IssuerKey(issuer, currency));

    private ModelEvaluation FindOrAddForAlert(string alertId)
    {
        if (_byAlertId.TryGetValue(alertId, out var evaluation))
        {
            return evaluation;
        }

        evaluation = new ModelEvaluation();
        _byAlertId[alertId] = evaluation;
        _alertIds.Enqueue(alertId);
        if (_alertIds.Count > MaxAlerts)
        {
            var oldestId = _alertIds.Dequeue();
            _byAlertId.Remove(oldestId);
        }

        return evaluation;
    }

    /// <summary>Returns null if there is no room for the view's issuer or for its model.</summary>
    private ModelEvaluation? FindOrAddForModel(ModelView view)
    {
        var key = new IssuerKey(view.Issuer, view.Currency);
        if (!_byIssuer.TryGetValue(key, out var evaluations))
        {
            if (_byIssuer.Count >= MarketBoard.MaxIssuers)
            {
                return null;
            }

            evaluations = new SortedDictionary<string, ModelEvaluation>(StringComparer.Ordinal);
            _byIssuer[key] = evaluations;
        }

        if (!evaluations.TryGetValue(view.Model, out var evaluation))
        {
            if (evaluations.Count >= MaxModelsPerIssuer)
            {
                return null;
            }

            evaluation = new ModelEvaluation();
            evaluations[view.Model] = evaluation;
        }

        return evaluation;
    }

    private readonly record struct IssuerKey(string? Issuer, string? Currency);
}

using CreditStream.Models;

namespace CreditStream.Dashboard;

/// <summary>The latest second opinions: each model's on each issuer and on the market, and the verdicts on recent alerts. The board's lock guards it.</summary>
internal sealed class ModelViewCache
{
    private const int MaxIssuers = 200_000,
        MaxAlerts = 10_000,
        MaxModels = 16,
        MaxFigures = 1000;

    private readonly Dictionary<
        (string? Issuer, string? Currency),
        SortedDictionary<string, List<ModelView>>
    > _byIssuer = [];
    private readonly Dictionary<string, List<ModelView>> _byAlert = [];
    private readonly Queue<string> _alertOrder = [];

    /// <summary>With nulls, the market's.</summary>
    public IEnumerable<ModelView> Of(string? issuer, string? currency) =>
        _byIssuer.GetValueOrDefault((issuer, currency))?.Values.SelectMany(views => views) ?? [];

    public IEnumerable<ModelView> Of(IEnumerable<LiquidityAlert> alerts) =>
        alerts.SelectMany(alert => _byAlert.GetValueOrDefault(alert.Id) ?? []);

    public void Remove(string issuer, string currency) => _byIssuer.Remove((issuer, currency));

    public void Add(ModelView view)
    {
        // A publisher that has restarted may no longer know enough to judge an alert, and the earlier verdict then stands.
        if (
            (view.AlertId is { } id ? ForAlert(id) : ForModel(view)) is not { } views
            || (
                views is [var held, ..]
                && (view.Time < held.Time || (view.AlertId is not null && view.Error is not null && held.Error is null))
            )
        )
        {
            return;
        }

        // A figure that comes a second time starts a new evaluation of the same moment.
        if (
            views is [var first, ..]
            && (
                view.Time > first.Time
                || (view.Error ?? first.Error) is not null
                || views.Exists(other => (other.Name, other.Subject) == (view.Name, view.Subject))
            )
        )
        {
            views.Clear();
        }

        if (views.Count < MaxFigures)
        {
            views.Add(view);
        }
    }

    private List<ModelView> ForAlert(string id)
    {
        if (!_byAlert.TryGetValue(id, out var views))
        {
            _byAlert[id] = views = [];
            _alertOrder.Enqueue(id);
            if (_alertOrder.Count > MaxAlerts)
            {
                _byAlert.Remove(_alertOrder.Dequeue());
            }
        }

        return views;
    }

    private List<ModelView>? ForModel(ModelView view)
    {
        if (!_byIssuer.TryGetValue((view.Issuer, view.Currency), out var models) && _byIssuer.Count < MaxIssuers)
        {
            _byIssuer[(view.Issuer, view.Currency)] = models = new(StringComparer.Ordinal);
        }

        return models?.GetValueOrDefault(view.Model) ?? (models?.Count < MaxModels ? models[view.Model] = [] : null);
    }
}

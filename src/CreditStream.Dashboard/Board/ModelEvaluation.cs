using CreditStream.Models.Runs;

namespace CreditStream.Dashboard.Board;

/// <summary>
/// One model's latest evaluation of one issuer, one alert or the market. It holds either figures that all have the
/// same time, or a single error.
/// </summary>
internal sealed class ModelEvaluation
{
    /// <summary>Bounds memory, because some models give figures for each of an issuer's bonds.</summary>
    private const int MaxFigures = 1000;

    private readonly List<ModelView> _views = [];

    public IReadOnlyList<ModelView> Views => _views;

    public void Add(ModelView view)
    {
        if (_views.Count > 0)
        {
            if (ShouldIgnore(view))
            {
                return;
            }

            if (StartsNewEvaluation(view))
            {
                _views.Clear();
            }
        }

        if (_views.Count < MaxFigures)
        {
            _views.Add(view);
        }
    }

    private bool ShouldIgnore(ModelView view)
    {
        var held = _views[0];
        if (view.Time < held.Time)
        {
            return true;
        }

        // A publisher that has restarted may no longer know enough to judge an alert. The earlier verdict then stands.
        var failedToJudgeAlert = view.AlertId is not null && view.Error is not null;
        return failedToJudgeAlert && held.Error is null;
    }

    private bool StartsNewEvaluation(ModelView view)
    {
        var held = _views[0];
        if (view.Time > held.Time)
        {
            return true;
        }

        // An error never stands beside figures.
        if (view.Error is not null || held.Error is not null)
        {
            return true;
        }

        // A figure that comes a second time starts a new evaluation of the same moment.
        return _views.Exists(other => other.Name == view.Name && other.Subject == view.Subject);
    }
}

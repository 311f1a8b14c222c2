using CreditStream.Models.Issuers;

namespace CreditStream.Models.Runs;

/// <summary>
/// One issuer, ready to be evaluated by each model in turn. A model that fails gives an error in place of its figures,
/// and the others go on.
/// </summary>
internal sealed class ModelRun(
    DateTime time,
    string issuer,
    string currency,
    IssuerSnapshot snapshot,
    IReadOnlyList<IIssuerModel> models,
    CommonFactorTracker? commonFactor,
    ModelWatchdog watchdog
)
{
    public List<ModelView> Run(CancellationToken stop)
    {
        List<ModelView> views = [];
        if (commonFactor is not null)
        {
            views.AddRange(ViewsOf(CommonFactorTracker.Name, () => commonFactor.Loadings(issuer, currency), stop));
        }

        foreach (var model in models)
        {
            views.AddRange(ViewsOf(model.Name, () => watchdog.Evaluate(model, snapshot, stop), stop));
        }

        return views;
    }

    private List<ModelView> ViewsOf(string model, Func<IReadOnlyList<ModelValue>> evaluate, CancellationToken stop)
    {
        try
        {
            return [.. evaluate().Select(value => ToView(model, value))];
        }
        catch (Exception e)
        {
            // Being told to stop is not a failure of the model.
            stop.ThrowIfCancellationRequested();
            return [ModelView.Failure(time, issuer, currency, model, e)];
        }
    }

    private ModelView ToView(string model, ModelValue value) =>
        new(time, issuer, currency, model, value.Name, value.Subject, value.Value, value.StandardError)
        {
            Doubts = value.Doubts,
        };
}

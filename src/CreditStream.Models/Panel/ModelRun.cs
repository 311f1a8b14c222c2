namespace CreditStream.Models;

/// <summary>One issuer put to each model in turn. A model that fails gives an error in place of its figures, and the others go on.</summary>
internal sealed class ModelRun(
    DateTime time,
    string issuer,
    string currency,
    IssuerSnapshot snapshot,
    IReadOnlyList<IModel> models,
    CommonFactorTracker? market,
    ModelWatchdog watchdog
)
{
    public List<ModelView> Run(CancellationToken stop)
    {
        List<ModelView> views = [];
        if (market is not null)
        {
            Ask(CommonFactorTracker.Name, () => market.Loadings(issuer, currency));
        }

        foreach (var model in models)
        {
            Ask(model.Name, () => watchdog.Evaluate(model, snapshot, stop));
        }

        return views;

        void Ask(string model, Func<IReadOnlyList<ModelValue>> evaluate)
        {
            try
            {
                views.AddRange(
                    evaluate()
                        .Select(value => new ModelView(
                            time,
                            issuer,
                            currency,
                            model,
                            value.Name,
                            value.Subject,
                            value.Value,
                            value.StandardError
                        ))
                );
            }
            catch (Exception e)
            {
                stop.ThrowIfCancellationRequested();
                views.Add(ModelView.Failure(time, issuer, currency, model, e));
            }
        }
    }
}

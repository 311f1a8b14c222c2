namespace CreditStream.Models.Runs;

/// <summary>
/// One published figure of one model, or the reason that there is none. A figure about the whole market has no issuer
/// and no currency.
/// </summary>
internal sealed record ModelView(
    DateTime Time,
    string? Issuer,
    string? Currency,
    string Model,
    string Name,
    string? Subject,
    double? Value,
    double? StandardError = null,
    string? Error = null
)
{
    public FitDoubts Doubts { get; init; }

    /// <summary>The common factor's figures have a subject only when it is an alert's id.</summary>
    public string? AlertId => Model == CommonFactorTracker.Name ? Subject : null;

    /// <summary>The row that stands in for all figures of a model that failed.</summary>
    public static ModelView Failure(DateTime time, string? issuer, string? currency, string model, Exception cause) =>
        new(time, issuer, currency, model, Name: "error", Subject: null, Value: null, Error: Describe(cause));

    private static string Describe(Exception cause)
    {
        if (cause is ModelException)
        {
            return cause.Message;
        }

        return $"This is a bug; please report it. {cause.GetType().Name}: {cause.Message}";
    }
}

namespace CreditStream.Models;

/// <summary>One published figure of one model, or the reason that it has none. The market's own have no issuer and currency.</summary>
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
    /// <summary>The common factor's figures have a subject only when it is an alert's id.</summary>
    public string? AlertId => Model == CommonFactorTracker.Name ? Subject : null;

    public static ModelView Failure(DateTime time, string? issuer, string? currency, string model, Exception cause) =>
        new(
            time,
            issuer,
            currency,
            model,
            "error",
            null,
            null,
            Error: cause is ModelException
                ? cause.Message
                : $"This is a bug; please report it. {cause.GetType().Name}: {cause.Message}"
        );
}

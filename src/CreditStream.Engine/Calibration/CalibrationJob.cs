namespace CreditStream.Engine;

/// <summary>One issuer's calibration, cut loose from the engine so that it can run on any thread.</summary>
internal sealed class CalibrationJob(IssuerState issuer, EngineSettings settings)
{
    private readonly MarketDay[] _days = [.. issuer.Window.Days];

    public IssuerState Issuer { get; } = issuer;

    public DateTime Through => _days[^1].Time;

    public Pricing.CalibrationFit? Result { get; private set; }

    private LongstaffModel Previous { get; } =
        (issuer.PendingParameters.LastOrDefault() ?? issuer.Parameters) is { } own
            ? new LongstaffModel(own.Cir, own.Eta)
            : new LongstaffModel(settings.Cir, settings.Eta);

    public CalibrationJob Run()
    {
        Result = Calibrator.Fit(_days, Previous, settings.Premium, settings.Calibration.Penalty);
        return this;
    }

    /// <summary>Back on the engine's thread: notes the outcome, and gives the parameters to publish if there are new ones.</summary>
    public ModelParameters? Conclude(Book book, DateTime effective)
    {
        var (window, result) = (Issuer.Window, Result!);
        (window.FittedThrough, window.Outcome) = (Through, result.Outcome);
        book.Touch(Issuer, Changes.Quotes);
        if (result.Outcome != CalibrationOutcome.Fitted)
        {
            return null;
        }

        window.LastVersion =
            1
            + Issuer
                .PendingParameters.Select(pending => pending.Version)
                .Append(Issuer.Parameters?.Version ?? 0)
                .Append(window.LastVersion)
                .Max();
        return new ModelParameters(
            effective,
            Issuer.Id,
            Issuer.Currency,
            window.LastVersion,
            result.Model.Cir,
            result.Model.Eta
        )
        {
            RmseBp = result.After?.RmseBp,
            SampleSize = result.Days,
        };
    }
}

using CreditStream.Engine.Issuers;
using CreditStream.Pricing.Calibration;
using CreditStream.Pricing.Longstaff;

namespace CreditStream.Engine;

/// <summary>One issuer's calibration. It has a copy of what it needs, so it can run on any thread.</summary>
public sealed class CalibrationJob
{
    private readonly IssuerKey _issuer;
    private readonly MarketDay[] _days;
    private readonly LongstaffModel _previous;
    private readonly EngineSettings _settings;

    internal CalibrationJob(IssuerState issuer, EngineSettings settings)
    {
        var newest = issuer.PendingParameters.LastOrDefault() ?? issuer.Parameters;
        _issuer = issuer.Key;
        _days = [.. issuer.Window.Days];
        _previous = new LongstaffModel(newest?.Cir ?? settings.Cir, newest?.Eta ?? settings.Eta);
        _settings = settings;
    }

    /// <summary>Fits the parameters. Nothing changes until the result is given to the schedule.</summary>
    public CalibrationResult Run()
    {
        var fit = Calibrator.Fit(_days, _previous, _settings.Premium, _settings.Calibration.Penalty);
        return new CalibrationResult(_issuer, _days[^1].Time, fit);
    }
}

using CreditStream.Engine.Curves;
using CreditStream.Pricing.Calibration;
using CreditStream.Pricing.Longstaff;

namespace CreditStream.Engine.Issuers;

/// <summary>An issuer's own parameters, with what was last worked out from them. The caches change no result.</summary>
/// <param name="model">The parameters.</param>
/// <param name="isCalibrated">Whether they were fitted. Parameters that a user chose are never altered.</param>
/// <param name="settings">The engine's settings.</param>
internal sealed class OwnModel(LongstaffModel model, bool isCalibrated, EngineSettings settings)
{
    /// <summary>α is lowered in steps of this ratio, so that most ticks find their step already worked out.</summary>
    private const double StepRatio = 0.98;

    /// <summary>This many steps take α to a billionth of itself.</summary>
    private const int MaxSteps = 1000;

    private const int MaxCachedSteps = 4;

    private CirPremium? _premium;
    private CurveId _premiumCurve;
    private GridModel? _gridModel;
    private Dictionary<int, OwnModel>? _lowered;

    public CirParameters Cir => model.Cir;

    public GridModel OnGrid => _gridModel ??= new GridModel(model);

    public static OwnModel Of(ModelParameters parameters, EngineSettings settings) =>
        new(new LongstaffModel(parameters.Cir, parameters.Eta), parameters.SampleSize is not null, settings);

    /// <summary>The five-year premium formula on a curve.</summary>
    public CirPremium Premium(CurveVersion curve)
    {
        if (_premium is null || _premiumCurve != curve.Id)
        {
            _premium = curve.Premium(model.Cir, settings);
            _premiumCurve = curve.Id;
        }

        return _premium;
    }

    /// <summary>This model, or one with a lower α if a calibrated α would give a negative intensity.</summary>
    /// <remarks>
    /// A fit keeps the intensities of its own window positive, but on a steep curve only just. The next tighter quote
    /// would turn one negative.
    /// </remarks>
    public OwnModel KeepingPositive(BasisPoints cds, BasisPoints totalSpread, RecoveryRate recovery, CurveVersion curve)
    {
        if (!isCalibrated || LowestPositive.Of(cds, totalSpread) is not { } lowest)
        {
            return this;
        }

        var premium = lowest.ToRate().Fraction;
        var atZero = Premium(curve).PremiumAtZero(recovery).Fraction;
        if (atZero <= premium)
        {
            return this;
        }

        // The premium at zero is nearly proportional to α, so this estimate is right or a step short.
        var steps = (int)Math.Min(Math.Ceiling(Math.Log(premium / atZero) / Math.Log(StepRatio)), MaxSteps);
        while (steps < MaxSteps && LoweredBy(steps).Premium(curve).PremiumAtZero(recovery).Fraction > premium)
        {
            steps++;
        }

        return LoweredBy(steps);
    }

    private OwnModel LoweredBy(int steps)
    {
        _lowered ??= [];
        if (!_lowered.TryGetValue(steps, out var lowered))
        {
            if (_lowered.Count >= MaxCachedSteps)
            {
                _lowered.Clear();
            }

            var cir = model.Cir with { Alpha = model.Cir.Alpha * Math.Pow(StepRatio, steps) };
            lowered = new OwnModel(model with { Cir = cir }, isCalibrated: false, settings);
            _lowered[steps] = lowered;
        }

        return lowered;
    }
}

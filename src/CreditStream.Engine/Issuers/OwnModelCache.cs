using CreditStream.Engine.Curves;
using CreditStream.Pricing.Longstaff;

namespace CreditStream.Engine.Issuers;

/// <summary>What was last worked out from an issuer's own parameters. It never changes a result.</summary>
internal struct OwnModelCache
{
    private CirPremium? _premium;
    private CirParameters? _premiumCir;
    private long _premiumCurveSerial;
    private GridModel? _gridModel;
    private ModelParameters? _gridParameters;

    public CirPremium Premium(ModelParameters parameters, CurveVersion benchmark, EngineSettings settings)
    {
        var isCurrent = _premiumCurveSerial == benchmark.Serial && ReferenceEquals(_premiumCir, parameters.Cir);
        if (_premium is null || !isCurrent)
        {
            _premium = benchmark.Premium(parameters.Cir, settings);
            _premiumCir = parameters.Cir;
            _premiumCurveSerial = benchmark.Serial;
        }

        return _premium;
    }

    public GridModel GridModel(ModelParameters parameters)
    {
        if (_gridModel is null || !ReferenceEquals(_gridParameters, parameters))
        {
            _gridModel = new GridModel(new LongstaffModel(parameters.Cir, parameters.Eta));
            _gridParameters = parameters;
        }

        return _gridModel;
    }
}

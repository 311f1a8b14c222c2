using CreditStream.Models.Issuers;

namespace CreditStream.Models.JumpDiffusion;

/// <summary>Fits a firm whose assets can jump to the CDS curve, and prices its equity and options on that.</summary>
internal sealed class JumpDiffusionModel : IIssuerModel
{
    private const double OptionYears = 1;

    /// <summary>The cost of a path grows with its length, and longer tenors seldom trade.</summary>
    private const double LongestTenorYears = 10;

    public string Name => "jump-diffusion";

    public IReadOnlyList<ModelValue> Evaluate(IssuerSnapshot issuer, CancellationToken cancellation)
    {
        var curve = new CdsCurve(issuer, LongestTenorYears);
        var calibration = new JumpCalibration(curve, issuer.Benchmark, cancellation);
        var (firm, draws) = calibration.Fit();
        var prices = BridgeSimulation.Run(firm, curve.LastYears, strike: 0, draws, cancellation);
        return
        [
            .. FirmValues(firm),
            .. CreditValues(curve, calibration.Contracts, prices),
            .. EquityValues(firm, draws, cancellation),
        ];
    }

    /// <summary>The fitted firm has assets of 1, so its barrier is its leverage.</summary>
    private static ModelValue[] FirmValues(JumpFirm firm) =>
        [
            new("leverage_pct", Percent.FromFraction(firm.Barrier)),
            new("asset_volatility_pct", Percent.FromFraction(firm.Volatility)),
            new("jumps_per_year", firm.JumpsPerYear),
        ];

    private static List<ModelValue> CreditValues(
        CdsCurve curve,
        IReadOnlyList<QuarterlyCds> contracts,
        JumpPrices prices
    )
    {
        var premia = contracts.Select(cds => prices.PremiumBp(cds, curve.Recovery.Fraction)).ToList();
        var fitErrorBp = curve.RootMeanSquareErrorBp(premia.ConvertAll(premium => premium.Value));

        List<ModelValue> values = [new("fit_error_bp", fitErrorBp)];
        foreach (var (point, premium) in curve.Points.Zip(premia))
        {
            values.Add(premium.Named("premium_bp", ModelValue.Horizon(point.Years)));
        }

        foreach (var point in curve.Points)
        {
            var probabilityPct = prices.DefaultProbability(point.Years).AsPercent();
            values.Add(probabilityPct.Named("default_probability_pct", ModelValue.Horizon(point.Years)));
        }

        return values;
    }

    /// <summary>The options are at the money, so one simulation finds their strike and a second prices them.</summary>
    private static ModelValue[] EquityValues(
        JumpFirm firm,
        IReadOnlyList<JumpDraws> draws,
        CancellationToken cancellation
    )
    {
        var equity = BridgeSimulation.Run(firm, OptionYears, strike: 0, draws, cancellation).Equity;
        var options = BridgeSimulation.Run(firm, OptionYears, strike: equity.Value, draws, cancellation);
        var horizon = ModelValue.Horizon(OptionYears);
        return
        [
            equity.AsPercent().Named("equity_pct_of_assets", horizon),
            options.Call.AsPercentOf(equity.Value).Named("call_pct_of_equity", horizon),
            options.Put.AsPercentOf(equity.Value).Named("put_pct_of_equity", horizon),
        ];
    }
}

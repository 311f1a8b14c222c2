namespace CreditStream.Models;

internal sealed class JumpDiffusionModel : IModel
{
    private const double OptionYears = 1;

    // The cost of a path grows with its length, and longer tenors seldom trade.
    private const double LongestYears = 10;

    public string Name => "jump-diffusion";

    public IReadOnlyList<ModelValue> Evaluate(IssuerSnapshot issuer, CancellationToken cancellation)
    {
        var curve = new CdsCurve(issuer, LongestYears);
        var calibration = new JumpCalibration(issuer, curve, cancellation);
        var (firm, draws) = calibration.Fit();
        var prices = BridgeSimulation.Run(firm, curve.LastYears, 0, draws, cancellation);
        var premia = calibration.Contracts.Select(cds => prices.PremiumBp(cds, issuer.Recovery)).ToList();
        var equity = BridgeSimulation.Run(firm, OptionYears, 0, draws, cancellation).Equity;
        var options = BridgeSimulation.Run(firm, OptionYears, equity.Value, draws, cancellation);
        return
        [
            new("leverage_pct", 100 * firm.Barrier),
            new("asset_volatility_pct", 100 * firm.Volatility),
            new("jumps_per_year", firm.JumpsPerYear),
            new("fit_error_bp", curve.RootMeanSquareErrorBp(i => premia[i].Value)),
            .. curve.Points.Select((point, i) => premia[i].Named("premium_bp", ModelValue.Horizon(point.Years))),
            .. curve.Points.Select(point =>
                prices
                    .DefaultProbability(point.Years)
                    .Named("default_probability_pct", ModelValue.Horizon(point.Years), 100)
            ),
            equity.Named("equity_pct_of_assets", ModelValue.Horizon(OptionYears), 100),
            options.Call.Named("call_pct_of_equity", ModelValue.Horizon(OptionYears), 100 / equity.Value),
            options.Put.Named("put_pct_of_equity", ModelValue.Horizon(OptionYears), 100 / equity.Value),
        ];
    }
}

using CreditStream.Models.Estimation;
using CreditStream.Models.Issuers;

namespace CreditStream.Models.JumpDiffusion;

/// <summary>Fits a firm whose assets can jump to the CDS curve, and prices its equity and options on that.</summary>
internal sealed class JumpDiffusionModel : IIssuerModel
{
    private const double OptionYears = 1;

    /// <summary>The cost of a path grows with its length, and longer tenors seldom trade.</summary>
    private const double LongestTenorYears = 10;

    // Hardly any issuer of bonds has debt outside these shares of its assets. Even a bank has more equity.
    private const double MinCredibleLeverage = 0.05;
    private const double MaxCredibleLeverage = 0.95;

    /// <summary>
    /// A barrier is not the same as debt, so the fit may differ this much from the share's own leverage.
    /// </summary>
    private const double MaxGapToShareLeverage = 0.35;

    public string Name => "jump-diffusion";

    public IReadOnlyList<ModelValue> Evaluate(IssuerSnapshot issuer, CancellationToken cancellation)
    {
        var curve = new CdsCurve(issuer, LongestTenorYears);
        var calibration = new JumpCalibration(curve, issuer.Riskless, cancellation);
        var (firm, draws) = calibration.Fit();
        var prices = BridgeSimulation.Run(firm, curve.LastYears, strike: 0, draws, cancellation);
        var premia = calibration.Contracts.Select(each => prices.PremiumBp(each, curve.Recovery.Fraction)).ToList();
        var fitErrorBp = curve.RootMeanSquareErrorBp(premia.ConvertAll(premium => premium.Value));

        // The options are at the money, so one simulation finds their strike and a second prices them.
        var equity = BridgeSimulation.Run(firm, OptionYears, strike: 0, draws, cancellation).Equity;
        JumpPrices PriceOptions(JumpFirm each) =>
            BridgeSimulation.Run(each, OptionYears, equity.Value, draws, cancellation);
        var options = PriceOptions(firm);

        var cds = new QuarterlyCds(CdsCurve.StandardTenorYears, issuer.Riskless);
        HedgeScenario Simulate(JumpFirm moved) =>
            new(BridgeSimulation.Run(moved, curve.LastYears, strike: 0, draws, cancellation), PriceOptions(moved));
        var hedge = CdsHedge.Solve(firm, new HedgeScenario(prices, options), Simulate, cds, curve.Recovery);

        List<ModelValue> values =
        [
            .. FirmValues(firm),
            new("fit_error_bp", fitErrorBp),
            .. CreditValues(curve, premia, prices),
            .. EquityValues(equity, options),
            .. HedgeValues(hedge, equity.Value, options.Put.Value),
        ];
        var doubts = curve.Judge(fitErrorBp) | JudgeLeverage(firm.Barrier, issuer.Equity);
        return values.ConvertAll(value => value with { Doubts = doubts });
    }

    private static FitDoubts JudgeLeverage(double leverage, EquitySnapshot? share)
    {
        var shareLeverage = share?.DebtPerShare / (share?.DebtPerShare + share?.Price);
        var contradictsShare = shareLeverage is { } observed && Math.Abs(leverage - observed) > MaxGapToShareLeverage;
        var isCredible = leverage is >= MinCredibleLeverage and <= MaxCredibleLeverage && !contradictsShare;
        return isCredible ? FitDoubts.None : FitDoubts.ImplausibleLeverage;
    }

    /// <summary>
    /// The amounts as market values. The puts are at the money, so their strike is the share's price.
    /// </summary>
    private static ModelValue[] HedgeValues(CdsHedge? hedge, double sharePrice, double putPrice)
    {
        if (hedge is not var (shares, puts))
        {
            return [];
        }

        return
        [
            shares.AsPercentOf(1 / sharePrice).Named("hedge_shares_pct_of_notional"),
            puts.AsPercentOf(1 / sharePrice).Named("hedge_puts_pct_of_notional"),
            puts.AsPercentOf(1 / putPrice).Named("hedge_put_cost_pct_of_notional"),
        ];
    }

    /// <summary>The fitted firm has assets of 1, so its barrier is its leverage.</summary>
    private static ModelValue[] FirmValues(JumpFirm firm) =>
        [
            new("leverage_pct", Percent.FromFraction(firm.Barrier)),
            new("asset_volatility_pct", Percent.FromFraction(firm.Volatility)),
            new("jumps_per_year", firm.JumpsPerYear),
        ];

    private static List<ModelValue> CreditValues(CdsCurve curve, List<Estimate> premia, JumpPrices prices)
    {
        List<ModelValue> values = [];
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

    private static ModelValue[] EquityValues(Estimate equity, JumpPrices options)
    {
        var horizon = ModelValue.Horizon(OptionYears);
        return
        [
            equity.AsPercent().Named("equity_pct_of_assets", horizon),
            options.Call.AsPercentOf(equity.Value).Named("call_pct_of_equity", horizon),
            options.Put.AsPercentOf(equity.Value).Named("put_pct_of_equity", horizon),
        ];
    }
}

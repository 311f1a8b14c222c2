using System.Text.Json;
using System.Text.Json.Nodes;
using CreditStream.Models.Issuers;
using CreditStream.Models.JumpDiffusion;

namespace CreditStream.Models.JsonCalculators;

/// <summary>A firm's CDS premium, default probability, equity, options and hedge in the jump-diffusion model.</summary>
internal static class JumpDiffusionCalculator
{
    private const int MinPaths = 1000;
    private const int DefaultPaths = 50_000;
    private const int DefaultSeed = 1;

    /// <summary>
    /// The most intervals between jumps that all paths together may expect. This bounds the time that a run takes, and
    /// the memory of one batch.
    /// </summary>
    private const double MaxIntervals = 5e7;

    /// <summary>A default cannot recover more than face, apart from rounding error.</summary>
    private const double MaxRecoveryAtBarrier = 1 + 1e-9;

    private static readonly string[] FieldNames =
    [
        "assets",
        "barrier",
        "volatility",
        "rate",
        "jumps_per_year",
        "jump_mean",
        "jump_deviation",
        "recovery",
        "years",
        "strike",
        "paths",
        "seed",
    ];

    public static JsonObject Evaluate(JsonElement input, CancellationToken cancellation)
    {
        var fields = new JsonFields(input, FieldNames);
        var firm = ReadFirm(fields);
        SharedFields.RequireBarrierBelowAssets(firm.Barrier, firm.Assets);
        var years = fields.Years(max: 30);
        var recovery = fields.Recovery();
        var intervalsPerPath = 1 + (firm.JumpsPerYear * years);
        var maxPaths = (int)(MaxIntervals / intervalsPerPath);
        var paths = fields.WholeNumber("paths", MinPaths, maxPaths, DefaultPaths);
        var strike = fields.Number("strike", min: 0, max: SharedFields.MaxAmount);
        var seed = fields.WholeNumber("seed", min: 0, max: int.MaxValue, DefaultSeed);

        var prices = BridgeSimulation.Run(firm, years, strike, paths, seed, cancellation);
        RequireAttainable(recovery, prices, years);
        var cds = new QuarterlyCds(years, DiscountCurve.Flat(Rate.FromFraction(firm.Rate)));
        ModelValue[] values =
        [
            prices.PremiumBp(cds, recovery.Fraction).Named("premium_bp"),
            prices.DefaultProbability(years).AsPercent().Named("default_probability_pct"),
            prices.Equity.Named("equity"),
            prices.Call.Named("call"),
            prices.Put.Named("put"),
        ];
        HedgeScenario Simulate(JumpFirm moved)
        {
            var movedPrices = BridgeSimulation.Run(moved, years, strike, paths, seed, cancellation);
            return new HedgeScenario(movedPrices, movedPrices);
        }

        if (CdsHedge.Solve(firm, new HedgeScenario(prices, prices), Simulate, cds, recovery) is not { } hedge)
        {
            return Describe(values);
        }

        return Describe([.. values, hedge.Shares.Named("hedge_shares"), hedge.Puts.Named("hedge_puts")]);
    }

    private static JumpFirm ReadFirm(JsonFields fields) =>
        new(
            Assets: fields.Assets(),
            Barrier: fields.Number("barrier", min: 0, max: SharedFields.MaxAmount),
            Volatility: fields.Number("volatility", min: 1e-3, max: 2),
            Rate: fields.InterestRate("rate").Fraction,
            JumpsPerYear: fields.Number("jumps_per_year", min: 0, max: 20),
            JumpMean: fields.Number("jump_mean", min: -3, max: 1),
            JumpDeviation: fields.Number("jump_deviation", min: 1e-6, max: 1)
        );

    /// <summary>Jumps far through the barrier recover little, which limits the mean recovery.</summary>
    private static void RequireAttainable(RecoveryRate recovery, JumpPrices prices, double years)
    {
        var atBarrier = prices.RecoveryAtBarrier(years, recovery.Fraction);
        if (atBarrier > MaxRecoveryAtBarrier)
        {
            const string Reason = "with these jumps a default at the barrier recovers more than face";
            var highest = recovery.Fraction / atBarrier;
            throw new ModelException($"recovery is {recovery.Fraction}; expected at most {highest:F3}, or {Reason}.");
        }
    }

    private static JsonObject Describe(ModelValue[] values)
    {
        JsonObject result = [];
        foreach (var value in values)
        {
            result[value.Name] = new JsonObject { ["value"] = value.Value, ["standard_error"] = value.StandardError };
        }

        return result;
    }
}

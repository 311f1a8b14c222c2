using System.Text.Json;
using System.Text.Json.Nodes;
using CreditStream.Pricing;

namespace CreditStream.Models;

internal static class JumpDiffusionCalculator
{
    // Bounds the time that a run takes, and the memory of one batch.
    private const double MostStretches = 5e7;

    public static JsonObject Evaluate(JsonElement input, CancellationToken cancellation)
    {
        var fields = new Fields(
            input,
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
            ]
        );
        var firm = new JumpFirm(
            fields.Number("assets", 1e-6, 1e15),
            fields.Number("barrier", 0, 1e15),
            fields.Number("volatility", 1e-3, 2),
            fields.Number("rate", -0.2, 1),
            fields.Number("jumps_per_year", 0, 20),
            fields.Number("jump_mean", -3, 1),
            fields.Number("jump_deviation", 1e-6, 1)
        );
        if (firm.Barrier >= firm.Assets)
        {
            throw new ModelException($"barrier is {firm.Barrier}; expected less than the assets of {firm.Assets}.");
        }

        double years = fields.Number("years", 0.01, 30),
            recovery = fields.Number("recovery", 0, 1);
        var paths = fields.Whole("paths", 1000, (int)(MostStretches / (1 + (firm.JumpsPerYear * years))), 50_000);
        var prices = BridgeSimulation.Run(
            firm,
            years,
            fields.Number("strike", 0, 1e15),
            paths,
            fields.Whole("seed", 0, int.MaxValue, 1),
            cancellation
        );
        var atBarrier = prices.RecoveryAtBarrier(years, recovery);
        if (atBarrier > 1 + 1e-9)
        {
            throw new ModelException(
                $"recovery is {recovery}; expected at most {recovery / atBarrier:F3}, or with these jumps a default at the barrier recovers more than face."
            );
        }

        ModelValue[] values =
        [
            prices
                .PremiumBp(new QuarterlyCds(years, DiscountCurve.Flat(Rate.FromFraction(firm.Rate))), recovery)
                .Named("premium_bp"),
            prices.DefaultProbability(years).Named("default_probability_pct", scale: 100),
            prices.Equity.Named("equity"),
            prices.Call.Named("call"),
            prices.Put.Named("put"),
        ];
        return new JsonObject(
            values.Select(value =>
                KeyValuePair.Create<string, JsonNode?>(
                    value.Name,
                    new JsonObject { ["value"] = value.Value, ["standard_error"] = value.StandardError }
                )
            )
        );
    }
}

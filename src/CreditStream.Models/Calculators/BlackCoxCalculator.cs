using System.Text.Json;
using System.Text.Json.Nodes;
using CreditStream.Pricing;

namespace CreditStream.Models;

internal static class BlackCoxCalculator
{
    public static JsonObject Evaluate(JsonElement input)
    {
        var fields = new Fields(input, ["assets", "barrier", "volatility", "rate", "payout", "recovery", "years"]);
        double assets = fields.Number("assets", 1e-6, 1e15),
            barrier = fields.Number("barrier", 1e-9, 1e15);
        if (barrier >= assets)
        {
            throw new ModelException($"barrier is {barrier}; expected less than the assets of {assets}.");
        }

        double rate = fields.Number("rate", -0.2, 1),
            years = fields.Number("years", 0.01, 100);
        var model = BlackCox.FromAssets(
            assets,
            barrier,
            fields.Number("volatility", 1e-3, 5),
            rate - fields.Number("payout", 0, 1, 0)
        );
        return new JsonObject
        {
            ["distance_to_default_sd"] = model.Distance,
            ["default_probability_pct"] = 100 * model.DefaultProbability(years),
            ["premium_bp"] = new QuarterlyCds(years, DiscountCurve.Flat(Rate.FromFraction(rate))).PremiumBp(
                model.DefaultProbability,
                fields.Number("recovery", 0, 1)
            ),
        };
    }
}

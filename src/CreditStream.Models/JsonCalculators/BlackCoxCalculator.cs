using System.Text.Json;
using System.Text.Json.Nodes;
using CreditStream.Models.BlackCox;
using CreditStream.Models.Issuers;

namespace CreditStream.Models.JsonCalculators;

/// <summary>A firm's distance to default, default probability and CDS premium in the Black-Cox model.</summary>
internal static class BlackCoxCalculator
{
    private static readonly string[] FieldNames =
    [
        "assets",
        "barrier",
        "volatility",
        "rate",
        "payout",
        "recovery",
        "years",
    ];

    public static JsonObject Evaluate(JsonElement input)
    {
        var fields = new JsonFields(input, FieldNames);
        var assets = fields.Assets();
        var barrier = fields.Number("barrier", min: 1e-9, max: SharedFields.MaxAmount);
        SharedFields.RequireBarrierBelowAssets(barrier, assets);
        var rate = fields.InterestRate("rate");
        var years = fields.Years(max: 100);
        var volatility = fields.Number("volatility", min: 1e-3, max: 5);
        var payout = fields.Number("payout", min: 0, max: 1, fallback: 0);
        var recovery = fields.Recovery();

        var firm = BlackCoxFirm.FromAssets(assets, barrier, volatility, growth: rate.Fraction - payout);
        var cds = new QuarterlyCds(years, DiscountCurve.Flat(rate));
        return new JsonObject
        {
            ["distance_to_default_sd"] = firm.Distance,
            ["default_probability_pct"] = Percent.FromFraction(firm.DefaultProbability(years)),
            ["premium_bp"] = cds.PremiumBp(firm.DefaultProbability, recovery),
        };
    }
}

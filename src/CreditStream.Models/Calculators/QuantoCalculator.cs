using System.Text.Json;
using System.Text.Json.Nodes;

namespace CreditStream.Models;

internal static class QuantoCalculator
{
    public static JsonObject Evaluate(JsonElement input)
    {
        var fields = new Fields(input, ["cds", "recovery", "rate", "devaluation", "fx_volatility", "correlation"]);
        var terms = new QuantoTerms(
            fields.Number("devaluation", 0, 1),
            fields.Number("fx_volatility", 0, 2),
            fields.Number("correlation", -1, 1)
        );
        var quotes = fields
            .Rows("cds", 100, ["years", "premium_bp"])
            .Select(row => new CdsPoint(row.Number("years", 0.01, 30), row.Number("premium_bp", 0.01, 50_000)))
            .ToList();
        var converted = Quanto.CurveInBondCurrency(
            quotes,
            fields.Number("recovery", 0, 1),
            fields.Number("rate", -0.2, 1, 0),
            terms
        );
        return new JsonObject { ["cds"] = new JsonArray([.. quotes.Zip(converted, Describe)]) };
    }

    private static JsonObject Describe(CdsPoint quoted, CdsPoint converted) =>
        new()
        {
            ["years"] = quoted.Years,
            ["quoted_bp"] = quoted.PremiumBp,
            ["bond_currency_bp"] = converted.PremiumBp,
            ["basis_bp"] = quoted.PremiumBp - converted.PremiumBp,
        };
}

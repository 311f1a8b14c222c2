using System.Text.Json;
using System.Text.Json.Nodes;
using CreditStream.Models.Issuers;
using CreditStream.Models.Quanto;

namespace CreditStream.Models.JsonCalculators;

/// <summary>A sovereign's CDS curve in the currency of its bonds, and the quanto basis at each tenor.</summary>
internal static class QuantoCalculator
{
    private const int MaxTenors = 100;

    private static readonly string[] FieldNames =
    [
        "cds",
        "recovery",
        "rate",
        "devaluation",
        "fx_volatility",
        "correlation",
    ];

    private static readonly string[] QuoteFieldNames = ["years", "premium_bp"];

    public static JsonObject Evaluate(JsonElement input)
    {
        var fields = new JsonFields(input, FieldNames);
        var terms = new QuantoTerms(
            Devaluation: fields.Number("devaluation", min: 0, max: 1),
            FxVolatility: fields.Number("fx_volatility", min: 0, max: QuantoTerms.MaxFxVolatility),
            Correlation: fields.Number("correlation", min: -1, max: 1)
        );
        var quotes = fields.Rows("cds", MaxTenors, QuoteFieldNames).Select(ReadQuote).ToList();
        var recovery = fields.Recovery();
        var rate = fields.InterestRate("rate", fallback: 0);

        var converted = QuantoConversion.CurveInBondCurrency(quotes, recovery.Fraction, rate, terms);
        return new JsonObject { ["cds"] = new JsonArray([.. quotes.Zip(converted, Describe)]) };
    }

    private static CdsPoint ReadQuote(JsonFields row)
    {
        var years = row.Years(max: 30);
        var premiumBp = row.Number("premium_bp", min: 0.01, max: 50_000);
        return new CdsPoint(years, premiumBp);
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

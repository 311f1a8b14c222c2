using System.Text.Json;
using System.Text.Json.Nodes;
using CreditStream.Models;
using CreditStream.Models.Estimation;
using CreditStream.Models.Issuers;
using CreditStream.Models.JsonCalculators;

namespace CreditStream.Tests.Models;

/// <summary>Inputs for the second-opinion models, and ways to read their results.</summary>
internal static class ModelFixtures
{
    public static readonly DateOnly Today = new(2025, 3, 12);

    /// <summary>A rising curve through the five-year premium, or a falling one for a distressed issuer.</summary>
    public static IssuerSnapshot Issuer(double fiveYearBp, params BondSnapshot[] bonds) =>
        new(
            Today,
            DiscountCurve.Flat(Rate.FromFraction(0.04)),
            0.4,
            [
                .. new[] { 1.0, 3, 5, 7, 10 }.Select(years => new CdsPoint(
                    years,
                    fiveYearBp * Math.Pow(years / 5, fiveYearBp < 1000 ? 0.3 : -0.1)
                )),
            ],
            bonds,
            null
        );

    public static IReadOnlyList<ModelValue> Ask(string model, IssuerSnapshot issuer) =>
        ModelCatalog.All.Single(m => m.Name == model).Evaluate(issuer, CancellationToken.None);

    public static double Get(this IReadOnlyList<ModelValue> values, string name, string? subject = null) =>
        values.Single(v => v.Name == name && v.Subject == subject).Value;

    /// <summary>The JSON example under the heading that names a calculator.</summary>
    public static JsonObject Example(string calculator) =>
        JsonNode
            .Parse(
                File.ReadAllText(Repository.PathOf("docs/second-opinions.md"))
                    .Split("\n## ")
                    .Single(section => section.Split('\n')[0].Contains($"`{calculator}`", StringComparison.Ordinal))
                    .Split("```json\n")[1]
                    .Split("```")[0]
            )
            .AsObject();

    public static JsonObject Calculate(string calculator, JsonNode input) =>
        Calculators.Evaluate(calculator, JsonSerializer.SerializeToElement(input), CancellationToken.None);

    public static void AssertAgrees(double expected, Estimate actual) =>
        Assert.Equal(expected, actual.Value, 3.5 * actual.StandardError);
}

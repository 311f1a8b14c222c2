using System.Text.Json;
using System.Text.Json.Nodes;
using CreditStream.Models.CommonFactor;

namespace CreditStream.Models.JsonCalculators;

/// <summary>The probability that two issuers both default, under the common factor.</summary>
internal static class JointDefaultCalculator
{
    private static readonly string[] FieldNames =
    [
        "first_probability",
        "first_loading",
        "second_probability",
        "second_loading",
    ];

    public static JsonObject Evaluate(JsonElement input)
    {
        var fields = new JsonFields(input, FieldNames);
        var pair = new JointDefault(ReadExposure(fields, "first"), ReadExposure(fields, "second"));
        return new JsonObject
        {
            ["correlation"] = pair.Correlation,
            ["joint_probability"] = pair.Probability,
            ["default_correlation"] = pair.DefaultCorrelation,
        };
    }

    private static FactorExposure ReadExposure(JsonFields fields, string which) =>
        new(fields.Number($"{which}_probability", min: 0, max: 1), fields.Number($"{which}_loading", min: -1, max: 1));
}

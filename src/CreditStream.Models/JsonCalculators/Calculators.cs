using System.Text.Json;
using System.Text.Json.Nodes;

namespace CreditStream.Models.JsonCalculators;

/// <summary>Each model as a function from JSON to JSON, for the <c>model</c> command.</summary>
internal static class Calculators
{
    private static readonly OrderedDictionary<string, Calculator> ByName = new()
    {
        ["black-cox"] = (input, _) => BlackCoxCalculator.Evaluate(input),
        ["jump-diffusion"] = JumpDiffusionCalculator.Evaluate,
        ["jdcev-bond"] = JdcevBondCalculator.Evaluate,
        ["quanto"] = (input, _) => QuantoCalculator.Evaluate(input),
        ["common-factor"] = CommonFactorCalculator.Evaluate,
        ["joint-default"] = (input, _) => JointDefaultCalculator.Evaluate(input),
    };

    private delegate JsonObject Calculator(JsonElement input, CancellationToken cancellation);

    public static IReadOnlyList<string> Names { get; } = [.. ByName.Keys];

    /// <exception cref="ModelException">
    /// The name is unknown, or a field is missing, unknown, mistyped or out of range.
    /// </exception>
    public static JsonObject Evaluate(string name, JsonElement input, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (!ByName.TryGetValue(name, out var calculator))
        {
            throw new ModelException($"The model is {name}; expected one of {string.Join(", ", Names)}.");
        }

        return calculator(input, cancellation);
    }
}

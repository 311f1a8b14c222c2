using System.Text.Json;
using System.Text.Json.Nodes;

namespace CreditStream.Models;

/// <summary>Each model as a function from JSON to JSON.</summary>
internal static class Calculators
{
    private static readonly OrderedDictionary<string, Func<JsonElement, CancellationToken, JsonObject>> ByName = new()
    {
        ["black-cox"] = (input, _) => BlackCoxCalculator.Evaluate(input),
        ["jump-diffusion"] = JumpDiffusionCalculator.Evaluate,
        ["jdcev-bond"] = JdcevBondCalculator.Evaluate,
        ["quanto"] = (input, _) => QuantoCalculator.Evaluate(input),
        ["common-factor"] = CommonFactorCalculator.Evaluate,
    };

    public static IReadOnlyList<string> Names { get; } = [.. ByName.Keys];

    /// <exception cref="ModelException">The name is unknown, or a field is missing, unknown, mistyped or out of range.</exception>
    public static JsonObject Evaluate(string name, JsonElement input, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        return ByName.TryGetValue(name, out var calculator)
            ? calculator(input, cancellation)
            : throw new ModelException($"The model is {name}; expected one of {string.Join(", ", Names)}.");
    }
}

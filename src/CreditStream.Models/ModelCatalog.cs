using CreditStream.Models.BlackCox;
using CreditStream.Models.Jdcev;
using CreditStream.Models.JsonCalculators;
using CreditStream.Models.JumpDiffusion;

namespace CreditStream.Models;

/// <summary>The models that evaluate one issuer at a time.</summary>
/// <remarks>
/// A model that is listed here gets a <c>models.NAME</c> setting, runs in replays and live, and is covered by the
/// contract tests. To offer it in the <c>model</c> command too, add it to <see cref="Calculators"/>.
/// </remarks>
internal static class ModelCatalog
{
    /// <summary>The models, in the order in which they run.</summary>
    public static IReadOnlyList<IIssuerModel> All { get; } =
    [new BlackCoxModel(), new JumpDiffusionModel(), new JdcevModel()];
}

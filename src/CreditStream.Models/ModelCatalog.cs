namespace CreditStream.Models;

internal static class ModelCatalog
{
    public static IReadOnlyList<IModel> All { get; } =
    [new BlackCoxModel(), new JumpDiffusionModel(), new JdcevModel()];
}

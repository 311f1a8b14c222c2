namespace CreditStream.Challengers;

internal static class Models
{
    public static IReadOnlyList<IModel> All { get; } = [new BlackCoxModel(), new JumpDiffusionModel(), new JdcevModel()];
}

namespace CreditStream.Testing.Fuzzing;

/// <summary>A parser with what follows it. Whatever the bytes, it must give a result or a proper refusal.</summary>
/// <param name="Run">Throws if it does neither.</param>
/// <param name="Seeds">Good inputs, for a fuzzer to start from.</param>
internal sealed record FuzzTarget(Action<byte[]> Run, Func<IEnumerable<byte[]>> Seeds)
{
    public static readonly Dictionary<string, FuzzTarget> All = new()
    {
        ["avro"] = new(bytes => MessageFuzz.Run(bytes, isJson: false), () => MessageFuzz.Seeds(isJson: false)),
        ["json"] = new(bytes => MessageFuzz.Run(bytes, isJson: true), () => MessageFuzz.Seeds(isJson: true)),
        ["state"] = new(StateFuzz.Run, StateFuzz.Seeds),
        ["cells"] = new(CellFuzz.Run, CellFuzz.Seeds),
        ["headers"] = new(TableFuzz.Run, TableFuzz.Seeds),
    };
}

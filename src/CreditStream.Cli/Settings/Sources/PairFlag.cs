namespace CreditStream.Cli.Settings.Sources;

/// <summary>A flag that takes KEY=VALUE, may be repeated, and is short for <c>--set</c> with a longer key.</summary>
internal sealed class PairFlag(string name, string keyPrefix) : Option<string[]>(name)
{
    public string KeyPrefix { get; } = keyPrefix;

    /// <summary>Whether repeating a key adds to its value, where it would otherwise replace it.</summary>
    public bool TakesList { get; init; }

    /// <summary>Whether the key may have an equals sign of its own, as the code IBM5YUSAX=R does.</summary>
    public bool KeyMayHaveEquals { get; init; }
}

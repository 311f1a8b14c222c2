namespace CreditStream.Cli.Settings;

/// <summary>A setting as the user gave it, before it is checked.</summary>
/// <param name="Key">The key in the user's spelling, with dots between its parts.</param>
/// <param name="Value">The value as text.</param>
/// <param name="Place">The file, variable or flag that gave it, for errors.</param>
internal sealed record GivenSetting(string Key, string Value, string Place)
{
    /// <summary>An error that says where the setting was given.</summary>
    public UsageException Error(string problem) => new($"In {Place}, {problem}");

    public UsageException UnknownKey(string advice) => Error($"{Problem.Show(Key)} is not a setting. {advice}");

    public UsageException WrongValue(string shownKey, string shownValue, string expected)
    {
        var problem = Problem.Invalid(shownKey, shownValue, expected);
        return Error($"{problem.Detail}.");
    }
}

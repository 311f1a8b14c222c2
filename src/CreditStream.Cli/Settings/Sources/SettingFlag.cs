namespace CreditStream.Cli.Settings.Sources;

/// <summary>A flag that is short for <c>--set KEY=VALUE</c> with one key.</summary>
internal sealed class SettingFlag(string name, string key) : Option<string>(name)
{
    public string Key { get; } = key;
}

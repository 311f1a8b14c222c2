using CreditStream.Cli.Settings.Sources;
using CreditStream.Files.Results;

namespace CreditStream.Cli.Commands;

/// <summary>Options that several commands have. Those that give a setting are in <see cref="SettingFlags"/>.</summary>
internal static class SharedOptions
{
    public static readonly Option<bool> Strict = new("--strict")
    {
        Description = "Exit with 1 if any row is rejected.",
    };

    public static readonly Option<int> FeedSeed = new("--seed")
    {
        HelpName = "N",
        DefaultValueFactory = _ => 1,
        Description = "The simulator's seed.",
    };

    public static Option<int> FeedIssuers(int max) =>
        new Option<int>("--issuers")
        {
            HelpName = "N",
            DefaultValueFactory = _ => 24,
            Description = "How many fictional issuers.",
        }.Within(min: 1, max);

    /// <summary>The exit code of a command that has <see cref="Strict"/> and ran to its end.</summary>
    public static int ExitCodeAfter(this Invocation invocation, RejectionTally rejections)
    {
        var hasFailed = rejections.Total > 0 && invocation.Value(Strict);
        return hasFailed ? ExitCode.Failed : ExitCode.Done;
    }
}

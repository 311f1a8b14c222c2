namespace CreditStream.Cli;

/// <summary>The exit codes of every command. Scripts depend on them.</summary>
internal static class ExitCode
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int WrongUsage = 2;
}

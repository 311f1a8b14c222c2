using CreditStream.Cli.Terminal;

namespace CreditStream.Cli.Commands;

/// <summary><c>creditstream settings</c> lists the settings in force.</summary>
internal static class SettingsCommand
{
    public static Command Create(Shell shell)
    {
        var command = new Command("settings", "List every setting with the value in force.");
        command.SetWork(shell, ListSettings);
        return command;
    }

    private static int ListSettings(Invocation invocation)
    {
        var listing = new SettingsListing(invocation.Settings, invocation.Secrets);
        invocation.Shell.PrintLines(listing.Lines());
        return ExitCode.Done;
    }
}

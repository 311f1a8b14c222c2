using CreditStream.Cli.Settings;
using CreditStream.Cli.Settings.Sources;
using CreditStream.Cli.Terminal;
using CreditStream.Files;
using CreditStream.Kafka.Clients;

namespace CreditStream.Cli.Commands;

/// <summary>Runs a command's work with its settings loaded, and turns a failure into a message and exit code.</summary>
internal static class CommandRunner
{
    /// <summary>
    /// Gives a command its work. Call it last, because it adds the options that end every command's help.
    /// </summary>
    /// <param name="command">The command, with its own options added.</param>
    /// <param name="shell">The process's streams and environment.</param>
    /// <param name="work">Does the command's job, and returns the exit code.</param>
    /// <param name="defaults">Makes the settings that the user's are laid over, if not the usual ones.</param>
    public static void SetWork(
        this Command command,
        Shell shell,
        Func<Invocation, int> work,
        Func<AppSettings>? defaults = null
    )
    {
        command.Add(SettingFlags.Config);
        command.Add(SettingFlags.Set);
        command.SetAction(parsed => Run(parsed, shell, work, defaults));
    }

    private static int Run(ParseResult parsed, Shell shell, Func<Invocation, int> work, Func<AppSettings>? defaults)
    {
        var secrets = new Secrets();
        try
        {
            var settings = defaults?.Invoke() ?? new AppSettings();
            var warnings = SettingsLoader.LoadInto(settings, parsed, shell.Environment, secrets);
            using var invocation = new Invocation(parsed, shell, settings, secrets);
            foreach (var warning in warnings)
            {
                invocation.Log.UnknownVariable(warning);
            }

            return work(invocation);
        }
        catch (Exception e) when (e is UsageException or BadKafkaSettingException)
        {
            return Fail(ExitCode.WrongUsage, e.Message);
        }
        catch (Exception e) when (IsOperatingError(e))
        {
            return Fail(ExitCode.Failed, e.Message);
        }
        catch (OperationCanceledException) when (shell.Stop.IsCancellationRequested)
        {
            return Fail(ExitCode.Failed, "Stopped before the end.");
        }
        catch (Exception e)
        {
            return Fail(ExitCode.Failed, $"This is a bug; please report it. {e}");
        }

        int Fail(int exitCode, string message)
        {
            shell.PrintFailure(secrets.Hide(message));
            return exitCode;
        }
    }

    /// <summary>Whether the cause is outside the program, so that the message is enough without a stack.</summary>
    private static bool IsOperatingError(Exception failure)
    {
        var isAboutFiles = failure is BadFileException or IOException or UnauthorizedAccessException;
        return isAboutFiles || BrokerException.IsOperational(failure);
    }
}

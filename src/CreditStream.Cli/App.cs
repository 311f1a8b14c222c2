using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using CreditStream.Cli.Commands;
using CreditStream.Cli.Settings;
using CreditStream.Cli.Terminal;

namespace CreditStream.Cli;

/// <summary>Parses the command line, and runs the command that it names.</summary>
internal static class App
{
    /// <returns>The exit code.</returns>
    public static int Run(string[] args, Shell shell)
    {
        // An argument that starts with '@' is an ordinary value, and does not name a file of further arguments.
        var parserConfiguration = new ParserConfiguration { ResponseFileTokenReplacer = null };
        var parsed = CreateRootCommand(shell).Parse(args, parserConfiguration);
        if (parsed.Action is ParseErrorAction)
        {
            ReportParseErrors(parsed, shell);
            return ExitCode.WrongUsage;
        }

        // The library handles neither failures nor signals, because CommandRunner and Program do.
        using var output = new StreamWriter(shell.Output, leaveOpen: true);
        var invocationConfiguration = new InvocationConfiguration
        {
            Output = output,
            Error = shell.Error,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        };
        return parsed.Invoke(invocationConfiguration);
    }

    private static RootCommand CreateRootCommand(Shell shell) =>
        new("Bond quotes and CDS ticks in, liquidity spreads out. Start with 'creditstream demo'.")
        {
            DemoCommand.Create(shell),
            ReplayCommand.Create(shell),
            CheckCommand.Create(shell),
            RunCommand.Create(shell),
            TopicsCommand.Create(shell),
            SchemasCommand.Create(shell),
            PublishCommand.Create(shell),
            TailCommand.Create(shell),
            SimulateCommand.Create(shell),
            ImportCommand.Create(shell),
            ModelCommand.Create(shell),
            FeedCommand.Create(shell),
            BrokerCommand.Create(shell),
            SettingsCommand.Create(shell),
        };

    private static void ReportParseErrors(ParseResult parsed, Shell shell)
    {
        // A misplaced argument is quoted back, and it may be a password.
        var secrets = SecretsAmong(parsed.Tokens);
        foreach (var error in parsed.Errors)
        {
            shell.PrintFailure(secrets.Hide(error.Message));
        }

        shell.Error.WriteLine($"Try '{CommandPath(parsed.CommandResult)} --help'.");
    }

    private static Secrets SecretsAmong(IEnumerable<Token> tokens)
    {
        var secrets = new Secrets();
        foreach (var token in tokens)
        {
            if (token.Value.Split('=', 2) is [var key, var value])
            {
                secrets.Collect(key, value);
            }
        }

        return secrets;
    }

    /// <summary>The words that invoke a command, such as <c>creditstream topics create</c>.</summary>
    private static string CommandPath(CommandResult result)
    {
        if (result.Parent is CommandResult parent)
        {
            return $"{CommandPath(parent)} {result.Command.Name}";
        }

        return "creditstream";
    }
}

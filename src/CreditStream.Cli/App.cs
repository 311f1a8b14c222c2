namespace CreditStream.Cli;

/// <summary>The command line: its commands, and how failures become messages and exit codes.</summary>
internal static class App
{
    public const int Done = 0,
        Failed = 1,
        WrongUsage = 2;

    public static int Run(string[] args, Shell shell)
    {
        RootCommand root = new("Bond quotes and CDS ticks in, liquidity spreads out. Start with 'creditstream demo'.")
        {
            DemoCommand.Create(shell),
            ReplayCommand.Create(shell),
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
        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
        {
            return Explain(parsed, shell);
        }

        using var output = new StreamWriter(shell.Output, leaveOpen: true);
        return parsed.Invoke(
            new InvocationConfiguration
            {
                Output = output,
                Error = shell.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            }
        );
    }

    /// <summary>Gives a command its work, with the settings loaded and the expected failures explained.</summary>
    public static Command Doing(this Command command, Shell shell, Func<Invocation, int> work)
    {
        command.Add(SharedOptions.Config);
        command.Add(SharedOptions.Set);
        command.SetAction(parsed =>
        {
            var secrets = new Secrets();
            int Fail(int code, string message)
            {
                shell.Error.WriteLine($"creditstream: {secrets.Hide(message)}");
                return code;
            }

            try
            {
                using var invocation = new Invocation(
                    parsed,
                    shell,
                    SettingsLoader.Load(parsed, shell.Environment, secrets),
                    secrets
                );
                invocation.Settings.Warnings.ForEach(invocation.Logger.UnknownVariable);
                return work(invocation);
            }
            catch (Exception e) when (e is UsageException or BadKafkaSettingException)
            {
                return Fail(WrongUsage, e.Message);
            }
            catch (Exception e)
                when (e
                        is BadFileException
                            or RefusalException
                            or BrokerException
                            or Confluent.Kafka.KafkaException
                            or IOException
                            or UnauthorizedAccessException
                )
            {
                return Fail(Failed, e.Message);
            }
            catch (OperationCanceledException) when (shell.Stop.IsCancellationRequested)
            {
                return Fail(Failed, "Stopped before the end.");
            }
            catch (Exception e)
            {
                return Fail(Failed, $"This is a bug; please report it. {e}");
            }
        });
        return command;
    }

    private static int Explain(ParseResult parsed, Shell shell)
    {
        // A misplaced argument is quoted back, and it may be a password.
        var secrets = new Secrets();
        foreach (var token in parsed.Tokens.Where(token => token.Value.Contains('=', StringComparison.Ordinal)))
        {
            var parts = token.Value.Split('=', 2);
            secrets.Note(parts[0], parts[1]);
        }

        foreach (var error in parsed.Errors)
        {
            shell.Error.WriteLine($"creditstream: {secrets.Hide(error.Message)}");
        }

        var path = "";
        for (
            var result = parsed.CommandResult;
            result.Parent is System.CommandLine.Parsing.CommandResult parent;
            result = parent
        )
        {
            path = $"{result.Command.Name} {path}";
        }

        shell.Error.WriteLine($"Try 'creditstream {path}--help'.");
        return WrongUsage;
    }
}

/// <summary>An argument or setting is wrong. The message says what was expected.</summary>
internal sealed class UsageException(string message) : Exception(message);

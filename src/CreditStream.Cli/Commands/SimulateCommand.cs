using CreditStream.Cli.SimulatedMarkets;
using CreditStream.Cli.Terminal;
using CreditStream.Files.Results;
using CreditStream.Simulation;

namespace CreditStream.Cli.Commands;

/// <summary><c>creditstream simulate</c> writes a simulated market folder.</summary>
internal static class SimulateCommand
{
    private const string Description =
        "Write a simulated market folder of fictional issuers in EUR and USD, with squeezes.csv listing its squeezes.";

    /// <summary>Each close quotes an issuer's ten bonds and five CDS tenors.</summary>
    private const long QuotesPerIssuerClose = 15;

    /// <summary>This is a little over a century of weekdays.</summary>
    private const long MaxCloses = 30_000;

    private static readonly Option<string> OutputDirectory = new("--out")
    {
        HelpName = "DIR",
        Required = true,
        Description = "The folder to write.",
    };

    private static readonly Option<int> Issuers = new Option<int>("--issuers")
    {
        HelpName = "N",
        DefaultValueFactory = _ => 20,
        Description = "How many issuers, each with ten bonds.",
    }.Within(min: 1, max: Limits.Issuers);

    private static readonly Option<long> Events = new Option<long>("--events")
    {
        HelpName = "N",
        DefaultValueFactory = _ => 20_000,
        Description = "How many bond and CDS quotes.",
    }.Within(min: 0, max: 1e10);

    private static readonly Option<int> Seed = new("--seed")
    {
        HelpName = "N",
        DefaultValueFactory = _ => 1,
        Description = "The same seed gives the same files.",
    };

    private static readonly Option<bool> Daily = new("--daily")
    {
        Description = "Daily closes of everything, in place of ticks.",
    };

    public static Command Create(Shell shell)
    {
        var command = new Command("simulate", Description) { OutputDirectory, Issuers, Events, Seed, Daily };
        command.SetWork(shell, Simulate);
        return command;
    }

    private static int Simulate(Invocation invocation)
    {
        var shell = invocation.Shell;
        var directory = invocation.RequiredValue(OutputDirectory);
        var issuers = invocation.Value(Issuers);
        var quotes = invocation.Value(Events);
        var isDaily = invocation.Value(Daily);
        if (isDaily)
        {
            RequireAtMostACentury(quotes, issuers);
        }

        var market = new SimulatedMarket(new SimulationOptions { Issuers = issuers, Seed = invocation.Value(Seed) });
        using var folder = new OutputFolder(directory);
        var writer = new SimulatedFolderWriter(market, folder, quotes, isDaily);
        var squeezes = ProgressBar.Run(shell, "Simulating", quotes, progress => writer.Write(progress, shell.Stop));
        folder.Commit();

        shell.Print(
            $"Wrote {Wording.Count(quotes, "simulated quote")} of {Wording.Count(issuers, "issuer")}, "
                + $"with {Wording.Count(squeezes, "squeeze")}, to {directory}."
        );
        return ExitCode.Done;
    }

    private static void RequireAtMostACentury(long quotes, int issuers)
    {
        var maxQuotes = MaxCloses * QuotesPerIssuerClose * issuers;
        if (quotes > maxQuotes)
        {
            throw new UsageException(
                $"--events {quotes} would be over a century of daily closes; "
                    + $"expected at most {maxQuotes:N0} for this many issuers."
            );
        }
    }
}

using CreditStream.Application.Replays;
using CreditStream.Cli.Settings;
using CreditStream.Cli.Settings.Sources;
using CreditStream.Cli.Terminal;
using CreditStream.Dashboard.Board;
using CreditStream.Dashboard.Web;
using CreditStream.Files.Markets;
using CreditStream.History.Writing;

namespace CreditStream.Cli.Commands;

/// <summary><c>creditstream replay</c> turns a market folder into result files, with no broker.</summary>
internal static class ReplayCommand
{
    private const string Description =
        "Run a market folder through the engine, with no broker, and write the results as CSV.";

    /// <summary>The dashboard keeps enough points for every close of five years.</summary>
    private const int HistoryPoints = 1500;

    private static readonly Argument<string> MarketDirectory = new("DIR")
    {
        Description = "A market folder: bonds.csv, curves.csv, bond-quotes.csv and cds-quotes.csv.",
    };

    private static readonly Option<string> OutputDirectory = new("--out")
    {
        HelpName = "OUT",
        Required = true,
        Description = "The folder for the result files. Earlier ones are replaced only if the run succeeds.",
    };

    private static readonly Option<bool> Serve = new("--serve")
    {
        Description = "Then show the results on the dashboard, until Ctrl-C.",
    };

    public static Command Create(Shell shell)
    {
        var command = new Command("replay", Description)
        {
            MarketDirectory,
            OutputDirectory,
            SettingFlags.Calibrate,
            SettingFlags.AllModels,
            SettingFlags.History,
            Serve,
            SettingFlags.Urls,
            SharedOptions.Strict,
        };
        command.AddFileFlags();
        command.SetWork(shell, ReplayMarket);
        return command;
    }

    private static int ReplayMarket(Invocation invocation)
    {
        var shell = invocation.Shell;
        var settings = invocation.Settings;
        var marketDirectory = invocation.RequiredValue(MarketDirectory);
        var outputDirectory = invocation.RequiredValue(OutputDirectory);
        if (settings.Calibration.IsOn)
        {
            RequireSeparateFolders(marketDirectory, outputDirectory);
        }

        var market = invocation.OpenMarket(marketDirectory);
        var serves = invocation.Value(Serve);
        using var history = HistoryStore.From(settings) ?? (serves ? HistoryStore.Temporary(settings) : null);
        history?.Writer.Prepare(market.Names.Profiles);
        var backfill = history is null ? null : new Backfill(history.Writer);
        var board = serves ? new MarketBoard(isLive: false, HistoryPoints) { Store = history?.Reader } : null;
        var summary = ProgressBar.Run(shell, "Replaying", market.QuoteRows, RunReplay);

        var report = new ReplayReport(summary, settings.Engine.Counterparty, outputDirectory);
        shell.PrintLines([.. market.Notes, .. report.Lines()]);
        RejectionReport.Print(shell, summary.Rejections, keptIn: Path.Combine(outputDirectory, "rejected.csv"));
        if (backfill?.Failure is { } failure)
        {
            throw new IOException($"{failure.Message} The result files are whole. Replay again to finish the history.");
        }

        if (history is { IsTemporary: false })
        {
            shell.Print($"The history is in {history.Writer.Database.Description}.");
        }

        if (board is not null)
        {
            ServeDashboard(invocation, board, summary);
        }

        return invocation.ExitCodeAfter(summary.Rejections);

        ReplaySummary RunReplay(Action<long> progress) =>
            CreateReplay(market, settings, board, backfill, progress).Run(outputDirectory, invocation.Stop);
    }

    private static void RequireSeparateFolders(string marketDirectory, string outputDirectory)
    {
        var isSameFolder = Path.GetRelativePath(outputDirectory, marketDirectory) == ".";
        if (isSameFolder)
        {
            throw new UsageException(
                "--out is the market folder itself, where the calibrated model-parameters.csv would become an input; "
                    + "expected another folder."
            );
        }
    }

    private static Replay CreateReplay(
        MarketFolder market,
        AppSettings settings,
        MarketBoard? board,
        Backfill? backfill,
        Action<long> progress
    ) =>
        new(market, settings.Engine)
        {
            Progress = progress,
            History = backfill,
            WritesBasis = settings.Basis.IsOn,
            ObserveBasis = board is null ? null : board.Add,
            Opinions = settings.Opinions,
            Observe = board is null ? null : board.Follow,
            ObserveView = board is null ? null : board.Add,
        };

    private static void ServeDashboard(Invocation invocation, MarketBoard board, ReplaySummary summary)
    {
        foreach (var issuer in summary.Issuers)
        {
            board.Add(issuer);
        }

        board.Store?.ForEachContext(board.Add);
        using var server = invocation.StartWebServer(new WebContent { Board = board });
        invocation.Shell.Print($"The dashboard is at {server.Url}. Ctrl-C stops it.");
        invocation.WaitForStop();
    }
}

using CreditStream.Dashboard;

namespace CreditStream.Cli;

internal static class ReplayCommand
{
    /// <summary>Enough for every close of five years.</summary>
    private const int HistoryPoints = 1500;

    public static Command Create(Shell shell)
    {
        Argument<string> directory = new("DIR")
        {
            Description = "A market folder: bonds.csv, curves.csv, bond-quotes.csv and cds-quotes.csv.",
        };
        Option<string> output = new("--out")
        {
            HelpName = "OUT",
            Required = true,
            Description = "The folder for the result files. Earlier ones are replaced only if the run succeeds.",
        };
        Option<bool> serve = new("--serve") { Description = "Then show the results on the dashboard, until Ctrl-C." };
        return new Command(
            "replay",
            "Run a market folder through the engine, with no broker, and write the results as CSV."
        )
        {
            directory,
            output,
            SharedOptions.Calibrate,
            SharedOptions.Models,
            serve,
            SharedOptions.Urls,
            SharedOptions.Strict,
        }
            .WithFiles()
            .Doing(shell, run =>
            {
                var folder = run.Parsed.GetRequiredValue(output);
                if (
                    run.Settings.Calibration.IsOn
                    && Path.GetRelativePath(folder, run.Parsed.GetRequiredValue(directory)) == "."
                )
                {
                    throw new UsageException(
                        "--out is the market folder itself, where the calibrated model-parameters.csv would become an input; expected another folder."
                    );
                }

                var market = run.OpenMarket(run.Parsed.GetRequiredValue(directory));
                var board = run.Value(serve) ? new MarketBoard(isLive: false, HistoryPoints) : null;
                var result = ProgressBar.Run(shell, "Replaying", market.QuoteRows, progress => new Replay(
                        market,
                        run.Settings.Model
                    )
                    {
                        Progress = progress,
                        Opinions = run.Settings.Opinions,
                        Observe = board is null ? null : board.Follow,
                        ObserveView = board is null ? null : board.Add,
                    }.Run(folder, run.Stop));
                shell.Print(
                    string.Join(
                        '\n',
                        [
                            .. market.Notes,
                            .. Summary.Events(result.Counts),
                            .. Summary.Issuers(result.Issuers),
                            .. Summary.Unpartnered(result.Issuers, run.Settings.Model.Counterparty),
                            .. result.Counts.SolverFailures > 0
                                ?
                                [
                                    $"{Summary.Count(result.Counts.SolverFailures, "evaluation")} found no intensity and gave no row.",
                                ]
                                : Array.Empty<string>(),
                            .. Summary.Calibrations(result.Calibrations),
                            .. result.Views is { } views
                                ?
                                [
                                    $"model-views.csv has {Summary.Count(views.Rows, "row")}, {views.Errors:N0} of them with an error in place of a value.",
                                ]
                                : Array.Empty<string>(),
                            $"Opened {Summary.Count(result.AlertsOpened, "alert")}.",
                            $"Wrote {Summary.Count(result.BondRows, "bond row")} and {Summary.Count(result.IssuerRows, "issuer row")} to {folder}; issuer-status.csv lists every issuer.",
                            .. result.Leftovers.Select(name =>
                                $"{name} is left from an earlier run, and does not belong to these results."
                            ),
                        ]
                    )
                );
                var code = Summary.Rejections(run, result.Rejections, Path.Combine(folder, "rejected.csv"));
                if (board is not null)
                {
                    Serve(run, board, result);
                }

                return code;
            });
    }

    private static void Serve(Invocation run, MarketBoard board, ReplaySummary result)
    {
        foreach (var report in result.Issuers)
        {
            board.Add(report);
        }

        using var web = run.Serve(new WebContent { Board = board });
        run.Shell.Print($"The dashboard is at {web.Url}. Ctrl-C stops it.");
        run.Stop.WaitHandle.WaitOne();
    }
}

namespace CreditStream.Cli;

internal static class ReplayCommand
{
    public static Command Create(Shell shell)
    {
        Argument<string> directory = new("DIR") { Description = "A market folder: bonds.csv, curves.csv, bond-quotes.csv and cds-quotes.csv." };
        Option<string> output = new("--out") { HelpName = "OUT", Required = true, Description = "The folder for the result files. Earlier ones are replaced only if the run succeeds." };
        return new Command("replay", "Run a market folder through the engine, with no broker, and write the results as CSV.") { directory, output, SharedOptions.Strict }
            .Doing(shell, run =>
            {
                var folder = run.Parsed.GetRequiredValue(output);
                var market = new MarketFolder(run.Parsed.GetRequiredValue(directory), run.Stop);
                var result = ProgressBar.Run(shell, "Replaying", market.QuoteRows, progress => new Replay(market, run.Settings.Model) { Progress = progress }.Run(folder, run.Stop));
                shell.Print(string.Join('\n', [
                    .. market.Notes,
                    .. Summary.Events(result.Counts),
                    .. Summary.Issuers(result.Issuers),
                    .. result.SolverFailures > 0 ? [$"{Summary.Count(result.SolverFailures, "evaluation")} found no intensity and gave no row."] : Array.Empty<string>(),
                    $"Wrote {Summary.Count(result.BondRows, "bond row")} and {Summary.Count(result.IssuerRows, "issuer row")} to {folder}; issuer-status.csv lists every issuer.",
                ]));
                return Summary.Rejections(run, result.Rejections, Path.Combine(folder, "rejected.csv"));
            });
    }
}

using CreditStream.Simulation;

namespace CreditStream.Cli;

internal static class SimulateCommand
{
    public static Command Create(Shell shell)
    {
        Option<string> output = new("--out")
        {
            HelpName = "DIR",
            Required = true,
            Description = "The folder to write.",
        };
        var issuers = new Option<int>("--issuers")
        {
            HelpName = "N",
            DefaultValueFactory = _ => 20,
            Description = "How many issuers, each with ten bonds.",
        }.Within(1, Limits.Issuers);
        var events = new Option<long>("--events")
        {
            HelpName = "N",
            DefaultValueFactory = _ => 20_000,
            Description = "How many bond and CDS quotes.",
        }.Within(0, 1e10);
        Option<int> seed = new("--seed")
        {
            HelpName = "N",
            DefaultValueFactory = _ => 1,
            Description = "The same seed gives the same files.",
        };
        Option<bool> daily = new("--daily") { Description = "Daily closes of everything, in place of ticks." };
        return new Command(
            "simulate",
            "Write a simulated market folder of fictional issuers in EUR and USD, with squeezes.csv listing its squeezes."
        )
        {
            output,
            issuers,
            events,
            seed,
            daily,
        }.Doing(shell, run =>
        {
            var (directory, total) = (run.Parsed.GetRequiredValue(output), run.Value(events));
            var market = new SimulatedMarket(
                new SimulationOptions { Issuers = run.Value(issuers), Seed = run.Value(seed) }
            );
            if (run.Value(daily) && total / (15.0 * market.Issuers.Count) > 30_000)
            {
                throw new UsageException(
                    $"--events {total} would be over a century of daily closes; expected at most {450_000L * market.Issuers.Count:N0} for this many issuers."
                );
            }

            List<Shock> squeezes = [];
            market.ShockStarted = squeezes.Add;
            using var folder = new OutputFolder(directory);
            var last = ProgressBar.Run(shell, "Simulating", total, progress =>
                Write(
                    market.Open().Concat(run.Value(daily) ? market.Closes() : market.Ticks()),
                    total,
                    new MarketFolderWriter(folder),
                    progress,
                    run.Stop
                )
            );
            squeezes.RemoveAll(squeeze => squeeze.Start > last);
            var truth = folder.CreateCsv("squeezes.csv", ["start", "end", "issuer", "currency", "size_bp"]);
            squeezes.ForEach(squeeze =>
                truth.Write([
                    IsoText.Of(squeeze.Start),
                    IsoText.Of(squeeze.End),
                    market.Issuers[squeeze.Issuer].Name,
                    market.Issuers[squeeze.Issuer].Rates.Currency,
                    IsoText.Of(squeeze.SizeBp),
                ])
            );
            folder.Commit();
            shell.Print(
                $"Wrote {Summary.Count(total, "simulated quote")} of {Summary.Count(market.Issuers.Count, "issuer")}, with {Summary.Count(squeezes.Count, "squeeze")}, to {directory}."
            );
            return App.Done;
        });
    }

    /// <returns>The time of the last quote.</returns>
    private static DateTime Write(
        IEnumerable<MarketEvent> events,
        long total,
        MarketFolderWriter writer,
        Action<long> progress,
        CancellationToken stop
    )
    {
        writer.Including(EventKind.Bond, EventKind.Curve, EventKind.BondQuote, EventKind.CdsQuote);
        var (quotes, last) = (0L, DateTime.MinValue);
        foreach (var e in events)
        {
            stop.ThrowIfCancellationRequested();
            if (e.Kind is EventKind.BondQuote or EventKind.CdsQuote)
            {
                if (quotes++ == total)
                {
                    break;
                }

                last = e.Time;
            }

            writer.Write(e);
            if (quotes % 4096 == 0)
            {
                progress(quotes);
            }
        }

        return last;
    }
}

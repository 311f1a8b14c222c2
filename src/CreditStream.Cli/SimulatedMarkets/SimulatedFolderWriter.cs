using CreditStream.Files.Markets;
using CreditStream.Files.Results;
using CreditStream.Formats.Encodings;
using CreditStream.Simulation;

namespace CreditStream.Cli.SimulatedMarkets;

/// <summary>Writes a simulated market as a market folder, with the squeezes that alerts ought to find.</summary>
/// <param name="market">A market that has not been opened yet.</param>
/// <param name="folder">Where the files go. The caller commits it.</param>
/// <param name="quoteCount">How many bond and CDS quotes to write.</param>
/// <param name="isDaily">Whether the quotes are daily closes. Otherwise they are ticks.</param>
internal sealed class SimulatedFolderWriter(SimulatedMarket market, OutputFolder folder, long quoteCount, bool isDaily)
{
    private const int QuotesPerProgressReport = 4096;

    /// <param name="progress">Called now and then with the count of quotes written.</param>
    /// <param name="stop">Cancels the writing.</param>
    /// <returns>The count of squeezes.</returns>
    public int Write(Action<long> progress, CancellationToken stop)
    {
        WriteIssuers();

        List<Shock> squeezes = [];
        market.ShockStarted = squeezes.Add;
        var lastQuoteTime = WriteEvents(progress, stop);

        // The market has run a step past the last quote, and a squeeze that began then shows in no file.
        squeezes.RemoveAll(squeeze => squeeze.Start > lastQuoteTime);
        WriteSqueezes(squeezes);
        return squeezes.Count;
    }

    /// <returns>The time of the last quote.</returns>
    private DateTime WriteEvents(Action<long> progress, CancellationToken stop)
    {
        var opening = market.Open();
        var trading = isDaily ? market.Closes() : market.Ticks();
        var writer = new MarketFolderWriter(folder);
        writer.Including(EventKind.Bond, EventKind.Curve, EventKind.BondQuote, EventKind.CdsQuote);

        var quotesWritten = 0L;
        var lastQuoteTime = DateTime.MinValue;
        foreach (var marketEvent in opening.Concat(trading))
        {
            stop.ThrowIfCancellationRequested();
            if (marketEvent.Kind is EventKind.BondQuote or EventKind.CdsQuote)
            {
                if (quotesWritten == quoteCount)
                {
                    break;
                }

                quotesWritten++;
                lastQuoteTime = marketEvent.Time;
            }

            writer.Write(marketEvent);
            if (quotesWritten % QuotesPerProgressReport == 0)
            {
                progress(quotesWritten);
            }
        }

        return lastQuoteTime;
    }

    private void WriteIssuers()
    {
        var csv = folder.CreateCsv("issuers.csv", ["issuer", "sector", "rating", "country"]);
        foreach (var (issuer, profile) in SimulatedProfiles.Of(market).Profiles)
        {
            csv.Write([issuer, profile.Sector!, profile.Rating!, profile.Country!]);
        }
    }

    private void WriteSqueezes(List<Shock> squeezes)
    {
        var csv = folder.CreateCsv("squeezes.csv", ["start", "end", "issuer", "currency", "size_bp"]);
        foreach (var squeeze in squeezes)
        {
            var issuer = market.Issuers[squeeze.Issuer];
            var start = IsoText.Of(squeeze.Start);
            var end = IsoText.Of(squeeze.End);
            var sizeBp = IsoText.Of(squeeze.SizeBp);
            csv.Write([start, end, issuer.Name, issuer.Rates.Currency, sizeBp]);
        }
    }
}

namespace CreditStream.Files;

/// <summary>FINRA TRACE trades, whose times are New York's. A trade becomes a quote with its price on both sides.</summary>
internal static class TraceImport
{
    /// <summary>
    /// Leaves out cancelled, reversed and special-price trades. A bond has one quote for each second, so of several trades the
    /// largest is taken: an ordinary report before a correction, and otherwise the first listed.
    /// </summary>
    public static IEnumerable<Input> Read(string path, ReadOptions options, Notes notes)
    {
        using var file = new Download(
            path,
            options,
            notes,
            "TRACE trades: Date, Time, Status, Quantity, Price and CUSIP",
            header => Download.Has(header, "date", "time", "price", "cusip"),
            DateOrder.Mdy
        );
        var zone =
            TimeZoneInfo.TryFindSystemTimeZoneById("America/New_York", out var found)
            || TimeZoneInfo.TryFindSystemTimeZoneById("Eastern Standard Time", out found)
                ? found
                : throw new BadFileException(
                    "This machine has no time zone data for New York; expected the tzdata package"
                );
        List<(Input Quote, string Status, double Size, string Identity)> trades = [];
        while (file.Next())
        {
            var price = file.Number(file.Column("price"), NumberUnit.Percent, NumberUnit.Percent);
            var quote = file.InputOf(
                MarketEvent.From(
                    new BondQuote(
                        file.Time(file.Column("date"), file.Column("time"), zone),
                        file.Text("cusip"),
                        QuoteType.Price,
                        price,
                        price
                    )
                )
            );
            if (quote.Problem is not null)
            {
                yield return quote;
                continue;
            }

            var status =
                file.Text("asof") == "R" ? "reversal"
                : file.Text("special") == "Y" ? "special"
                : file.Text("status").ToLowerInvariant();
            trades.Add(
                (
                    quote,
                    status,
                    SizeOf(file.Text("quantity")),
                    $"{file.Text("cusip")}|{quote.Time.Ticks}|{price}|{file.Text("quantity")}|{file.Text("side")}"
                )
            );
        }

        // A cancellation or reversal also takes out the report that it repeats, if the file has that too.
        var undone = trades
            .Where(trade => trade.Status is "cancel" or "reversal")
            .CountBy(trade => trade.Identity)
            .ToDictionary();
        var standing = trades.FindAll(trade =>
            trade.Status == "correction"
            || (
                trade.Status is not ("cancel" or "reversal" or "special")
                && !(undone.GetValueOrDefault(trade.Identity) > 0 && undone[trade.Identity]-- > 0)
            )
        );
        var quotes = standing
            .GroupBy(trade => (trade.Quote.Time, trade.Quote.Event.BondQuote.BondId))
            .Select(second =>
                second
                    .OrderByDescending(trade => trade.Size)
                    .ThenBy(trade => trade.Status == "correction")
                    .First()
                    .Quote
            )
            .ToList();
        notes.Add(
            $"{file.Name}: of {trades.Count:N0} trades, left out {trades.Count - standing.Count:N0} cancelled, reversed or special, and {standing.Count - quotes.Count:N0} that share a second with one as large."
        );
        foreach (var quote in quotes)
        {
            yield return quote;
        }
    }

    /// <summary>Large trades are reported as 1MM+ or 5MM+.</summary>
    private static double SizeOf(string quantity) =>
        NumberText.TryParse(
            quantity.TrimEnd('+').Replace("MM", "000000", StringComparison.OrdinalIgnoreCase),
            DecimalMark.Point,
            out var size,
            out _
        )
            ? size
            : 0;
}

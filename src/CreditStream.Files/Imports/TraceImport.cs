using CreditStream.Files.Cells;
using CreditStream.Files.Columns;

namespace CreditStream.Files.Imports;

/// <summary>FINRA TRACE trades, in New York time. A trade becomes a quote with its price on both sides.</summary>
internal sealed class TraceImport(Download file)
{
    private const string Expected = "TRACE trades: Date, Time, Status, Quantity, Price and CUSIP";

    private readonly TimeZoneInfo _newYork = FindNewYork();
    private readonly int? _dateColumn = file.FindColumn("date");
    private readonly int? _timeColumn = file.FindColumn("time");
    private readonly int? _cusipColumn = file.FindColumn("cusip");
    private readonly int? _priceColumn = file.FindColumn("price");
    private readonly int? _quantityColumn = file.FindColumn("quantity");
    private readonly int? _sideColumn = file.FindColumn("side");
    private readonly int? _statusColumn = file.FindColumn("status");
    private readonly int? _asOfColumn = file.FindColumn("as-of");
    private readonly int? _specialColumn = file.FindColumn("special");

    /// <summary>Gives a bond one quote for each second, from the trades that stand at an ordinary price.</summary>
    public static IEnumerable<Input> Read(string path, ReadOptions options, Notes notes)
    {
        using var file = new Download(path, options, notes, Expected, IsHeader, DateOrder.Mdy);
        var import = new TraceImport(file);
        List<TraceTrade> trades = [];
        while (file.Next())
        {
            var quote = import.ReadQuote();
            if (quote.Problem is null)
            {
                trades.Add(import.ReadTrade(quote));
            }
            else
            {
                yield return quote;
            }
        }

        var standing = StandingTrades(trades);
        var chosen = standing
            .GroupBy(trade => (trade.Quote.Time, trade.Quote.Event.BondId))
            .Select(LargestTrade)
            .ToList();
        notes.Add(
            $"{file.Name}: of {trades.Count:N0} trades, "
                + $"left out {trades.Count - standing.Count:N0} cancelled, reversed or special, "
                + $"and {standing.Count - chosen.Count:N0} that share a second with one as large."
        );
        foreach (var trade in chosen)
        {
            yield return trade.Quote;
        }
    }

    public static bool IsHeader(string[] cells) => new HeaderNames(cells).HasAll("date", "time", "price", "cusip");

    public static bool HasStatuses(string[] header) => IsHeader(header) && new HeaderNames(header).HasAll("status");

    private static TimeZoneInfo FindNewYork()
    {
        // Windows has a name of its own for the zone.
        string[] ids = ["America/New_York", "Eastern Standard Time"];
        foreach (var id in ids)
        {
            if (TimeZoneInfo.TryFindSystemTimeZoneById(id, out var zone))
            {
                return zone;
            }
        }

        throw new BadFileException("This machine has no time zone data for New York; expected the tzdata package");
    }

    /// <summary>
    /// Leaves out cancellations, reversals and special prices. Each cancellation or reversal also takes out one
    /// ordinary report that it repeats, if the file has that too.
    /// </summary>
    private static List<TraceTrade> StandingTrades(List<TraceTrade> trades)
    {
        var withdrawalsLeft = trades
            .Where(trade => trade.Status == TraceStatus.Withdrawal)
            .CountBy(trade => trade.Details)
            .ToDictionary();

        List<TraceTrade> standing = [];
        foreach (var trade in trades)
        {
            if (trade.Status == TraceStatus.Ordinary && withdrawalsLeft.GetValueOrDefault(trade.Details) > 0)
            {
                withdrawalsLeft[trade.Details]--;
            }
            else if (trade.Status is TraceStatus.Ordinary or TraceStatus.Correction)
            {
                standing.Add(trade);
            }
        }

        return standing;
    }

    /// <summary>Among equals, an ordinary report comes before a correction, and then the first listed.</summary>
    private static TraceTrade LargestTrade(IEnumerable<TraceTrade> trades) =>
        trades.OrderByDescending(trade => trade.Size).ThenBy(trade => trade.Status == TraceStatus.Correction).First();

    /// <summary>Large trades are reported as 1MM+ or 5MM+.</summary>
    private static double SizeOf(string quantity)
    {
        var digits = quantity.TrimEnd('+').Replace("MM", "000000", StringComparison.OrdinalIgnoreCase);
        return NumberText.TryParse(digits, DecimalMark.Point, out var size, out _) ? size : 0;
    }

    private Input ReadQuote()
    {
        var price = file.Number(_priceColumn, NumberUnit.Percent, NumberUnit.Percent);
        var time = file.Time(_dateColumn, _timeColumn, _newYork);
        var quote = new BondQuote(time, file.Text(_cusipColumn), QuoteType.Price, price, price);
        return file.InputOf(MarketEvent.From(quote));
    }

    private TraceTrade ReadTrade(in Input input)
    {
        var quote = input.Event.BondQuote;
        var quantity = file.Text(_quantityColumn);
        var details = $"{quote.BondId}|{quote.Time.Ticks}|{quote.Bid}|{quantity}|{file.Text(_sideColumn)}";
        return new TraceTrade(input, ReadStatus(), SizeOf(quantity), details);
    }

    private TraceStatus ReadStatus()
    {
        // TRACE marks a reversal with an R in the as-of column.
        if (file.Text(_asOfColumn) == "R")
        {
            return TraceStatus.Withdrawal;
        }

        if (file.Text(_specialColumn) == "Y")
        {
            return TraceStatus.SpecialPrice;
        }

        return file.Text(_statusColumn).ToLowerInvariant() switch
        {
            "cancel" or "reversal" => TraceStatus.Withdrawal,
            "special" => TraceStatus.SpecialPrice,
            "correction" => TraceStatus.Correction,
            _ => TraceStatus.Ordinary,
        };
    }
}

using CreditStream.Files.Cells;
using CreditStream.Files.Columns;
using CreditStream.Files.Rules;

namespace CreditStream.Files.Imports;

/// <summary>Markit composites, of one day for many names or of one name over many days.</summary>
/// <remarks>Spreads are fractions unless they have a percent sign.</remarks>
internal sealed class MarkitImport
{
    private const string Expected = "a Markit composite: Date, Ticker, Tier, Ccy, DocClause, Spread5y and so on";
    private const string SeniorUnsecuredTier = "SNRFOR";
    private const string SpreadPrefix = "spread";

    private readonly Download _file;
    private readonly int? _dateColumn;
    private readonly int? _tickerColumn;
    private readonly int? _tierColumn;
    private readonly int? _currencyColumn;
    private readonly int? _clauseColumn;
    private readonly int? _recoveryColumn;

    /// <summary>The tenor of each column that holds spreads, and null for the others.</summary>
    private readonly Tenor?[] _tenors;

    private readonly Dictionary<NameOnDay, Composite> _preferred = [];
    private long _rowsOfOtherTiers;
    private long _rowsLessPreferred;

    private MarkitImport(Download file)
    {
        _file = file;
        _dateColumn = file.FindColumn("date");
        _tickerColumn = file.FindColumn("ticker");
        _tierColumn = file.FindColumn("tier");
        _currencyColumn = file.FindColumn("ccy");
        _clauseColumn = file.FindColumn("docclause");
        _recoveryColumn = file.FindColumn("recovery");
        _tenors = Array.ConvertAll(file.Header, TenorOf);
    }

    /// <summary>
    /// Of a name's senior unsecured rows for one day and currency, takes one with a five-year spread if there is
    /// one, and then the one with the most preferred clause.
    /// </summary>
    public static IEnumerable<Input> Read(string path, ReadOptions options, Notes notes)
    {
        using var file = new Download(path, options, notes, Expected, IsHeader);
        var import = new MarkitImport(file);
        while (file.Next())
        {
            import.ReadRow();
            if (file.Problem is { } problem)
            {
                yield return file.Reject(EventKind.CdsQuote, problem);
            }
        }

        import.NoteRowsLeftOut(notes);
        foreach (var quote in import._preferred.Values.SelectMany(composite => composite.Quotes))
        {
            yield return quote;
        }
    }

    public static bool IsHeader(string[] cells) =>
        new HeaderNames(cells).HasAll("date", "ticker", "tier", "ccy", "spread5y");

    private static Tenor? TenorOf(string header)
    {
        if (!header.StartsWith(SpreadPrefix, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        return Tenor.TryParse(header.AsSpan(SpreadPrefix.Length), out var tenor) ? tenor : null;
    }

    private void ReadRow()
    {
        if (_file.Problem is not null)
        {
            return;
        }

        if (!_file.Text(_tierColumn).Equals(SeniorUnsecuredTier, StringComparison.OrdinalIgnoreCase))
        {
            _rowsOfOtherTiers++;
            return;
        }

        var time = _file.CloseOn(_dateColumn);
        var name = new NameOnDay(time, _file.Text(_tickerColumn), _file.Text(_currencyColumn).ToUpperInvariant());
        var quotes = ReadQuotes(name);
        if (_file.Problem is null)
        {
            KeepIfPreferred(name, quotes);
        }
    }

    private List<CdsQuote> ReadQuotes(NameOnDay name)
    {
        var recovery = _file.Number(_recoveryColumn, NumberUnit.Fraction, NumberUnit.Fraction);
        List<CdsQuote> quotes = [];
        for (var column = 0; column < _tenors.Length; column++)
        {
            if (_tenors[column] is not { } tenor)
            {
                continue;
            }

            var spreadBp = _file.Number(column, NumberUnit.Fraction, NumberUnit.Bp);
            if (spreadBp is not null)
            {
                quotes.Add(new CdsQuote(name.Time, name.Issuer, name.Currency, tenor, spreadBp.Value, recovery));
            }
        }

        return quotes;
    }

    private void KeepIfPreferred(NameOnDay name, List<CdsQuote> quotes)
    {
        var hasFiveYears = quotes.Exists(quote => quote.Tenor == Tenor.FromYears(5));
        var rank = Clauses.Rank(_file.Text(_clauseColumn), hasFiveYears);
        if (_preferred.TryGetValue(name, out var rival))
        {
            _rowsLessPreferred++;
            if (rival.Rank <= rank)
            {
                return;
            }
        }

        var inputs = quotes.ConvertAll(quote => _file.InputOf(MarketEvent.From(quote)));
        _preferred[name] = new Composite(rank, inputs);
    }

    private void NoteRowsLeftOut(Notes notes)
    {
        if (_rowsOfOtherTiers + _rowsLessPreferred > 0)
        {
            notes.Add(
                $"{_file.Name}: left out {_rowsOfOtherTiers:N0} rows of tiers other than {SeniorUnsecuredTier}, "
                    + $"and {_rowsLessPreferred:N0} with a less preferred clause."
            );
        }
    }

    private readonly record struct NameOnDay(DateTime Time, string Issuer, string Currency);

    /// <summary>One row of the file, with a quote for each tenor that it has.</summary>
    private sealed record Composite(int Rank, List<Input> Quotes);
}

using CreditStream.Files.Cells;
using CreditStream.Files.Tables;
using CreditStream.Formats.Mappings;

namespace CreditStream.Files.Columns;

/// <summary>Works out each column's date order or decimal mark, and refuses the file rather than guess.</summary>
/// <remarks>A column's own cells count first, then the user's option, and then the file's other columns.</remarks>
internal sealed class SpellingSurvey(ColumnMap map, ReadOptions options, Notes notes)
{
    private readonly Dictionary<Column, SpellingVotes<DateOrder>> _dateVotes = map
        .Columns.Where(column => column.HoldsDates)
        .ToDictionary(column => column, _ => new SpellingVotes<DateOrder>(DateOrder.Dmy, DateOrder.Mdy));

    private readonly Dictionary<Column, SpellingVotes<DecimalMark>> _numberVotes = map
        .Columns.Where(column => column.HoldsNumbers)
        .ToDictionary(column => column, _ => new SpellingVotes<DecimalMark>(DecimalMark.Point, DecimalMark.Comma));

    /// <summary>Sets the date order or the decimal mark of every column that has one.</summary>
    public void Run(RowSample sample)
    {
        sample.Scan(CountVotes, HasEnoughQuotes);
        foreach (var column in map.Columns)
        {
            if (column.HoldsDates)
            {
                column.DateOrder = DecideDateOrder(column);
            }
            else if (column.HoldsNumbers)
            {
                column.DecimalMark = DecideDecimalMark(column);
            }
        }
    }

    /// <summary>The spelling of all the columns that show one. Null if none does, or if they differ.</summary>
    private static T? CommonWinner<T>(IEnumerable<SpellingVotes<T>> columns)
        where T : struct, Enum
    {
        var winners = columns.Select(votes => votes.Winner).OfType<T>().Distinct().ToList();
        return winners.Count == 1 ? winners[0] : null;
    }

    private void CountVotes(Table table)
    {
        foreach (var (column, votes) in _dateVotes)
        {
            var text = map.TextOf(table, column);
            var order = DateText.ProvenOrder(text, out var isAmbiguous);
            votes.Add(text, order, isAmbiguous);
        }

        foreach (var (column, votes) in _numberVotes)
        {
            var text = map.TextOf(table, column);
            var mark = NumberText.ProvenMark(text, out var isAmbiguous);
            votes.Add(text, mark, isAmbiguous);
        }
    }

    private bool HasEnoughQuotes() =>
        _dateVotes.Values.All(votes => !votes.IsInDoubt) && _numberVotes.Values.All(votes => !votes.IsInDoubt);

    private DateOrder DecideDateOrder(Column column)
    {
        var votes = _dateVotes[column];
        if (!votes.IsSplit && votes.Winner is { } ownOrder)
        {
            return ownOrder;
        }

        if (options.DateOrder != DateOrder.Unknown)
        {
            return options.DateOrder;
        }

        if (votes.IsSplit)
        {
            throw new BadFileException(
                $"{column.Label} has dates with the day first and dates with the month first. "
                    + "Correct them, or give --date-order dmy or --date-order mdy to reject the others."
            );
        }

        if (votes.AmbiguousCell is null)
        {
            return DateOrder.Unknown;
        }

        if (CommonWinner(_dateVotes.Values) is not { } commonOrder)
        {
            throw new BadFileException(
                $"{column.Label}: day and month cannot be told apart in any of its dates, "
                    + $"such as {Problem.Show(votes.AmbiguousCell)}. Give --date-order dmy or --date-order mdy."
            );
        }

        notes.Add(
            $"{column.Label}: day and month cannot be told apart, "
                + $"so the order of the file's other dates was used ({commonOrder.Word()})."
        );
        return commonOrder;
    }

    private DecimalMark DecideDecimalMark(Column column)
    {
        var votes = _numberVotes[column];
        if (votes.Winner is { } ownMark)
        {
            return ownMark;
        }

        if (options.Decimal != DecimalMark.Unknown)
        {
            return options.Decimal;
        }

        if (CommonWinner(_numberVotes.Values) is { } commonMark)
        {
            return commonMark;
        }

        return votes.AmbiguousCell is { } cell ? DecideFromAmbiguousCell(column, cell) : DecimalMark.Unknown;
    }

    /// <summary>The last resort, for a cell such as 1,234 or 1.234 when nothing shows the decimal mark.</summary>
    private DecimalMark DecideFromAmbiguousCell(Column column, string cell)
    {
        var markInCell = cell.Contains(',', StringComparison.Ordinal) ? DecimalMark.Comma : DecimalMark.Point;

        // A comma-separated file does not separate thousands by points.
        if (
            map.Source.Sheet.Separator == ','
            && (markInCell == DecimalMark.Point || map.Kind.CommaSeparatedMeansDecimalPoint)
        )
        {
            return DecimalMark.Point;
        }

        if (!column.Kind.CanExceedThousand)
        {
            return markInCell;
        }

        throw new BadFileException(
            $"{column.Label}: {Problem.Show(cell)} could have three decimals or a thousands separator, "
                + "and no cell says which. Give --decimal point or --decimal comma."
        );
    }
}

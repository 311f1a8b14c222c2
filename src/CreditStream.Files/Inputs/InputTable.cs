using CreditStream.Files.Columns;
using CreditStream.Files.Tables;
using CreditStream.Files.Wide;
using CreditStream.Formats.Rows;

namespace CreditStream.Files.Inputs;

/// <summary>One table of input. It is looked over once, and its rows can then be read any number of times.</summary>
internal sealed class InputTable
{
    /// <summary>
    /// A wide table packs a quote into a few bytes, which take over a hundred once they are held for sorting.
    /// </summary>
    private const int MaxUnsortedWideQuotes = 10_000_000;

    /// <summary>Works out how cells are spelled, checks their units, and counts the rows.</summary>
    /// <exception cref="BadFileException">The table cannot be read without guessing.</exception>
    public InputTable(ColumnMap map, ReadOptions options, Notes notes, CancellationToken cancellation)
    {
        Map = map;
        if (map.Source is WideSource wide)
        {
            notes.Add(wide.Summary);
        }

        ColumnNotes.Write(map, options, notes);
        var sample = new RowSample(map, cancellation);
        new SpellingSurvey(map, options, notes).Run(sample);
        TenorUnits.Decide(map, sample, notes);
        new UnitCheck(map).Run(sample);
        new QuoteTypeCheck(map, options).Run(sample);
        ScanTimes(cancellation);
        if (map.Source is WideSource && !IsInTimeOrder && RowCount > MaxUnsortedWideQuotes)
        {
            throw new BadFileException(
                $"{map.Source.Name} has {RowCount:N0} quotes out of order; "
                    + $"the limit for a wide table is {MaxUnsortedWideQuotes:N0}. Sort it with the oldest row first."
            );
        }
    }

    public ColumnMap Map { get; }

    public long RowCount { get; private set; }

    /// <summary>The earliest time in any row, or null if no row has one.</summary>
    public DateTime? FirstTime { get; private set; }

    /// <summary>The latest time in any row.</summary>
    public DateTime LastTime { get; private set; }

    /// <summary>Whether the rows come in order of time, so that they can be used without being sorted.</summary>
    public bool IsInTimeOrder { get; private set; } = true;

    /// <summary>
    /// Each good row in turn, in one <see cref="Row"/> that is filled again, with the table standing at it.
    /// </summary>
    public IEnumerable<(Row Row, Table Table)> GoodRows(CancellationToken cancellation)
    {
        var row = new Row(Map.Kind.Layout);
        using var table = Map.Source.OpenRows();
        while (table.Next())
        {
            cancellation.ThrowIfCancellationRequested();
            if (!Map.IsFilteredOut(table) && !Map.IsGapRow(table) && Map.Fill(row, table) is null)
            {
                yield return (row, table);
            }
        }
    }

    private void ScanTimes(CancellationToken cancellation)
    {
        using var table = Map.Source.OpenRows();
        while (table.Next())
        {
            cancellation.ThrowIfCancellationRequested();
            if (Map.IsFilteredOut(table))
            {
                continue;
            }

            RowCount++;
            if (!Map.TryReadTime(table, out var time))
            {
                continue;
            }

            IsInTimeOrder &= time >= LastTime;
            LastTime = time > LastTime ? time : LastTime;
            FirstTime = FirstTime < time ? FirstTime : time;
        }
    }
}

using CreditStream.Files.Tables;

namespace CreditStream.Files.Wide;

/// <summary>A cell of a row that is made from a wide one: either a fixed text, or the cell in some column.</summary>
internal readonly record struct WideCell(string? Text, int Column = -1);

/// <summary>How one instrument's row is made.</summary>
/// <param name="Header">The header of its first column, for messages.</param>
/// <param name="Cells">Its own cells.</param>
/// <param name="QuoteColumns">The columns of its numbers. No row is made when they are all empty.</param>
internal sealed record WideRow(string Header, WideCell[] Cells, int[] QuoteColumns);

/// <param name="Width">The count of cells that a wide row must have.</param>
/// <param name="SharedColumns">The columns that follow an instrument's own cells in each of its rows.</param>
/// <param name="Rows">One for each instrument.</param>
internal sealed record WidePlan(int Width, List<int> SharedColumns, WideRow[] Rows);

/// <summary>One pass over a wide table, which gives a row for each instrument that each of its rows quotes.</summary>
internal sealed class WideTable(Table wide, WidePlan plan) : Table
{
    private readonly int _ownCells = plan.Rows[0].Cells.Length;
    private int _instrument = plan.Rows.Length;

    public override long Line => wide.Line;

    public override int CellCount => Problem is null ? _ownCells + plan.SharedColumns.Count : 0;

    /// <summary>
    /// Only the instrument's own cells, since the whole line for each would grow with the square of its width.
    /// </summary>
    public override string Original =>
        Problem is null
            ? string.Join(',', Enumerable.Range(0, _ownCells).Select(column => this[column].ToString()))
            : wide.Original;

    public override string? Series => Problem is null ? plan.Rows[_instrument].Header : null;

    public override ReadOnlySpan<char> this[int column]
    {
        get
        {
            if (column >= _ownCells)
            {
                return wide[plan.SharedColumns[column - _ownCells]];
            }

            var cell = plan.Rows[_instrument].Cells[column];
            return cell.Text ?? wide[cell.Column];
        }
    }

    public override void Dispose() => wide.Dispose();

    protected override bool TryAdvance()
    {
        while (!TryMoveToNextInstrument())
        {
            if (!wide.Next())
            {
                return false;
            }

            // A line that cannot be split is one bad row, however many instruments it has.
            Problem = wide.ShapeProblem(plan.Width);
            _instrument = Problem is null ? -1 : plan.Rows.Length;
            if (Problem is not null)
            {
                break;
            }
        }

        return true;
    }

    private bool TryMoveToNextInstrument()
    {
        for (_instrument++; _instrument < plan.Rows.Length; _instrument++)
        {
            foreach (var column in plan.Rows[_instrument].QuoteColumns)
            {
                if (!wide[column].IsEmpty)
                {
                    return true;
                }
            }
        }

        return false;
    }
}

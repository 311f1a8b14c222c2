using CreditStream.Files.Columns;
using CreditStream.Files.Tables;
using CreditStream.Formats.Rows;

namespace CreditStream.Files.Inputs;

/// <summary>One pass over an input file, which turns each row into a value or a problem.</summary>
/// <remarks>This is replay's hot path. One <see cref="Row"/> is filled again for each row of the file.</remarks>
internal sealed class InputRowReader<T>(TableSource source, FileKind<T> kind, ColumnMap map, Notes notes) : IDisposable
{
    private readonly Table _table = source.OpenRows();
    private readonly Row _row = new(kind.Layout);
    private long _gapRows;

    /// <summary>Where the current row is in the file, and its text.</summary>
    public Origin Origin => new(source.Name, _table.Line, Partition: null, _table.Original);

    /// <summary>Moves to the next row, passing over those that mark a gap. False at the end of the file.</summary>
    public bool Next()
    {
        while (_table.Next())
        {
            if (!map.IsGapRow(_table))
            {
                return true;
            }

            _gapRows++;
        }

        if (_gapRows > 0)
        {
            notes.Add(
                $"{source.Name}: passed over {_gapRows:N0} of its rows, "
                    + "which mark a gap such as #N/A in place of a quote."
            );
        }

        return false;
    }

    /// <summary>Reads the current row, and returns what is wrong with it, or null.</summary>
    /// <param name="value">It has no meaning when something is wrong.</param>
    public Problem? Read(out T value)
    {
        if (map.Fill(_row, _table) is { } problem)
        {
            value = default!;
            return problem;
        }

        return kind.ToValue(_row, out value);
    }

    public void Dispose() => _table.Dispose();
}

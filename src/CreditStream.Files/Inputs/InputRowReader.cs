using CreditStream.Files.Columns;
using CreditStream.Files.Rules;
using CreditStream.Files.Tables;
using CreditStream.Formats.Rows;

namespace CreditStream.Files.Inputs;

/// <summary>One pass over a table of input, which turns each row into a value or a problem.</summary>
/// <remarks>This is replay's hot path. One <see cref="Row"/> is filled again for each row of the table.</remarks>
internal sealed class InputRowReader<T>(ColumnMap map, FileKind<T> kind, IRowChoice[] choices, Notes notes)
    : IDisposable
{
    private readonly string _name = map.Source.Name;
    private readonly Table _table = map.Source.OpenRows();
    private readonly Row _row = new(kind.Layout);
    private readonly Dictionary<string, long> _leftOut = [];
    private long _gapRows;
    private Problem? _problem;

    /// <summary>Where the current row is in the file, and its text.</summary>
    public Origin Origin => new(_name, _table.Line, Partition: null, _table.Original);

    /// <summary>Moves to the next row, passing over gaps and the rows that are left out. False at the end.</summary>
    public bool Next()
    {
        while (_table.Next())
        {
            if (map.IsFilteredOut(_table))
            {
                CountLeftOut("that --only excludes");
            }
            else if (map.IsGapRow(_table))
            {
                _gapRows++;
            }
            else if (FillAndChoose() is { } reason)
            {
                CountLeftOut(reason);
            }
            else
            {
                return true;
            }
        }

        NoteWhatWasPassedOver();
        return false;
    }

    /// <summary>Reads the current row, and returns what is wrong with it, or null.</summary>
    /// <param name="value">It has no meaning when something is wrong.</param>
    public Problem? Read(out T value)
    {
        if (_problem is null)
        {
            return kind.ToValue(_row, out value);
        }

        value = default!;
        return _table.Series is { } header
            ? _problem with
            {
                Detail = $"under {Problem.Show(header)}, {_problem.Detail}",
            }
            : _problem;
    }

    public void Dispose() => _table.Dispose();

    /// <returns>Why the row is left out, or null.</returns>
    private string? FillAndChoose()
    {
        _problem = map.Fill(_row, _table);
        foreach (var choice in choices)
        {
            if (_problem is null && choice.ReasonToLeaveOut(_row) is { } reason)
            {
                return reason;
            }
        }

        return null;
    }

    private void CountLeftOut(string reason) => _leftOut[reason] = _leftOut.GetValueOrDefault(reason) + 1;

    private void NoteWhatWasPassedOver()
    {
        if (_gapRows > 0)
        {
            notes.Add(
                $"{_name}: passed over {_gapRows:N0} of its rows, which mark a gap such as #N/A in place of a quote."
            );
        }

        foreach (var (reason, count) in _leftOut)
        {
            notes.Add($"{_name}: left out the rows {reason} ({count:N0}).");
        }
    }
}

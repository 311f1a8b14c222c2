using nietras.SeparatedValues;

namespace CreditStream.Files.Tables;

/// <summary>Delimited text, split into cells by the Sep library.</summary>
internal sealed class CsvTable : Table
{
    private readonly LineGuard _guard;
    private readonly SepReader _reader;

    /// <summary>The text of the current row, if the guard kept it from the parser.</summary>
    private string? _badLine;

    public CsvTable(TextReader text, char separator)
    {
        _guard = new LineGuard(text, separator);
        _reader = Sep.New(separator)
            .Reader(options => options with { HasHeader = false, DisableColCountCheck = true })
            .From(_guard);
    }

    /// <summary>Sep numbers the first row of a file with no header as if it were the second.</summary>
    public override long Line => _reader.Current.RowIndex == 0 ? 1 : _reader.Current.LineNumberFrom;

    public override int CellCount => _reader.Current.ColCount;

    public override string Original => _badLine ?? _reader.Current.Span.ToString();

    public override ReadOnlySpan<char> this[int column]
    {
        get
        {
            var text = _reader.Current[column].Span;
            var isBare = text.IsEmpty || (IsOrdinary(text[0]) && IsOrdinary(text[^1]));
            return isBare ? text : Unquote(text.Trim());
        }
    }

    public override void Dispose()
    {
        _reader.Dispose();
        _guard.Dispose();
    }

    protected override bool TryAdvance()
    {
        if (!_reader.MoveNext())
        {
            return false;
        }

        if (_reader.Current.Span is [LineGuard.BadLineMarker])
        {
            var badLine = _guard.TakeBadLine();
            Problem = badLine.Problem;
            _badLine = badLine.Text;
        }
        else
        {
            Problem = null;
            _badLine = null;
        }

        return true;
    }

    /// <summary>A quick test for a character that is certainly neither white space nor a quote.</summary>
    private static bool IsOrdinary(char character) => character is > '"' and <= '~';

    /// <summary>
    /// Sep's own unescaping rewrites the row, which would then have to be copied first for <see cref="Original"/>.
    /// The guard has already checked the quoting.
    /// </summary>
    private static ReadOnlySpan<char> Unquote(ReadOnlySpan<char> text)
    {
        if (text is not ['"', .., '"'])
        {
            return text;
        }

        var inner = text[1..^1].Trim();
        return inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : inner;
    }
}

using nietras.SeparatedValues;

namespace CreditStream.Files;

/// <summary>Delimited text, split by Sep.</summary>
internal sealed class CsvTable : Table
{
    private readonly LineGuard _guard;
    private readonly SepReader _reader;
    private string? _badLine;
    private string _original = "";

    public CsvTable(TextReader text, char separator)
    {
        _guard = new LineGuard(text, separator);
        _reader = Sep.New(separator)
            .Reader(options => options with { HasHeader = false, DisableColCountCheck = true, Unescape = true, Trim = SepTrim.All })
            .From(_guard);
    }

    /// <summary>Sep numbers the first row of a file with no header as if it were the second.</summary>
    public override long Line => _reader.Current.RowIndex == 0 ? 1 : _reader.Current.LineNumberFrom;

    public override int Count => _reader.Current.ColCount;

    public override string Original => _badLine ?? _original;

    public override ReadOnlySpan<char> this[int column] => _reader.Current[column].Span.Trim();

    public override void Dispose()
    {
        _reader.Dispose();
        _guard.Dispose();
    }

    protected override bool Advance()
    {
        if (!_reader.MoveNext())
        {
            return false;
        }

        // Unescaping rewrites the row in place, so its text is taken first.
        _original = _reader.Current.Span.ToString();
        (Problem, _badLine) = _original is [LineGuard.BadLine] ? _guard.TakeBadLine() : (null, null);
        return true;
    }
}

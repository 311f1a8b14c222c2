using nietras.SeparatedValues;

namespace CreditStream.Files;

/// <summary>Delimited text, split by Sep.</summary>
internal sealed class CsvTable : Table
{
    private readonly LineGuard _guard;
    private readonly SepReader _reader;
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

    public override int Count => _reader.Current.ColCount;

    public override string Original => _badLine ?? _reader.Current.Span.ToString();

    public override ReadOnlySpan<char> this[int column] =>
        _reader.Current[column].Span is var text && text is [] or [> '"' and <= '~', .., > '"' and <= '~']
            ? text
            : Unquote(text.Trim());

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

        (Problem, _badLine) = _reader.Current.Span is [LineGuard.BadLine] ? _guard.TakeBadLine() : (null, null);
        return true;
    }

    /// <summary>Sep's own unescaping rewrites the row, which would then have to be copied first for <see cref="Original"/>. The guard has checked the quoting.</summary>
    private static ReadOnlySpan<char> Unquote(ReadOnlySpan<char> text) =>
        text is not ['"', .. var inner, '"'] ? text
        : inner.Contains('"') ? inner.Trim().ToString().Replace("\"\"", "\"", StringComparison.Ordinal)
        : inner.Trim();
}

using System.Buffers;
using System.Buffers.Text;
using System.Text;

namespace CreditStream.Records;

/// <summary>
/// Writes rows as RFC 4180 CSV in UTF-8, one column for each field that is not a list of rows. A list of
/// words is joined by spaces. Text that a spreadsheet would run as a formula gets a leading apostrophe.
/// </summary>
internal sealed class CsvRowWriter
{
    private const int FlushBytes = 60_000;
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    private readonly Stream _stream;
    private readonly bool _exact;
    private readonly ArrayBufferWriter<byte> _buffer = new(FlushBytes + 4096);
    private bool _lineOpen;

    /// <param name="stream">Stays open.</param>
    /// <param name="columns">The header.</param>
    /// <param name="exact">Whether numbers keep every digit, as inputs must, instead of eight decimals.</param>
    public CsvRowWriter(Stream stream, IEnumerable<string> columns, bool exact = false)
    {
        (_stream, _exact) = (stream, exact);
        Write(columns);
    }

    public static IEnumerable<string> Columns(Layout layout) => layout.Fields.Where(field => field.Type != FieldType.Rows).Select(field => field.Name);

    /// <summary>The columns of <see cref="WriteExpanded"/>.</summary>
    public static IEnumerable<string> ExpandedColumns(Layout layout) => Columns(layout).Concat(Columns(layout.Fields[^1].Item!));

    public static bool LooksLikeFormula(ReadOnlySpan<char> text) => text.TrimStart(" '") is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];

    public void Write(IEnumerable<string> cells)
    {
        foreach (var cell in cells)
        {
            Separate();
            WriteText(cell);
        }

        EndLine();
    }

    public void Write(Row row)
    {
        WriteCells(row);
        EndLine();
    }

    /// <summary>For a row that ends in a list, such as a curve: one line for each item.</summary>
    public void WriteExpanded(Row row)
    {
        foreach (var item in row.Items(row.Layout.Fields[^1]))
        {
            WriteCells(row);
            Write(item);
        }
    }

    public void Flush()
    {
        _stream.Write(_buffer.WrittenSpan);
        _buffer.ResetWrittenCount();
    }

    private void WriteCells(Row row)
    {
        foreach (var field in row.Layout.Fields)
        {
            if (field.Type != FieldType.Rows)
            {
                Separate();
                if (row.Cells[field.Index] is { HasValue: true } cell)
                {
                    WriteCell(field.Type, cell);
                }
            }
        }
    }

    private void WriteCell(FieldType type, Cell cell)
    {
        if (cell.Reference is { } value)
        {
            WriteText(value switch { string text => text, string[] words => string.Join(' ', words), _ => ReadableBytes.Show((byte[])value) });
            return;
        }

        var span = _buffer.GetSpan(IsoText.MaxLength);
        _buffer.Advance(type switch
        {
            FieldType.Number => _exact ? IsoText.FormatExact(cell.Number, span) : IsoText.FormatNumber(cell.Number, span),
            FieldType.Time => IsoText.FormatTime(cell.Time, span),
            FieldType.Date => cell.Date.TryFormat(span, out var length, "O", null) ? length : 0,
            FieldType.Flag => Utf8Formatter.TryFormat(cell.Integer != 0, span, out var length, 'l') ? length : 0,
            _ => Utf8Formatter.TryFormat(cell.Integer, span, out var length) ? length : 0,
        });
    }

    private void WriteText(string text)
    {
        text = LooksLikeFormula(text) ? "'" + text : text;
        text = text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
        _buffer.Advance(Encoding.UTF8.GetBytes(text, _buffer.GetSpan((3 * text.Length) + 1)));
    }

    private void Separate()
    {
        if (_lineOpen)
        {
            Put((byte)',');
        }

        _lineOpen = true;
    }

    private void EndLine()
    {
        Put((byte)'\n');
        _lineOpen = false;
        if (_buffer.WrittenCount >= FlushBytes)
        {
            Flush();
        }
    }

    private void Put(byte value)
    {
        _buffer.GetSpan(1)[0] = value;
        _buffer.Advance(1);
    }
}

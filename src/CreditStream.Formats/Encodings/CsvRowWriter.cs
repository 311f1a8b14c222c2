using System.Buffers;
using System.Buffers.Text;
using System.Text;

namespace CreditStream.Formats;

/// <summary>
/// Writes rows as RFC 4180 CSV in UTF-8, one column for each field that is not a list of rows. A list of
/// words is joined by spaces. Text that a spreadsheet would run as a formula gets a leading apostrophe.
/// </summary>
internal sealed class CsvRowWriter
{
    private const int FlushBytes = 60_000;
    private static readonly SearchValues<char> Plain = SearchValues.Create(
        "-0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz"
    );
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    private readonly Stream _stream;
    private readonly bool _exact;
    private byte[] _buffer = new byte[FlushBytes + 4096];
    private int _length;

    /// <param name="stream">Stays open.</param>
    /// <param name="columns">The header.</param>
    /// <param name="exact">Whether numbers keep every digit, as inputs must, instead of eight decimals.</param>
    public CsvRowWriter(Stream stream, IEnumerable<string> columns, bool exact = false)
    {
        (_stream, _exact) = (stream, exact);
        Write(columns);
    }

    public static IEnumerable<string> Columns(Layout layout) =>
        layout.Fields.Where(field => field.Type != FieldType.Rows).Select(field => field.Name);

    /// <summary>The columns of <see cref="WriteExpanded"/>.</summary>
    public static IEnumerable<string> ExpandedColumns(Layout layout) =>
        Columns(layout).Concat(Columns(layout.Fields[^1].Item!));

    public static bool LooksLikeFormula(ReadOnlySpan<char> text) =>
        text.TrimStart(" '") is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];

    public void Write(IEnumerable<string> cells)
    {
        foreach (var cell in cells)
        {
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
        _stream.Write(_buffer, 0, _length);
        _length = 0;
    }

    private void WriteCells(Row row)
    {
        var (types, cells) = (row.Layout.Types, row.Cells);
        for (var i = 0; i < types.Length; i++)
        {
            ref readonly var cell = ref cells[i];
            if (types[i] == FieldType.Number && !_exact)
            {
                var span = Room(IsoText.MaxLength);
                var length = cell.HasValue ? IsoText.FormatNumber(cell.Number, span) : 0;
                (span[length], _length) = ((byte)',', _length + length + 1);
            }
            else if (cell.Reference is { } value)
            {
                WriteText(
                    value as string
                        ?? (types[i] == FieldType.Words ? Join((string[])value) : ReadableBytes.Show((byte[])value))
                );
            }
            else if (types[i] != FieldType.Rows)
            {
                EndCell(cell.HasValue ? Format(types[i], cell, Room(IsoText.MaxLength)) : 0);
            }
        }
    }

    private static string Join(string[] words) =>
        words switch
        {
            [] => "",
            [var only] => only,
            _ => string.Join(' ', words),
        };

    private static int Format(FieldType type, in Cell cell, Span<byte> span) =>
        type switch
        {
            FieldType.Number => IsoText.FormatExact(cell.Number, span),
            FieldType.Time => IsoText.FormatTime(cell.Time, span),
            FieldType.Date => cell.Date.TryFormat(span, out var length, "O", null) ? length : 0,
            FieldType.Flag => Utf8Formatter.TryFormat(cell.Integer != 0, span, out var length, 'l') ? length : 0,
            _ => Utf8Formatter.TryFormat(cell.Integer, span, out var length) ? length : 0,
        };

    private void WriteText(string text)
    {
        // Most text is a short word or id.
        if (text is not ['-', ..] && !text.AsSpan().ContainsAnyExcept(Plain))
        {
            Ascii.FromUtf16(text, Room(text.Length), out var length);
            EndCell(length);
            return;
        }

        text = LooksLikeFormula(text) ? "'" + text : text;
        text = text.AsSpan().ContainsAny(NeedQuotes)
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
        EndCell(Encoding.UTF8.GetBytes(text, Room(3 * text.Length)));
    }

    /// <summary>For a cell and the comma after it.</summary>
    private Span<byte> Room(int bytes)
    {
        if (_length + bytes >= _buffer.Length)
        {
            Array.Resize(ref _buffer, 2 * (_length + bytes));
        }

        return _buffer.AsSpan(_length);
    }

    private void EndCell(int bytes)
    {
        Room(bytes)[bytes] = (byte)',';
        _length += bytes + 1;
    }

    private void EndLine()
    {
        _buffer[_length - 1] = (byte)'\n';
        if (_length >= FlushBytes)
        {
            Flush();
        }
    }
}

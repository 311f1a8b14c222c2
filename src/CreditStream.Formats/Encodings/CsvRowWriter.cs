using System.Buffers;
using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Text;
using CreditStream.Formats.Rows;

namespace CreditStream.Formats.Encodings;

/// <summary>
/// Writes rows as RFC 4180 CSV in UTF-8, one column for each field that is not a list of rows. A list of
/// words is joined by spaces. Text that a spreadsheet would run as a formula gets a leading apostrophe.
/// </summary>
internal sealed class CsvRowWriter
{
    /// <summary>
    /// With the slack, this keeps the buffer below the size at which it would go to the large object heap.
    /// </summary>
    private const int FlushBytes = 60_000;

    /// <summary>Room for the line that passes <see cref="FlushBytes"/>. A longer one makes the buffer grow.</summary>
    private const int SlackBytes = 4096;

    private const int MaxUtf8BytesPerChar = 3;

    private static readonly SearchValues<char> PlainCharacters = SearchValues.Create(
        "-0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz"
    );

    /// <summary>Semicolons and tabs are among them because some spreadsheets take those as separators.</summary>
    private static readonly SearchValues<char> QuotedCharacters = SearchValues.Create(",;\t\"\r\n");

    private readonly Stream _stream;
    private readonly bool _isExact;
    private byte[] _buffer = new byte[FlushBytes + SlackBytes];
    private int _length;

    /// <param name="stream">Stays open.</param>
    /// <param name="columns">The header.</param>
    /// <param name="exact">Whether numbers keep every digit, as inputs must, instead of eight decimals.</param>
    public CsvRowWriter(Stream stream, IEnumerable<string> columns, bool exact = false)
    {
        _stream = stream;
        _isExact = exact;
        Write(columns);
    }

    public static IEnumerable<string> Columns(Layout layout) =>
        layout.Fields.Where(field => field.Type != FieldType.Rows).Select(field => field.Name);

    /// <summary>The columns of <see cref="WriteExpanded"/>.</summary>
    public static IEnumerable<string> ExpandedColumns(Layout layout)
    {
        var itemLayout = layout.Fields[^1].Item!;
        return Columns(layout).Concat(Columns(itemLayout));
    }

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

    /// <summary>For a row that ends in a list, such as a curve. It writes one line for each item.</summary>
    public void WriteExpanded(Row row)
    {
        var list = row.Layout.Fields[^1];
        foreach (var item in row.Items(list))
        {
            WriteCells(row);
            WriteCells(item);
            EndLine();
        }
    }

    public void Flush()
    {
        _stream.Write(_buffer, 0, _length);
        _length = 0;
    }

    private static string TextOf(object reference, FieldType type)
    {
        if (reference is string text)
        {
            return text;
        }

        return type == FieldType.Words ? Join((string[])reference) : ReadableBytes.Show((byte[])reference);
    }

    /// <summary>Most lists have one word or none, and those need no new string.</summary>
    private static string Join(string[] words) =>
        words switch
        {
            [] => "",
            [var only] => only,
            _ => string.Join(' ', words),
        };

    /// <returns>The count of bytes written.</returns>
    private static int Format(in Cell cell, FieldType type, Span<byte> destination) =>
        type switch
        {
            FieldType.Number => DecimalText.FormatExact(cell.Number, destination),
            FieldType.Time => IsoText.FormatTime(cell.Time, destination),
            FieldType.Date => IsoText.FormatDate(cell.Date, destination),
            FieldType.Flag => FormatFlag(cell.Flag, destination),
            _ => FormatWhole(cell.Integer, destination),
        };

    private static int FormatFlag(bool value, Span<byte> destination)
    {
        var word = value ? "true"u8 : "false"u8;
        word.CopyTo(destination);
        return word.Length;
    }

    private static int FormatWhole(long value, Span<byte> destination)
    {
        Utf8Formatter.TryFormat(value, destination, out var length);
        return length;
    }

    /// <summary>Whether text is a word or an id that can be written as it is. Most text is.</summary>
    private static bool IsPlain(string text) =>
        !text.StartsWith('-') && !text.AsSpan().ContainsAnyExcept(PlainCharacters);

    private static string Escape(string text)
    {
        var harmless = LooksLikeFormula(text) ? "'" + text : text;
        if (!harmless.AsSpan().ContainsAny(QuotedCharacters))
        {
            return harmless;
        }

        var withDoubledQuotes = harmless.Replace("\"", "\"\"", StringComparison.Ordinal);
        return $"\"{withDoubledQuotes}\"";
    }

    private void WriteCells(Row row)
    {
        var types = row.Layout.Types;
        var cells = row.Cells;
        for (var i = 0; i < types.Length; i++)
        {
            var type = types[i];
            ref readonly var cell = ref cells[i];
            if (type == FieldType.Number && !_isExact)
            {
                WriteRoundedNumber(cell);
            }
            else if (cell.Reference is { } reference)
            {
                WriteText(TextOf(reference, type));
            }
            else if (type != FieldType.Rows)
            {
                var length = cell.HasValue ? Format(cell, type, Room(IsoText.MaxLength)) : 0;
                EndCell(length);
            }
        }
    }

    /// <summary>
    /// Most cells of a result are these, so they are written in the loop itself, with one check for room.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteRoundedNumber(in Cell cell)
    {
        var room = Room(DecimalText.MaxLength);
        var length = cell.HasValue ? DecimalText.FormatRounded(cell.Number, room) : 0;
        room[length] = (byte)',';
        _length += length + 1;
    }

    private void WriteText(string text)
    {
        if (IsPlain(text))
        {
            Ascii.FromUtf16(text, Room(text.Length), out var asciiLength);
            EndCell(asciiLength);
            return;
        }

        var escaped = Escape(text);
        var length = Encoding.UTF8.GetBytes(escaped, Room(MaxUtf8BytesPerChar * escaped.Length));
        EndCell(length);
    }

    /// <summary>The rest of the buffer, with room for a cell of so many bytes and the comma after it.</summary>
    private Span<byte> Room(int bytes)
    {
        if (_length + bytes >= _buffer.Length)
        {
            Array.Resize(ref _buffer, 2 * (_length + bytes));
        }

        return _buffer.AsSpan(_length);
    }

    private void EndCell(int cellLength)
    {
        Room(cellLength)[cellLength] = (byte)',';
        _length += cellLength + 1;
    }

    /// <summary>The line's end takes the place of its last cell's comma.</summary>
    private void EndLine()
    {
        _buffer[_length - 1] = (byte)'\n';
        if (_length >= FlushBytes)
        {
            Flush();
        }
    }
}

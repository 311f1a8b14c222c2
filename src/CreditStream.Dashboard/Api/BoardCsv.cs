using System.Text;
using CreditStream.Formats.Encodings;
using CreditStream.Formats.Rows;

namespace CreditStream.Dashboard.Api;

/// <summary>Writes parts of the board as CSV files. Callers hold the board's lock.</summary>
internal static class BoardCsv
{
    public static byte[] ToBytes<T>(Layout layout, IEnumerable<T> items, Func<Row, T, Row> fill)
    {
        using var file = new MemoryStream();

        // The byte-order mark makes Excel read names as UTF-8.
        file.Write(Encoding.UTF8.Preamble);

        var csv = new CsvRowWriter(file, CsvRowWriter.Columns(layout));
        var row = new Row(layout);
        foreach (var item in items)
        {
            csv.Write(fill(row, item));
        }

        csv.Flush();
        return file.ToArray();
    }
}

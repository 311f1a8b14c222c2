using System.Globalization;
using ClosedXML.Excel;

namespace CreditStream.Tests.Files;

internal static class Workbooks
{
    /// <summary>A workbook whose numbers and dates are typed cells.</summary>
    public static byte[] Of(params (string Title, string[][] Rows)[] sheets)
    {
        using var book = new XLWorkbook();
        foreach (var (title, rows) in sheets)
        {
            var sheet = book.AddWorksheet(title);
            foreach (var (line, row) in rows.Index())
            {
                foreach (var (column, text) in row.Index())
                {
                    sheet.Cell(line + 1, column + 1).Value = ValueOf(text);
                }
            }
        }

        using var stream = new MemoryStream();
        book.SaveAs(stream);
        return stream.ToArray();
    }

    /// <summary>The same from text, in which a bar stands for a new line.</summary>
    public static byte[] Of(params (string Title, string Text)[] sheets) =>
        Of([.. sheets.Select(sheet => (sheet.Title, sheet.Text.Split('|').Select(line => line.Split(',')).ToArray()))]);

    private static XLCellValue ValueOf(string text)
    {
        if (double.TryParse(text, CultureInfo.InvariantCulture, out var number))
        {
            return number;
        }

        return DateOnly.TryParseExact(text, "O", out var date) ? date.ToDateTime(default) : text;
    }
}

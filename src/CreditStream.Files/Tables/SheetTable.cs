using System.Globalization;
using System.IO.Compression;
using ExcelDataReader;

namespace CreditStream.Files;

/// <summary>One sheet of a workbook, read by ExcelDataReader. Typed cells become text that leaves nothing to guess.</summary>
internal sealed class SheetTable : Table
{
    private const long MaxUnpackedBytes = 1L << 30;

    private readonly IExcelDataReader _reader;
    private readonly string _name;
    private string[] _cells = [];
    private long _line;

    private SheetTable(IExcelDataReader reader, string name) => (_reader, _name) = (reader, name);

    public override long Line => _line;

    public override int Count => _cells.Length;

    public override string Original => string.Join(',', _cells);

    public override ReadOnlySpan<char> this[int column] => _cells[column].AsSpan().Trim();

    /// <summary>Null when the workbook has no such sheet.</summary>
    public static SheetTable? Open(string path, int sheet)
    {
        var (name, file) = (
            Path.GetFileName(path),
            new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite)
        );
        SheetTable? table = null;
        try
        {
            return table = Guarded(name, () =>
            {
                CheckSize(file, name);
                var reader = ExcelReaderFactory.CreateReader(file);
                return sheet < reader.ResultsCount && Enumerable.Range(0, sheet).All(_ => reader.NextResult())
                    ? new SheetTable(reader, name)
                    : null;
            });
        }
        finally
        {
            if (table is null)
            {
                file.Dispose();
            }
        }
    }

    public override void Dispose() => _reader.Dispose();

    protected override bool Advance() => Guarded(_name, () =>
        {
            if (!_reader.Read())
            {
                return false;
            }

            (_line, _cells) = (_line + 1, [.. Enumerable.Range(0, _reader.FieldCount).Select(Text)]);
            Problem =
                _cells.Sum(cell => cell.Length) > LineGuard.MaxLineChars
                    ? Problem.OverLimit("the row has too many characters", LineGuard.MaxLineChars)
                    : null;
            return true;
        });

    private static void CheckSize(FileStream file, string name)
    {
        if (file.ReadByte() == 'P')
        {
            using var archive = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
            if (
                archive.Entries.Sum(entry => (double)entry.Length) is var size
                && size > Math.Clamp(Inflated.MaxRatio * file.Length, Inflated.FreeBytes, MaxUnpackedBytes)
            )
            {
                throw new BadFileException(
                    $"{name} unpacks to {size / (1 << 20):N0} MiB; expected at most {Inflated.MaxRatio} times its size and {MaxUnpackedBytes >> 30} GiB"
                );
            }
        }

        file.Position = 0;
    }

    /// <summary>A damaged workbook can fail the library in any number of ways.</summary>
    private static T Guarded<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is not BadFileException)
        {
            throw new BadFileException(
                $"{name} cannot be read ({e.Message}); expected an Excel workbook with no password",
                e
            );
        }
    }

    private string Text(int column) =>
        _reader.GetValue(column) switch
        {
            null => "",
            DateTime time => time.ToString(
                time.TimeOfDay == default ? "yyyy-MM-dd"
                    : time.Year < 1901 ? "HH:mm:ss.FFF"
                    : "yyyy-MM-dd HH:mm:ss.FFF",
                CultureInfo.InvariantCulture
            ),
            double number when IsPercent(column) && Math.Abs(number) < 1e12 => Unambiguous(
                (double)((decimal)number * 100)
            ) + "%",
            double number => Unambiguous(number),
            var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
        };

    /// <summary>A percent format shows a hundred times the value, unless its sign is quoted or escaped.</summary>
    private bool IsPercent(int column) =>
        _reader.GetNumberFormatString(column) is { } format
        && format.IndexOf('%', StringComparison.Ordinal) is > 0 and var at
        && format[at - 1] is not ('"' or '\\');

    /// <summary>1.234 could be read as a thousand and more, and 1.2340 cannot.</summary>
    private static string Unambiguous(double number) =>
        number.ToString("R", CultureInfo.InvariantCulture) is var text
        && text is [.., '.', >= '0' and <= '9', _, _]
        && !text.Contains('E', StringComparison.Ordinal)
            ? text + "0"
            : text;
}

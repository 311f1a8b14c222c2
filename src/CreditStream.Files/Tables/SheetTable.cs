using System.IO.Compression;
using ExcelDataReader;

namespace CreditStream.Files.Tables;

/// <summary>One sheet of a workbook, read by the ExcelDataReader library.</summary>
internal sealed class SheetTable : Table
{
    private readonly IExcelDataReader _reader;
    private readonly string _fileName;
    private string[] _cells = [];
    private long _line;

    private SheetTable(IExcelDataReader reader, string fileName)
    {
        _reader = reader;
        _fileName = fileName;
    }

    public override long Line => _line;

    public override int CellCount => _cells.Length;

    public override string Original => string.Join(',', _cells);

    /// <summary>A workbook's #N/A is an error value, which the library gives as an empty cell.</summary>
    public override bool GivesErrorsAsEmptyCells => true;

    public override ReadOnlySpan<char> this[int column] => _cells[column].AsSpan().Trim();

    /// <summary>The names of a workbook's sheets. There is at least one.</summary>
    public static List<string> Titles(string path)
    {
        List<string> titles = [];
        using var reader = OpenWorkbook(path, reader =>
        {
            do
            {
                titles.Add(reader.Name);
            } while (reader.NextResult());
        });
        return titles;
    }

    /// <summary>Opens a sheet, counted from 0.</summary>
    public static SheetTable Open(string path, int sheet)
    {
        var reader = OpenWorkbook(path, reader =>
        {
            for (var skipped = 0; skipped < sheet; skipped++)
            {
                reader.NextResult();
            }
        });
        return new SheetTable(reader, Path.GetFileName(path));
    }

    public override void Dispose() => _reader.Dispose();

    protected override bool TryAdvance()
    {
        try
        {
            return TryReadRow();
        }
        catch (Exception e)
        {
            throw Unreadable(_fileName, e);
        }
    }

    private static void CheckUnpackedSize(FileStream file, string fileName)
    {
        // An .xlsx file is a zip archive, which starts with "PK". An .xls file is not compressed.
        var firstByte = file.ReadByte();
        if (firstByte == 'P')
        {
            using var archive = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);

            // The sizes are only what the archive claims, so their sum could overflow a whole number.
            var unpackedBytes = archive.Entries.Sum(entry => (double)entry.Length);
            if (unpackedBytes > UnpackLimit.Workbook.AllowedBytes(file.Length))
            {
                var mebibytes = unpackedBytes / UnpackLimit.BytesPerMiB;
                throw new BadFileException(
                    $"{fileName} unpacks to {mebibytes:N0} MiB; expected {UnpackLimit.Workbook.Description}"
                );
            }
        }

        file.Position = 0;
    }

    /// <summary>The reader closes the file when it is disposed of.</summary>
    private static IExcelDataReader OpenWorkbook(string path, Action<IExcelDataReader> prepare)
    {
        var fileName = Path.GetFileName(path);
        var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        try
        {
            CheckUnpackedSize(file, fileName);
            var reader = ExcelReaderFactory.CreateReader(file);
            prepare(reader);
            return reader;
        }
        catch (Exception e)
        {
            file.Dispose();
            throw e as BadFileException ?? Unreadable(fileName, e);
        }
    }

    /// <summary>A damaged workbook can fail the library with any type of exception.</summary>
    private static BadFileException Unreadable(string fileName, Exception cause) =>
        new($"{fileName} cannot be read ({cause.Message}); expected an Excel workbook with no password", cause);

    private bool TryReadRow()
    {
        if (!_reader.Read())
        {
            return false;
        }

        _line++;
        _cells = new string[_reader.FieldCount];
        for (var column = 0; column < _cells.Length; column++)
        {
            _cells[column] = SheetCellText.Of(_reader, column);
        }

        var isTooLong = _cells.Sum(cell => cell.Length) > MaxRowChars;
        Problem = isTooLong ? Problem.OverLimit("the row has too many characters", MaxRowChars) : null;
        return true;
    }
}

using System.Text;
using CreditStream.Files.Cells;

namespace CreditStream.Files.Tables;

/// <summary>Opens a file as a workbook or as delimited text. Its content, not its name, says which it is.</summary>
internal static class TableFile
{
    private const int MaxSheets = 256;
    private const string CommonSeparators = ",;\t|";

    /// <summary>This many bytes at the start of a file tell its format.</summary>
    private const int SignatureBytes = 4;

    static TableFile()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

        // Without this, a gzip download that was cut short reads as a shorter file.
        AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);
    }

    /// <summary>The encoding with a name such as windows-1251, cp1251 or 1251, or null.</summary>
    public static Encoding? EncodingNamed(string name)
    {
        var withoutPrefix = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
        try
        {
            return int.TryParse(withoutPrefix, out var codePage)
                ? Encoding.GetEncoding(codePage)
                : Encoding.GetEncoding(name);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>A workbook's sheets, or a text file as one sheet.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="notes">Where assumptions are noted.</param>
    /// <param name="scoreHeader">How much a row looks like the header, which shows the separator.</param>
    public static List<Sheet> Sheets(string path, ReadOptions options, Notes notes, Func<string[], int> scoreHeader)
    {
        var signature = ReadSignature(path);
        if (IsWorkbook(signature))
        {
            return SheetsOfWorkbook(path);
        }

        var text = new TextFile(path, IsGzip(signature), options.Encoding, notes);
        var splits = CommonSeparators.Select(separator => new Sheet(Path.GetFileName(path), () =>
            new CsvTable(text.Open(), separator)
        )
        {
            Separator = separator,
        });

        // A wide table's header may have no known name, but only the right separator sets its dates apart.
        return [splits.MaxBy(sheet => (new TableSource(sheet, scoreHeader).Score, CountRowsWithDate(sheet)))!];
    }

    private static List<Sheet> SheetsOfWorkbook(string path)
    {
        var fileName = Path.GetFileName(path);
        var titles = SheetTable.Titles(path);
        if (titles.Count > MaxSheets)
        {
            throw new BadFileException($"{fileName} has {titles.Count:N0} sheets; the limit is {MaxSheets}");
        }

        var sheets = titles.Select(
            (title, index) =>
                new Sheet(fileName, () => SheetTable.Open(path, index))
                {
                    Title = title,
                    IsOneOfSeveral = titles.Count > 1,
                }
        );
        return [.. sheets];
    }

    private static int CountRowsWithDate(Sheet sheet) =>
        sheet.Top.Count(cells => cells.Length > 1 && cells.Any(cell => DateText.IsWrittenAsDate(cell)));

    private static byte[] ReadSignature(string path)
    {
        var signature = new byte[SignatureBytes];
        using var file = File.OpenRead(path);
        file.ReadAtLeast(signature, signature.Length, throwOnEndOfStream: false);
        return signature;
    }

    private static bool IsGzip(byte[] signature) => signature is [0x1F, 0x8B, ..];

    private static bool IsWorkbook(byte[] signature)
    {
        var isXlsx = signature is [(byte)'P', (byte)'K', 3, 4];
        var isXls = signature is [0xD0, 0xCF, 0x11, 0xE0];
        return isXlsx || isXls;
    }
}

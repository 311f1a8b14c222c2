using System.IO.Compression;
using System.Text;

namespace CreditStream.Files;

/// <summary>A file's table, wherever it is: under a title, between any common separator, on any sheet, in any encoding, gzipped or not.</summary>
internal sealed class TableSource
{
    private const int MaxTitleRows = 50,
        MaxSheets = 50;

    private readonly string _path;
    private readonly ReadOptions _options;
    private readonly Notes _notes;
    private readonly bool _isGzip;
    private readonly int _sheet = -1;
    private readonly int _rowsToSkip;

    static TableSource()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

        // Without this a download that was cut short reads as a shorter file.
        AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);
    }

    /// <param name="path">The file. Its content, not its name, says what kind it is.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="notes">Where assumptions are noted.</param>
    /// <param name="score">How much a row looks like the header. The first of the best is taken.</param>
    public TableSource(string path, ReadOptions options, Notes notes, Func<string[], int> score)
    {
        (_path, _options, _notes, Name) = (path, options, notes, Path.GetFileName(path));
        var magic = new byte[4];
        using (var file = File.OpenRead(path))
        {
            file.ReadAtLeast(magic, magic.Length, throwOnEndOfStream: false);
        }

        _isGzip = magic is [0x1F, 0x8B, ..];
        var isWorkbook = magic is [(byte)'P', (byte)'K', 3, 4] or [0xD0, 0xCF, 0x11, 0xE0];
        var best = -1;
        foreach (
            var (sheet, separator) in isWorkbook
                ? Enumerable.Range(0, MaxSheets).Select(sheet => (sheet, '\0'))
                : ",;\t|".Select(separator => (-1, separator))
        )
        {
            using var table = Open(sheet, separator);
            for (var row = 1; row <= MaxTitleRows && table?.Next() == true; row++)
            {
                if (table.Problem is { Reason: RejectionReason.LimitExceeded } problem && best < 0)
                {
                    throw new BadFileException($"{Name} line {table.Line}: {problem.Detail}");
                }

                if (table.Cells() is var cells && score(cells) is var points && points > best)
                {
                    (best, Header, _sheet, Separator, _rowsToSkip) = (points, cells, sheet, separator, row);
                }
            }

            if (table is null)
            {
                break;
            }
        }
    }

    public string Name { get; }

    /// <summary>Empty when the file is.</summary>
    public string[] Header { get; } = [];

    /// <summary>For messages, with the file's own separator.</summary>
    public string ShownHeader => Problem.Show(string.Join(Separator is '\0' or '\t' ? ',' : Separator, Header));

    /// <summary>Zero for a workbook.</summary>
    public char Separator { get; } = ',';

    public static Encoding? EncodingNamed(string name)
    {
        var bare = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
        try
        {
            return int.TryParse(bare, out var page) ? Encoding.GetEncoding(page) : Encoding.GetEncoding(name);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>A new pass over the rows below the header.</summary>
    public Table OpenRows()
    {
        var table = Open(_sheet, Separator)!;
        for (var skipped = 0; skipped < _rowsToSkip; skipped++)
        {
            table.Next();
        }

        return table;
    }

    private Table? Open(int sheet, char separator) =>
        sheet >= 0 ? SheetTable.Open(_path, sheet) : new CsvTable(OpenText(), separator);

    private Stream OpenBytes()
    {
        // Excel keeps a file open for writing while it shows it.
        var file = new FileStream(_path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 0);
        return _isGzip ? new Inflated(new GZipStream(file, CompressionMode.Decompress), file, Name) : file;
    }

    private StreamReader OpenText()
    {
        var start = new byte[2];
        using (var bytes = OpenBytes())
        {
            bytes.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        }

        var encoding = _options.Encoding
            ?? start switch
            {
                [> 0, 0] => Encoding.Unicode,
                [0, > 0] => Encoding.BigEndianUnicode,
                _ => Encoding.GetEncoding(
                    "utf-8",
                    EncoderFallback.ReplacementFallback,
                    new WesternFallback(() =>
                        _notes.Add(
                            $"{Name} is not all UTF-8; the rest was read as Windows-1252. If names look wrong, give --encoding."
                        )
                    )
                ),
            };
        return new StreamReader(OpenBytes(), encoding, detectEncodingFromByteOrderMarks: true, bufferSize: 1 << 16);
    }
}

using System.Text;

namespace CreditStream.Files.Tables;

/// <summary>Finds a file's table: under a title, between any common separator, or on any sheet of a workbook.</summary>
internal sealed class TableSource
{
    // These bound the search for the header, so that a wrong file is refused without being read through.
    private const int MaxRowsSearched = 50;
    private const int MaxSheetsSearched = 50;

    private const string CommonSeparators = ",;\t|";
    private const char NoSeparator = '\0';

    /// <summary>This many bytes at the start of a file tell its format.</summary>
    private const int SignatureBytes = 4;

    private readonly string _path;

    /// <summary>Null for a workbook.</summary>
    private readonly TextFile? _text;

    /// <summary>Null when the file is empty.</summary>
    private readonly HeaderRow? _header;

    static TableSource()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

        // Without this, a gzip download that was cut short reads as a shorter file.
        AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);
    }

    /// <param name="path">The file. Its content, not its name, says what format it is in.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="notes">Where assumptions are noted.</param>
    /// <param name="scoreHeader">How much a row looks like the header. The first of the best rows is taken.</param>
    public TableSource(string path, ReadOptions options, Notes notes, Func<string[], int> scoreHeader)
    {
        _path = path;
        Name = Path.GetFileName(path);

        var signature = ReadSignature(path);
        if (!IsWorkbook(signature))
        {
            _text = new TextFile(path, IsGzip(signature), options.Encoding, notes);
        }

        _header = FindHeader(scoreHeader);
    }

    public string Name { get; }

    /// <summary>The header's cells as written. Empty when the file is.</summary>
    public string[] Header => _header?.Cells ?? [];

    /// <summary>The header for messages, with the file's own separator if that can be seen.</summary>
    public string ShownHeader
    {
        get
        {
            var separator = Chosen.Separator is NoSeparator or '\t' ? ',' : Chosen.Separator;
            return Problem.Show(string.Join(separator, Header));
        }
    }

    public bool IsCommaSeparated => Chosen.Separator == ',';

    private Candidate Chosen => _header?.Candidate ?? new Candidate(Sheet: 0, ',');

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

    /// <summary>Starts a new pass over the rows below the header. The file must not be empty.</summary>
    public Table OpenRows()
    {
        var table = Open(Chosen)!;
        for (var skipped = 0; skipped < _header!.RowNumber; skipped++)
        {
            table.Next();
        }

        return table;
    }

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

    private HeaderRow? FindHeader(Func<string[], int> scoreHeader)
    {
        HeaderRow? best = null;
        foreach (var candidate in Candidates())
        {
            using var table = Open(candidate);
            if (table is null)
            {
                break;
            }

            for (var rowNumber = 1; rowNumber <= MaxRowsSearched; rowNumber++)
            {
                if (!table.Next())
                {
                    break;
                }

                // A file whose very first row is too long is no table, and is not worth reading again.
                if (best is null && table.Problem is { Reason: RejectionReason.LimitExceeded } problem)
                {
                    throw new BadFileException($"{Name} line {table.Line}: {problem.Detail}");
                }

                var cells = table.Cells();
                var score = scoreHeader(cells);
                if (best is null || score > best.Score)
                {
                    best = new HeaderRow(candidate, rowNumber, cells, score);
                }
            }
        }

        return best;
    }

    private IEnumerable<Candidate> Candidates() =>
        _text is null
            ? Enumerable.Range(0, MaxSheetsSearched).Select(sheet => new Candidate(sheet, NoSeparator))
            : CommonSeparators.Select(separator => new Candidate(Sheet: 0, separator));

    /// <summary>Null past a workbook's last sheet.</summary>
    private Table? Open(Candidate candidate) =>
        _text is null ? SheetTable.Open(_path, candidate.Sheet) : new CsvTable(_text.Open(), candidate.Separator);

    /// <summary>One way to see the file as a table: a sheet of a workbook, or text split at a separator.</summary>
    private readonly record struct Candidate(int Sheet, char Separator);

    /// <summary>A row that may be the header. Its number counts from 1, and leaves out empty rows.</summary>
    private sealed record HeaderRow(Candidate Candidate, int RowNumber, string[] Cells, int Score);
}

using System.Globalization;
using CreditStream.Files.Cells;
using CreditStream.Files.Columns;
using CreditStream.Files.Inputs;
using CreditStream.Files.Markets;
using CreditStream.Formats.Mappings;

namespace CreditStream.Files.Wide;

/// <summary>One row of a wide table's header, read for the columns that hold numbers.</summary>
internal sealed class HeaderRow
{
    private readonly FileKind _kind;
    private readonly Dictionary<int, string> _texts = [];
    private readonly Dictionary<int, SeriesLabel> _labels = [];

    /// <param name="cells">The row.</param>
    /// <param name="isLast">
    /// Whether the numbers come next. In any other row, a cell runs on over the empty ones after it.
    /// </param>
    /// <param name="columns">The columns that hold numbers.</param>
    /// <param name="kind">The kind of file.</param>
    /// <param name="options">The user's answers.</param>
    public HeaderRow(string[] cells, bool isLast, List<int> columns, FileKind kind, ReadOptions options)
    {
        _kind = kind;
        Cells = cells;
        IsTitle = !isLast && cells.Skip(1).All(cell => cell == "");

        var texts = new string[columns.LastOrDefault() + 1];
        for (var column = 0; column < texts.Length; column++)
        {
            var own = options.Rename(HeaderBlock.CellOf(cells, column));
            var runsOn = own == "" && !isLast && column > 0 && (column > 1 || !IsRowHeading(cells[0]));
            texts[column] = runsOn ? texts[column - 1] : own;
        }

        var unit = TenorUnitOf(cells, [.. columns.Select(column => texts[column])]);
        foreach (var column in columns)
        {
            _texts[column] = texts[column];
            _labels[column] = LabelParser.Parse(unit is null ? texts[column] : $"{texts[column]} {unit}", kind);
        }

        var quoteHeaders = kind.Columns.Where(column => column.HoldsQuote).SelectMany(column => column.Headers);
        NamesFields = new HeaderNames([.. _texts.Values]).FindFirst(quoteHeaders) is not null;
        var named = _labels.Values.Where(label => label.Name is not null).Distinct().ToList();
        NameCount = NamesFields ? 0 : named.Count;
        HasIsins = named.Exists(label => BondIdMatcher.LooksLikeIsin(label.Name!));
    }

    public string[] Cells { get; }

    /// <summary>Whether only its first cell has text.</summary>
    public bool IsTitle { get; }

    /// <summary>Whether it says what each column measures, as PX_BID does.</summary>
    public bool NamesFields { get; }

    /// <summary>How many columns it would tell apart as the row of names.</summary>
    public int NameCount { get; }

    public bool HasIsins { get; }

    public string TextOf(int column) => _texts[column];

    /// <summary>What a cell says, if this is not the row of names.</summary>
    public SeriesLabel LabelOf(int column) =>
        _labels[column].Name is null ? _labels[column] : LabelParser.Describe(_texts[column], _kind);

    /// <summary>What a cell says, if this is the row of names. Among names, even 3M or OPEN is one.</summary>
    public SeriesLabel NamedLabelOf(int column)
    {
        var text = _texts[column];
        var isTicker =
            _labels[column] is { Name: null, Time: null }
            && text != ""
            && text.All(char.IsAsciiLetterOrDigit)
            && !text.Any(char.IsLower);
        return isTicker ? new SeriesLabel { Name = text } : _labels[column];
    }

    public bool HasUnknownWords(int column)
    {
        var name = _labels[column].Name;
        return name is not null
            && !CellText.IsCurrency(name)
            && BondWords.SeniorityOf(name) is null
            && !IsQuoteHeader(_texts[column]);
    }

    private static bool IsRowHeading(string cell) =>
        Synonyms.Squash(cell)
            is "name"
                or "code"
                or "ticker"
                or "security"
                or "isin"
                or "date"
                or "dates"
                or "currency";

    /// <summary>The unit of a row of tenors that are bare numbers, or null for any other row.</summary>
    private static string? TenorUnitOf(string[] cells, string[] texts)
    {
        List<double> numbers = [];
        foreach (var text in texts)
        {
            if (
                !double.TryParse(
                    text.Replace(',', '.'),
                    NumberStyles.AllowDecimalPoint,
                    CultureInfo.InvariantCulture,
                    out var number
                )
            )
            {
                return null;
            }

            numbers.Add(number);
        }

        return numbers.Count == 0 ? null : TenorUnits.UnitIn(cells[0]) ?? TenorUnits.UnitOf(numbers);
    }

    private bool IsQuoteHeader(string text) =>
        new HeaderNames([text]).FindFirst(
            _kind.Columns.Where(column => column.HoldsQuote).SelectMany(column => column.Headers)
        )
            is not null;
}

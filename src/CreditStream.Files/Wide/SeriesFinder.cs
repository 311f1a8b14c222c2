using CreditStream.Files.Columns;
using CreditStream.Files.Inputs;
using CreditStream.Files.Kinds;
using CreditStream.Files.Tables;
using CreditStream.Formats.Mappings;

namespace CreditStream.Files.Wide;

/// <summary>One column of numbers in a wide table.</summary>
/// <param name="Column">Its place in a row.</param>
/// <param name="Header">Its header cells as written, for messages.</param>
/// <param name="Label">What they say.</param>
/// <param name="Instrument">What it quotes, going by its label and by the values that the user gives.</param>
/// <param name="DateColumn">The place of its dates, or null if it has none.</param>
internal sealed record Series(int Column, string Header, SeriesLabel Label, SeriesLabel Instrument, int? DateColumn);

/// <summary>Tells a wide table's columns of quotes from its other columns, and reads their headers.</summary>
internal sealed class SeriesFinder
{
    private readonly Sheet _sheet;
    private readonly HeaderBlock _block;
    private readonly FileKind _kind;
    private readonly ReadOptions _options;
    private readonly List<int> _candidates;

    public SeriesFinder(Sheet sheet, HeaderBlock block, FileKind kind, ReadOptions options)
    {
        _sheet = sheet;
        _block = block;
        _kind = kind;
        _options = options;

        var columns = Enumerable.Range(0, block.Width).Where(column => !IsIgnored(column)).ToList();
        var dated = columns.FindAll(block.HoldsDates);

        // Bloomberg can give each security its own column of dates.
        var timeHeaders = CommonColumns.Time.Headers.Append("").Select(Synonyms.Squash).ToHashSet();
        DateColumns = dated.FindAll(column =>
            column == 0 || timeHeaders.Contains(Synonyms.Squash(LastHeaderOf(column)))
        );

        var keyHeaders = kind
            .Fields.Select(kind.ColumnOf)
            .Where(column => !column.HoldsQuote)
            .SelectMany(column => column.Headers);
        var header = new HeaderNames([
            .. Enumerable.Range(0, block.Width).Select(column => options.Rename(LastHeaderOf(column))),
        ]);
        var keys = header.FindAll(keyHeaders.Concat(options.For(kind).Columns.Values)).Except(DateColumns).ToHashSet();
        _candidates = columns.FindAll(column =>
            !keys.Contains(column) && !dated.Contains(column) && block.HoldsNumbers(column)
        );

        string[] nameFields = ["issuer", "bond_id"];
        var nameHeaders = kind
            .Columns.Where(column => nameFields.Contains(column.FieldName))
            .SelectMany(column => column.Headers);
        var isNameGiven = nameFields.Any(name =>
            options.For(kind).Values.ContainsKey(name) || options.For(kind).Columns.ContainsKey(name)
        );
        NeedsNames = kind.Sides is not null && !isNameGiven && !header.FindAll(nameHeaders).Any(keys.Contains);
    }

    public List<int> DateColumns { get; }

    /// <summary>Whether only the headers can say which issuer or bond a number belongs to.</summary>
    public bool NeedsNames { get; }

    /// <summary>A column's lowest header cell that is not empty.</summary>
    public string HeaderOf(int column) =>
        _block.Rows.Select(row => HeaderBlock.CellOf(row, column)).LastOrDefault(cell => cell != "") ?? "";

    public List<Series> Find()
    {
        var headed = _candidates.FindAll(column => HeaderOf(column) != "");
        var rows = _block.Rows.ConvertAll(row => new HeaderRow(row, row == _block.Rows[^1], headed, _kind, _options));
        var titles = rows.Where(row => row.IsTitle).Select(row => row.Cells);
        var surroundings = LabelParser.Surroundings(_sheet, titles, _kind);
        if (_kind.Sides is null && _block.Rows.Exists(RateTickers.AreTreasuryHeaders))
        {
            surroundings = surroundings.Or(new SeriesLabel { Currency = "USD", Curve = CurveKind.Benchmark });
        }

        // Of rows that name as many columns, the upper one has the names and the lower one a vendor's codes.
        var nameRow = NeedsNames
            ? rows.Where(row => row.NameCount > 0).MaxBy(row => (row.HasIsins, row.NameCount, !row.IsTitle))
            : null;
        var describing = rows.Where(row => row != nameRow && !row.IsTitle).Reverse().ToList();
        var series = headed.Select(column => SeriesAt(column, nameRow, describing, surroundings)).OfType<Series>();
        return KeepOwnKind([.. series]);
    }

    /// <summary>Leaves out the bond yields in a table of CDS, and the CDS in a table of bonds.</summary>
    private List<Series> KeepOwnKind(List<Series> all)
    {
        var wantsCds = _kind.Layout.Find("spread_bp") is not null;
        var isMixed = all.Exists(series => series.Label.SaysCds) && all.Exists(series => !series.Label.SaysCds);
        var ofOwnKind = isMixed ? all.FindAll(series => series.Label.SaysCds == wantsCds) : all;
        return wantsCds ? ofOwnKind.FindAll(series => series.Label.QuoteType != QuoteType.Yield) : ofOwnKind;
    }

    /// <summary>The user's values are added, so that a header which says less is still seen as a rival.</summary>
    private SeriesLabel InstrumentOf(SeriesLabel label)
    {
        var given = _options.For(_kind).Values;
        var isCurveGiven = Vocabulary<CurveKind>.TryParse(given.GetValueOrDefault("curve", ""), out var curve);
        return label.Instrument with
        {
            Currency = label.Currency ?? given.GetValueOrDefault("currency") ?? _options.Currency,
            Curve = isCurveGiven ? curve : label.Curve,
        };
    }

    private string LastHeaderOf(int column) => HeaderBlock.CellOf(_block.Rows[^1], column);

    private bool IsIgnored(int column) =>
        _options.For(_kind).Ignored.Count > 0
        && _block.Rows.Exists(row =>
            HeaderBlock.CellOf(row, column) is not "" and var cell && _options.For(_kind).Ignores(cell)
        );

    /// <summary>Null for a column whose numbers are not quotes.</summary>
    private Series? SeriesAt(int column, HeaderRow? nameRow, List<HeaderRow> describing, SeriesLabel surroundings)
    {
        var label = describing.Aggregate(nameRow?.NamedLabelOf(column) ?? SeriesLabel.None, (soFar, row) =>
            soFar.Or(row.LabelOf(column))
        );
        if (DateColumns.Count > 0)
        {
            // A date above a table that dates its own rows is about the download, whatever its label's language.
            label = label with { Time = null };
        }

        var fieldRows = describing.FindAll(row => row.NamesFields);
        var isOtherField = fieldRows.Count > 0 && fieldRows.TrueForAll(row => row.HasUnknownWords(column));

        // Beside a column of issuers, Rating5y is no quote, although Spread5y is.
        var isOtherName =
            !NeedsNames && _kind.Sides is not null && describing.TrueForAll(row => row.HasUnknownWords(column));
        var saysEnough =
            NeedsNames && nameRow is not null
                ? label.Name is not null
                : label.Tenor is not null || label.Time is not null;
        if (label.IsOtherMeasure || isOtherField || isOtherName || !saysEnough)
        {
            return null;
        }

        var cells = describing
            .Prepend(nameRow)
            .OfType<HeaderRow>()
            .Select(row => row.TextOf(column))
            .Where(text => text != "");
        var dateColumn = DateColumns.Where(each => each < column).Cast<int?>().LastOrDefault()
            ?? DateColumns.Cast<int?>().FirstOrDefault();
        var fullLabel = label.Or(surroundings);
        return new Series(column, string.Join(' ', cells.Take(2)), fullLabel, InstrumentOf(fullLabel), dateColumn);
    }
}

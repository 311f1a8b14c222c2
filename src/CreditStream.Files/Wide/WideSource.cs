using CreditStream.Files.Columns;
using CreditStream.Files.Inputs;
using CreditStream.Files.Tables;
using CreditStream.Formats.Mappings;

namespace CreditStream.Files.Wide;

/// <summary>A wide table, seen as an ordinary one with a row for each instrument in each of its rows.</summary>
internal sealed class WideSource : RowSource
{
    private const int ExamplesShown = 3;

    private readonly HeaderBlock _block;
    private readonly List<SeriesGroup> _groups;
    private readonly WidePlan _plan;

    private WideSource(Sheet sheet, HeaderBlock block, SeriesFinder finder, List<SeriesGroup> groups, FileKind kind)
        : base(sheet)
    {
        _block = block;
        _groups = groups;
        IsByName = finder.NeedsNames;
        SplitsSides = groups.GroupBy(group => group.Instrument).Any(ofOneInstrument => ofOneInstrument.Count() > 1);

        var taken = groups
            .SelectMany(group => group.Members)
            .Select(series => series.Column)
            .Concat(finder.DateColumns);
        var others = Enumerable
            .Range(0, block.Width)
            .Except(taken)
            .Where(column => finder.HeaderOf(column) != "")
            .ToList();
        var otherHeaders = others.ConvertAll(finder.HeaderOf);
        var ownColumns = new HeaderNames([.. otherHeaders]);

        // A column such as Currency says more than a word in a title.
        var fields = kind
            .Fields.Select(kind.ColumnOf)
            .Where(column => groups.Exists(group => group.Cells.ContainsKey(column.FieldName)))
            .Where(column =>
                column.HoldsQuote
                || column.FieldName is "time"
                || groups.Select(group => group.Cells.GetValueOrDefault(column.FieldName)).Distinct().Count() > 1
                || ownColumns.FindFirst(column.Headers) is null
            )
            .Select(column => column.FieldName)
            .ToList();

        // Beside its own fields, the table must not offer a second column of quotes under a known name.
        var quoteHeaders = kind
            .Columns.Where(column => column.HoldsQuote)
            .SelectMany(column => column.Headers)
            .Concat(fields)
            .Select(Synonyms.Squash)
            .ToHashSet();
        Header =
        [
            .. fields,
            .. otherHeaders.Select(name => quoteHeaders.Contains(Synonyms.Squash(name)) ? $"other {name}" : name),
        ];
        _plan = new WidePlan(block.Width, others, [.. groups.Select(group => group.Plan(fields))]);
    }

    public override string[] Header { get; }

    public override IReadOnlyList<string[]> Preamble => _block.Rows[..^1];

    public override string ShownHeader => string.Join(" over ", _block.Rows.TakeLast(ExamplesShown).Select(Sheet.Show));

    /// <summary>
    /// Whether its headers name issuers or bonds. Any sheet of dates and numbers looks like such a table.
    /// </summary>
    public bool IsByName { get; }

    /// <summary>Whether the sides of one instrument have different columns of dates.</summary>
    public bool SplitsSides { get; }

    /// <summary>Each column of quotes, with what it was read as.</summary>
    public IEnumerable<string> Readings => _groups.SelectMany(group => group.Describe());

    public string Summary
    {
        get
        {
            var count = _groups.Sum(group => group.Members.Count);
            var more = count > ExamplesShown ? $"; and {count - ExamplesShown:N0} more" : "";
            return $"{Name} is a wide table: read {string.Join("; ", Readings.Take(ExamplesShown))}{more}.";
        }
    }

    /// <summary>The sheet as a wide table, or null if no header names an instrument.</summary>
    /// <exception cref="BadFileException">Two columns quote the same thing.</exception>
    public static WideSource? TryCreate(TableSource plain, FileKind kind, ReadOptions options)
    {
        if (HeaderBlock.Find(plain) is not { } block)
        {
            return null;
        }

        var finder = new SeriesFinder(plain.Sheet, block, kind, options);
        var series = finder.Find();
        DailyRangeCheck.Run(series, block, kind, plain.Name);
        MergedCurveCheck.Run(series, kind, plain.Name);
        var groups = SeriesGroup.Gather(series, kind, options, plain.Name);
        return groups.Count == 0 ? null : new WideSource(plain.Sheet, block, finder, groups, kind);
    }

    public override Table OpenRows() => new WideTable(Sheet.OpenAfter(_block.RowCount), _plan);
}

using CreditStream.Files.Columns;
using CreditStream.Files.Inputs;
using CreditStream.Files.Rules;
using CreditStream.Formats.Mappings;

namespace CreditStream.Files.Wide;

/// <summary>The columns of a wide table that quote one instrument, such as a bond's bid and its ask.</summary>
internal sealed class SeriesGroup
{
    private readonly Dictionary<string, Series> _byField = [];

    private SeriesGroup(SeriesLabel instrument) => Instrument = instrument;

    public SeriesLabel Instrument { get; }

    public IReadOnlyCollection<Series> Members => _byField.Values;

    /// <summary>Where each field's value comes from, by the field's name.</summary>
    public Dictionary<string, WideCell> Cells { get; } = [];

    /// <exception cref="BadFileException">Two columns quote the same thing.</exception>
    public static List<SeriesGroup> Gather(List<Series> all, FileKind kind, ReadOptions options, string tableName)
    {
        List<SeriesGroup> groups = [];
        foreach (var members in all.GroupBy(series => (series.Instrument, series.DateColumn)))
        {
            var group = new SeriesGroup(members.First().Label.Instrument);
            foreach (var series in Preferred([.. members], kind))
            {
                group.Add(series, kind, tableName);
            }

            if (kind.Columns.Any(column => column.HoldsQuote && group._byField.ContainsKey(column.FieldName)))
            {
                group.AddLabel(kind, options, members.Key.DateColumn);
                groups.Add(group);
            }
        }

        return groups;
    }

    public WideRow Plan(List<string> fields) =>
        new(
            Members.First().Header,
            [.. fields.Select(field => Cells.GetValueOrDefault(field, new WideCell("")))],
            [.. Members.Select(series => series.Column)]
        );

    public IEnumerable<string> Describe()
    {
        var label = Cells
            .Where(cell => cell.Value.Text is not null)
            .Select(cell => $"{cell.Key} {Problem.Show(cell.Value.Text)}");
        var about = string.Join(", ", label);
        return _byField.Select(member => $"{Problem.Show(member.Value.Header)} as the {member.Key} of {about}");
    }

    /// <summary>
    /// A bond's prices come before its yields and spreads, and a stated mid before a last price or a side.
    /// </summary>
    private static IEnumerable<Series> Preferred(List<Series> members, FileKind kind)
    {
        if (kind.Layout.Find("bond_id") is not null)
        {
            var best = members.Min(series => series.Label.QuoteType ?? QuoteType.Price);
            members = members.FindAll(series => (series.Label.QuoteType ?? QuoteType.Price) == best);
        }

        var hasMid = members.Exists(series => series.Label is { Side: Side.Mid, Field: null });
        return members.Where(series =>
            !hasMid
            || series.Label.Side == Side.Mid
            || series.Label.Field is not null
            || (series.Label.Side is not null && kind.Sides is not null)
        );
    }

    private static string? FieldOf(SeriesLabel label, FileKind kind)
    {
        var field = (label.Field, label.Side) switch
        {
            ("upfront_pct", Side.Bid) => "upfront_bid_pct",
            ("upfront_pct", Side.Ask) => "upfront_ask_pct",
            (null, var side) => kind.Sides?.Fields[(int)(side ?? Side.Mid)] ?? "rate_pct",
            (var other, _) => other,
        };
        return kind.Fields.Any(each => each.Name == field) ? field : null;
    }

    private void Add(Series series, FileKind kind, string tableName)
    {
        if (FieldOf(series.Label, kind) is not { } field)
        {
            return;
        }

        if (_byField.TryGetValue(field, out var rival))
        {
            throw new BadFileException(
                $"{tableName}: columns {rival.Column + 1} and {series.Column + 1}, "
                    + $"{Problem.Show(rival.Header)} and {Problem.Show(series.Header)}, "
                    + $"both hold the {field} of one instrument; expected one. "
                    + $"Leave one out with --ignore {kind.Name}=HEADER, or say what it is with --rename HEADER=MEANING."
            );
        }

        _byField[field] = series;
        Cells[field] = new WideCell(Text: null, series.Column);
    }

    /// <summary>
    /// A value that the user gives overrules what the headers seem to say of a curve or a type of quote.
    /// </summary>
    private void AddLabel(FileKind kind, ReadOptions options, int? dateColumn)
    {
        var hasBondIds = kind.Layout.Find("bond_id") is not null;
        var type = hasBondIds
            ? Members.Select(series => series.Label.QuoteType).Max()?.Word()
            : Instrument.RateType?.Word();
        var hasTenor = Instrument.Tenor is not null || options.For(kind).Values.ContainsKey("tenor");
        (string Field, string? Text)[] label =
        [
            ("time", Instrument.Time),
            (hasBondIds && !hasTenor ? "bond_id" : "issuer", Instrument.Name),
            ("currency", Instrument.Currency),
            ("curve", Instrument.Curve?.Word()),
            ("tenor", Instrument.Tenor?.ToString()),
            ("tier", Instrument.Tier),
            ("clause", Instrument.Clause),
            (BondQuoteSides.QuoteTypeField, type),
        ];
        foreach (var (field, text) in label)
        {
            var isOverruled =
                field is "curve" or BondQuoteSides.QuoteTypeField && options.For(kind).Values.ContainsKey(field);
            if (text is not null && !isOverruled && kind.Fields.Any(each => each.Name == field))
            {
                Cells[field] = new WideCell(text);
            }
        }

        if (dateColumn is { } column)
        {
            Cells["time"] = new WideCell(Text: null, column);
        }
    }
}

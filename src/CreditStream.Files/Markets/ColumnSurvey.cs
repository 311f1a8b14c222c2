namespace CreditStream.Files;

/// <summary>Works out from a file's own cells how its dates and numbers are spelled, and refuses what it would have to guess.</summary>
internal sealed class ColumnSurvey(
    ColumnMap map,
    TableSource source,
    ReadOptions options,
    Notes notes,
    CancellationToken cancellation
)
{
    /// <summary>This many rows settle a column that is in no doubt. One that is, is read to the end.</summary>
    private const int SampleRows = 2000;

    public void Run()
    {
        Dictionary<Column, Votes> votes = map
            .Columns.Where(column => column.IsNumeric || column.IsDated)
            .ToDictionary(column => column, _ => new Votes());
        Scan(
            () => votes.Values.All(vote => !vote.IsInDoubt),
            table =>
            {
                foreach (var (column, vote) in votes)
                {
                    var text = map.CellOf(table, column);
                    vote.Add(
                        column.IsDated
                            ? (int)DateText.Evidence(text, out var either)
                            : (int)NumberText.Evidence(text, out either),
                        either,
                        text
                    );
                }
            }
        );

        foreach (var (column, vote) in votes)
        {
            var siblings = votes
                .Where(other => other.Key.IsDated == column.IsDated)
                .Select(other => other.Value.Winner)
                .Where(winner => winner != 0)
                .Distinct()
                .ToList();
            if (column.IsDated)
            {
                column.Order = OrderOf(column, vote, siblings is [var order] ? (DateOrder)order : default);
            }
            else
            {
                column.Decimal = MarkOf(column, vote, siblings is [var mark] ? (DecimalMark)mark : default);
            }
        }

        CheckUnits();
    }

    private DateOrder OrderOf(Column column, Votes vote, DateOrder siblings)
    {
        if (vote.IsSplit && options.DateOrder == default)
        {
            throw new BadFileException(
                $"{column.Place} has dates with the day first and dates with the month first. Correct them, or give --date-order dmy or --date-order mdy to reject the others."
            );
        }

        if (!vote.IsInDoubt || options.DateOrder != default)
        {
            return vote.Winner != 0 && !vote.IsSplit ? (DateOrder)vote.Winner : options.DateOrder;
        }

        notes.Add(
            $"{column.Place}: day and month cannot be told apart, so the order of the file's other dates was used ({siblings.Word()})."
        );
        return siblings != default
            ? siblings
            : throw new BadFileException(
                $"{column.Place}: day and month cannot be told apart in any of its dates, such as {Problem.Show(vote.Doubtful)}. Give --date-order dmy or --date-order mdy."
            );
    }

    private DecimalMark MarkOf(Column column, Votes vote, DecimalMark siblings)
    {
        var known =
            vote.Winner != 0 ? (DecimalMark)vote.Winner
            : options.Decimal != default ? options.Decimal
            : siblings;
        if (known != default || vote.Doubtful is not { } doubtful)
        {
            return known;
        }

        // Only premia and amounts run into the thousands, and a comma-separated file does not group by points.
        var mark = doubtful.Contains(',', StringComparison.Ordinal) ? DecimalMark.Comma : DecimalMark.Point;
        return
            column.Measure?.NumberUnit is not (NumberUnit.Bp or NumberUnit.Units)
            || (mark == DecimalMark.Point && source.Separator == ',')
            ? mark
            : throw new BadFileException(
                $"{column.Place}: {Problem.Show(doubtful)} could have three decimals or a thousands separator, and no cell says which. Give --decimal point or --decimal comma."
            );
    }

    private void CheckUnits()
    {
        Dictionary<(Column Column, Measure Measure), List<double>> sizes = [];
        NumberUnit? Suspect((Column Column, Measure Measure) key) =>
            sizes[key].Order().ToList() is var sorted
                ? key.Measure.Suspect(sorted[0], sorted[sorted.Count / 2], sorted[^1])
                : null;
        Scan(
            () => sizes.Keys.All(key => Suspect(key) is null),
            table =>
            {
                foreach (var column in map.HasBadTime(table) ? [] : map.Columns.Where(column => column.IsNumeric))
                {
                    if (
                        map.MeasureOf(table, column) is { } measure
                        && !options.Units.ContainsKey(measure.Name)
                        && NumberText.TryParse(table[column.Index], column.Decimal, out var value, out var written)
                        && written is null
                        && double.IsFinite(value)
                        && (value > 0 || (value < 0 && measure.Name is "yield" or "rate_pct"))
                    )
                    {
                        (sizes.TryGetValue((column, measure), out var list) ? list : sizes[(column, measure)] = []).Add(
                            Math.Abs(value)
                        );
                    }
                }
            }
        );

        foreach (var key in sizes.Keys)
        {
            if (Suspect(key) is { } unit)
            {
                throw new BadFileException(
                    $"{key.Column.Place}: values such as {Problem.Show(sizes[key][0])} look like {unit.Word()}; expected {key.Measure.NumberUnit.Word()}. "
                        + $"Give --unit {key.Measure.Name}={unit.Word()} if so, or --unit {key.Measure.Name}={key.Measure.NumberUnit.Word()} if they are right."
                );
            }
        }
    }

    /// <summary>Asks whether it is done after the sample, and again each time that the rows read have doubled.</summary>
    private void Scan(Func<bool> isDone, Action<Table> look)
    {
        using var table = source.OpenRows();
        for (long row = 0, askAt = SampleRows; table.Next() && !(row++ == askAt && (askAt *= 2) > 0 && isDone()); )
        {
            cancellation.ThrowIfCancellationRequested();
            if (map.ShapeProblem(table) is null)
            {
                look(table);
            }
        }
    }

    /// <summary>How many cells prove each of two readings, 1 and 2, and the first that could be either.</summary>
    private sealed class Votes
    {
        private readonly long[] _counts = new long[3];

        public string? Doubtful { get; private set; }

        public int Winner =>
            _counts[1] == _counts[2] ? 0
            : _counts[1] > _counts[2] ? 1
            : 2;

        public bool IsSplit => _counts[1] > 0 && _counts[2] > 0;

        public bool IsInDoubt => Winner == 0 && Doubtful is not null;

        public void Add(int reading, bool either, ReadOnlySpan<char> text)
        {
            _counts[reading]++;
            Doubtful ??= either ? text.ToString() : null;
        }
    }
}

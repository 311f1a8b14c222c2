using CreditStream.Files.Columns;
using CreditStream.Files.Rules;
using CreditStream.Files.Wide;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;

namespace CreditStream.Files.Inputs;

/// <summary>Shows how a table is read: each field's column, with some cells and what they became.</summary>
internal static class TableExplanation
{
    private const int RowsSampled = 200;
    private const int ValuesShown = 3;
    private const int SeriesShown = 40;

    public static IEnumerable<string> Lines(InputTable table, CancellationToken cancellation)
    {
        var map = table.Map;
        var period = table.FirstTime is { } first
            ? FormattableString.Invariant($", from {first:yyyy-MM-dd} to {table.LastTime:yyyy-MM-dd}")
            : "";
        yield return $"{map.Source.Name}, as {map.Kind.Name}: "
            + $"{table.RowCount:N0} {(table.RowCount == 1 ? "row" : "rows")}{period}";

        var samples = Sample(table, cancellation);
        foreach (var field in map.Kind.Fields)
        {
            if (map.FindColumn(field.Name) is { } column)
            {
                yield return Line(field.Name, Problem.Show(column.Header), string.Join(", ", samples[column]));
            }
            else if (map.ValuesOfEveryRow.TryGetValue(field.Name, out var value))
            {
                yield return Line(field.Name, "every row", value);
            }
        }

        foreach (var unused in map.Unused.Where(column => column.Header != ""))
        {
            yield return Line(
                "(unused)",
                Problem.Show(unused.Header),
                Listing.Quoted([.. unused.Values.Take(ValuesShown)])
            );
        }

        foreach (var reading in (map.Source as WideSource)?.Readings.Take(SeriesShown) ?? [])
        {
            yield return $"  {reading}";
        }
    }

    private static string Line(string field, string source, string values) =>
        $"  {field.PadRight(19)} {source.PadRight(24)} {values}".TrimEnd();

    private static Dictionary<Column, List<string>> Sample(InputTable table, CancellationToken cancellation)
    {
        var map = table.Map;
        var samples = map.Columns.ToDictionary(column => column, _ => new List<string>());
        foreach (var (row, cells) in table.GoodRows(cancellation).Take(RowsSampled))
        {
            foreach (var (column, shown) in samples)
            {
                var written = map.TextOf(cells, column).ToString();
                var read = Meaning(column.Field, RowCells.Show(row.CellOf(column.Field, map.Kind), column.Field));
                var reading =
                    read == written || read == "" ? Problem.Show(written) : $"{Problem.Show(written)} = {read}";
                if (written != "" && shown.Count < ValuesShown && !shown.Contains(reading))
                {
                    shown.Add(reading);
                }
            }
        }

        return samples;
    }

    /// <summary>A vendor's word as the format's own. Any other value stays as it is.</summary>
    private static string Meaning(Field field, string value) =>
        field.Name switch
        {
            "coupon_type" => BondWords.CouponTypeOf(value)?.Word(),
            "option" => BondWords.OptionOf(value)?.Word(),
            "seniority" or "tier" => BondWords.SeniorityOf(value)?.Word(),
            "day_count" when Vocabulary<DayCount>.TryParse(value, out var dayCount) => dayCount.Word(),
            "curve" when Vocabulary<CurveKind>.TryParse(value, out var curve) => curve.Word(),
            _ => null,
        } ?? value;
}

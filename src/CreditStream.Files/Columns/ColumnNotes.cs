using CreditStream.Formats.Mappings;

namespace CreditStream.Files.Columns;

/// <summary>
/// Tells the user how each column was read, which were not, and which of those may change the result.
/// </summary>
internal static class ColumnNotes
{
    private const int ValuesShown = 4;

    public static void Write(ColumnMap map, ReadOptions options, Notes notes)
    {
        var name = map.Source.Name;
        var readings = map.Columns.Select(column => Reading(column, map.Finder)).OfType<string>().ToList();
        if (readings.Count > 0)
        {
            notes.Add($"{name}: read {string.Join(", ", readings)}.");
        }

        if (map.UnusedHeaders.Count > 0)
        {
            notes.Add($"{name}: did not use {Listing.Quoted(map.UnusedHeaders)}.");
        }

        foreach (var unused in map.Unused.Where(sample => !options.For(map.Kind).Ignores(sample.Header)))
        {
            if (Doubt(unused, map) is { } doubt)
            {
                notes.Add($"{name}: the unused column {Problem.Show(unused.Header)} may matter. {doubt}");
            }
        }
    }

    /// <summary>Null for a column that has its field's own name.</summary>
    private static string? Reading(Column column, ColumnFinder finder)
    {
        if (Synonyms.Squash(column.Header) == Synonyms.Squash(column.Field.Name))
        {
            return null;
        }

        var how = finder.WasFoundByValues(column.Field) ? " (by its values)" : "";
        return $"{Problem.Show(column.Header)} as {column.Field.Name}{how}";
    }

    private static string? Doubt(ColumnSample unused, ColumnMap map)
    {
        var kind = map.Kind;
        var values = Listing.Quoted([.. unused.Values.Take(ValuesShown)]);
        var likeliest = kind.Columns.FirstOrDefault(column => MayHold(unused, column, map));
        if (likeliest is not null)
        {
            var option = Listing.Argument($"{kind.Name}.{likeliest.FieldName}={unused.Header}");
            return $"It has {values}. If that is the {likeliest.FieldName}, give --column {option}.";
        }

        var unstated = unused.CellsWithBondTerms.Where(term => !map.Finder.Has(term.Key)).ToList();
        if (kind.Rules.HasBondTerms && unstated is [var (field, cell), ..])
        {
            return $"It has {Problem.Show(cell)}, and no column gives the bonds' {field}.";
        }

        var hasTellingHeader = kind.TellingWords.Any(Synonyms.Squash(unused.Header).Contains);
        return hasTellingHeader && unused.Values.Count > 0
            ? $"It has {values}. If it holds a field, "
                + $"give --column {Listing.Argument($"{kind.Name}.FIELD={unused.Header}")}."
            : null;
    }

    /// <summary>A second column of ids or currencies is usual, and says nothing new.</summary>
    private static bool MayHold(ColumnSample unused, ColumnKind column, ColumnMap map)
    {
        var isSettled = column.Identifies && (map.Gives(column.FieldName) || map.Gives("bond_id"));
        return !isSettled && column.IsOwnWord is { } isOwnWord && unused.HoldsMany(isOwnWord);
    }
}

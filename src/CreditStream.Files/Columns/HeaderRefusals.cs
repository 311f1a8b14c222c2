using CreditStream.Formats.Rows;

namespace CreditStream.Files.Columns;

/// <summary>Refuses a table whose header will not do, and names the options that would make it load.</summary>
internal static class HeaderRefusals
{
    public static void ThrowIfIncomplete(ColumnMap map)
    {
        var kind = map.Kind;
        if (map.Finder.AbsentColumn is var (fieldName, header))
        {
            throw Refusal(
                map,
                $"has no column {Problem.Show(header)}",
                $"the one that --column gives for {kind.Name}.{fieldName}"
            );
        }

        var missing = kind.Fields.Where(field => kind.Rules.Requires(field, map) && !map.Gives(field.Name)).ToList();
        var quoteFields = Array.FindAll(kind.Fields, field => kind.ColumnOf(field).HoldsQuote);
        if (!map.Finder.HasQuoteColumn && quoteFields.Length > 0 && !missing.Contains(quoteFields[0]))
        {
            missing.Add(Array.Find(quoteFields, field => field.Name == "mid") ?? quoteFields[0]);
        }

        if (missing is [var first, ..])
        {
            var expected =
                first.Name == "currency" ? "one, or --currency" : $"the columns of {kind.Name} in docs/formats.md";
            var advice = missing.Select(field => $"\n  {Advice(field, map)}");
            throw Refusal(map, $"has no {first.Name} column", $"{expected}.{string.Concat(advice)}");
        }

        if (Array.Find(map.Columns, column => map.Finder.Header.IsRepeated(column.Index)) is { } repeated)
        {
            throw new BadFileException(
                $"{repeated.Label} appears twice; expected one column for {repeated.Field.Name}. "
                    + $"The header is {map.Source.ShownHeader}."
            );
        }
    }

    /// <summary>The place of the column that <c>--only</c> names.</summary>
    public static int RequireFilterColumn(ColumnMap map, string header) =>
        new HeaderNames(map.Source.Header).Find(header)
        ?? throw Refusal(map, $"has no column {Problem.Show(header)}", "the one that --only names");

    private static string Advice(Field field, ColumnMap map)
    {
        var key = $"{map.Kind.Name}.{field.Name}";
        var advice = $"If a column holds the {field.Name}, give --column {key}=HEADER.";
        if (field.Name == "currency")
        {
            return $"{advice} If every row has the same, give --currency USD.";
        }

        if (map.Kind.ColumnOf(field).Example is { } example)
        {
            advice += $" If every row has the same, give --value {key}={example}.";
        }

        return field.Name == "bond_id" && map.Kind.Layout.Find("tenor") is not null
            ? $"{advice}\n  For a constant maturity, give --value {map.Kind.Name}.tenor=5Y instead."
            : advice;
    }

    private static IncompleteTableException Refusal(ColumnMap map, string fault, string expected) =>
        new($"{map.Source.Name} {fault}: its header is {map.Source.ShownHeader}; expected {expected}", fault);
}

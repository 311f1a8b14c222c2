namespace CreditStream.Application;

/// <summary>
/// Finds values that no worker writes. Anyone can write to an output topic, and one NaN or one date in the future
/// would spoil a chart, an index or an issuer's row for good.
/// </summary>
internal static class OutputValidation
{
    /// <summary>The largest number in any output is an amount outstanding.</summary>
    private const double MaxNumber = 1e18;

    /// <summary>More than the 250 years between the first and the last time that an event may have.</summary>
    private const double MaxAgeSeconds = 1e10;

    public static Problem? Check(Row row, DateTime latest)
    {
        foreach (var field in row.Layout.Fields)
        {
            var cell = row.Cells[field.Index];
            if (cell.HasValue && Check(row, field, cell, latest) is { } problem)
            {
                return problem;
            }
        }

        return null;
    }

    private static Problem? Check(Row row, Field field, Cell cell, DateTime latest) =>
        (field.Type, field.Name) switch
        {
            (FieldType.Number, "bond_age_seconds" or "cds_age_seconds") => Validation.Range(
                field.Name,
                cell.Number,
                0,
                MaxAgeSeconds
            ),
            (FieldType.Number, _) => Validation.Range(field.Name, cell.Number, -MaxNumber, MaxNumber),
            (FieldType.Time, "time") when cell.Time > latest => Problem.Invalid(
                field.Name,
                cell.Time,
                "a time that is not in the future"
            ),
            (FieldType.Time, _) => Validation.Time(field.Name, cell.Time),
            (FieldType.Text, "issuer" or "alert_id") => Validation.Id(field.Name, (string)cell.Reference!),
            (FieldType.Text, "currency") => Validation.Currency((string)cell.Reference!),
            (FieldType.Rows, _) => CheckItems(row.Items(field), latest),
            _ => null,
        };

    private static Problem? CheckItems(ReadOnlySpan<Row> items, DateTime latest)
    {
        foreach (var item in items)
        {
            if (Check(item, latest) is { } problem)
            {
                return problem;
            }
        }

        return null;
    }
}

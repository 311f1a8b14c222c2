using CreditStream.Formats.Rows;

namespace CreditStream.Application.Readers;

/// <summary>
/// Finds values that no worker writes. Anyone can write to an output topic, and one NaN or one date in the future
/// would spoil a chart, an index or an issuer's row for good.
/// </summary>
internal static class OutputValidation
{
    /// <summary>The largest number in any output is an amount outstanding.</summary>
    private const double MaxNumber = 1e18;

    /// <summary>This is more than the 250 years between the first and the last time that an event may have.</summary>
    private const double MaxAgeSeconds = 1e10;

    /// <param name="row">A decoded record of an output topic.</param>
    /// <param name="latest">The latest time that does not count as the future.</param>
    /// <returns>The first problem, or null.</returns>
    public static Problem? Check(Row row, DateTime latest)
    {
        foreach (var field in row.Layout.Fields)
        {
            if (CheckField(row, field, latest) is { } problem)
            {
                return problem;
            }
        }

        return null;
    }

    private static Problem? CheckField(Row row, Field field, DateTime latest)
    {
        var cell = row.Cells[field.Index];
        if (!cell.HasValue)
        {
            return null;
        }

        return field.Type switch
        {
            FieldType.Number => CheckNumber(field.Name, cell.Number),
            FieldType.Time => CheckTime(field.Name, cell.Time, latest),
            FieldType.Text => CheckText(field.Name, (string)cell.Reference!),
            FieldType.Words => CheckWords(field.Name, (string[])cell.Reference!),
            FieldType.Rows => CheckItems(row.Items(field), latest),
            _ => null,
        };
    }

    private static Problem? CheckNumber(string fieldName, double number)
    {
        if (fieldName is "bond_age_seconds" or "cds_age_seconds")
        {
            return Validation.Range(fieldName, number, 0, MaxAgeSeconds);
        }

        return Validation.Range(fieldName, number, -MaxNumber, MaxNumber);
    }

    private static Problem? CheckTime(string fieldName, DateTime time, DateTime latest)
    {
        if (fieldName == "time" && time > latest)
        {
            return Problem.Invalid(fieldName, time, "a time that is not in the future");
        }

        return Validation.Time(fieldName, time);
    }

    private static Problem? CheckText(string fieldName, string text) =>
        fieldName switch
        {
            "issuer" or "alert_id" or "bond_id" => Validation.Id(fieldName, text),
            "currency" => Validation.Currency(text),
            _ => null,
        };

    private static Problem? CheckWords(string fieldName, string[] words)
    {
        foreach (var word in words)
        {
            if (Validation.Id(fieldName, word) is { } problem)
            {
                return problem;
            }
        }

        return null;
    }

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

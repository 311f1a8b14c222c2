using System.Globalization;
using CreditStream.Formats.Mappings;

namespace CreditStream.Files.Columns;

/// <summary>Works out whether a column of tenors that are bare numbers counts years or months.</summary>
internal static class TenorUnits
{
    /// <summary>No curve or CDS is quoted at more years than this, and five years is more months.</summary>
    private const int MaxYears = 50;

    /// <summary>Where neither the header nor the numbers tell, each such row is rejected.</summary>
    public static void Decide(ColumnMap map, RowSample sample, Notes notes)
    {
        if (map.FindColumn("tenor") is not { } column)
        {
            return;
        }

        HashSet<double> numbers = [];
        sample.Scan(
            table =>
            {
                if (
                    double.TryParse(
                        table[column.Index].ToString().Replace(',', '.'),
                        CultureInfo.InvariantCulture,
                        out var number
                    )
                )
                {
                    numbers.Add(number);
                }
            },
            isSettled: () => true
        );
        if (numbers.Count > 0 && (UnitIn(column.Header) ?? UnitOf(numbers)) is { } unit)
        {
            column.TenorUnit = $" {unit}";
            notes.Add($"{column.Label}: numbers were read as {unit}.");
        }
    }

    /// <summary>The unit of time that a header names, or null.</summary>
    public static string? UnitIn(string header) =>
        Synonyms.Squash(header) switch
        {
            var name when name.Contains("month", StringComparison.Ordinal) => "months",
            var name
                when name.Contains("year", StringComparison.Ordinal)
                    || name.EndsWith("yrs", StringComparison.Ordinal) => "years",
            var name when name.Contains("days", StringComparison.Ordinal) => "days",
            _ => null,
        };

    /// <summary>Any real set of tenors has the five-year or the ten-year one.</summary>
    public static string? UnitOf(IReadOnlyCollection<double> numbers)
    {
        if (numbers.Max() <= MaxYears)
        {
            return numbers.Contains(5) || numbers.Contains(10) ? "years" : null;
        }

        return numbers.Max() <= 12 * MaxYears && (numbers.Contains(60) || numbers.Contains(120)) ? "months" : null;
    }
}

using CreditStream.Files.Cells;
using CreditStream.Files.Tables;
using CreditStream.Formats.Mappings;

namespace CreditStream.Files.Columns;

/// <summary>Refuses a file with a column whose numbers look to be in another unit than the format asks for.</summary>
/// <remarks>
/// Numbers whose unit is written in the cell, or given by the header or the user, are not in question.
/// </remarks>
internal sealed class UnitCheck(ColumnMap map)
{
    private const int MinRowsOfAType = 2;

    /// <summary>Absolute values in the file's order. A bond quote's column can hold both prices and yields.</summary>
    private readonly Dictionary<(Column Column, Measure Measure), List<double>> _sizes = [];

    /// <summary>The columns' decimal marks must have been set.</summary>
    public void Run(RowSample sample)
    {
        sample.Scan(CollectSizes, isSettled: () => FindSuspicion() is null);
        if (FindSuspicion() is { } message)
        {
            throw new BadFileException(message);
        }
    }

    private static bool ShowsUnit(double value, Measure measure) =>
        double.IsFinite(value) && (value > 0 || (value < 0 && measure.CanBeNegative));

    private static string Describe(Column column, Measure measure, double example, NumberUnit suspectedUnit)
    {
        var suspected = suspectedUnit.Word();
        var expected = measure.NumberUnit.Word();
        var message =
            $"{column.Label}: values such as {Problem.Show(example)} look like {suspected}; expected {expected}. "
            + $"Give --unit {measure.Name}={suspected} if so, or --unit {measure.Name}={expected} if they are right.";
        return measure == Measure.BondPrice
            ? $"{message} If they are yields, give {QuoteTypeCheck.Option(QuoteType.Yield)}."
            : message;
    }

    private void CollectSizes(Table table)
    {
        // Such a row will be rejected, so its numbers say nothing about the file's units.
        if (map.HasBadTime(table))
        {
            return;
        }

        foreach (var column in map.Columns)
        {
            if (map.MeasureOf(table, column) is not { } measure || column.StatedUnit(measure) is not null)
            {
                continue;
            }

            var isNumber = column.TryReadNumber(map.TextOf(table, column), measure, out var value, out var unit);
            if (isNumber && unit is null && ShowsUnit(value, measure))
            {
                SizesOf(column, measure).Add(Math.Abs(value));
            }
        }
    }

    private List<double> SizesOf(Column column, Measure measure)
    {
        if (!_sizes.TryGetValue((column, measure), out var sizes))
        {
            sizes = [];
            _sizes.Add((column, measure), sizes);
        }

        return sizes;
    }

    /// <summary>The error for the first column that looks wrong so far, or null.</summary>
    private string? FindSuspicion()
    {
        foreach (var ((column, measure), sizes) in _sizes)
        {
            // A stray row of another quote type is no reason to refuse the file.
            var isStray =
                sizes.Count < MinRowsOfAType
                && _sizes.Any(other => other.Key.Column == column && other.Value.Count > sizes.Count);
            if (!isStray && measure.SuspectedUnit(Magnitudes.Of(sizes)) is { } unit)
            {
                return Describe(column, measure, sizes[0], unit);
            }
        }

        return null;
    }
}

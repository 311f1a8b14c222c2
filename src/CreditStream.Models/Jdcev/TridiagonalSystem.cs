namespace CreditStream.Models.Jdcev;

/// <summary>
/// The matrix I − weight·A for a three-point operator A. The Thomas algorithm factors it once, for many solves.
/// </summary>
internal sealed class TridiagonalSystem(int size)
{
    private readonly FactoredRow[] _rows = new FactoredRow[size];

    public void Factor(ReadOnlySpan<Stencil> generator, double weight)
    {
        var previousUpper = 0.0;
        for (var i = 0; i < size; i++)
        {
            var lower = -weight * generator[i].Lower;
            var diagonal = 1 - (weight * generator[i].Centre);
            var upper = -weight * generator[i].Upper;
            var inversePivot = 1 / (diagonal - (lower * previousUpper));
            var scaledUpper = upper * inversePivot;
            _rows[i] = new FactoredRow(lower * inversePivot, inversePivot, scaledUpper);
            previousUpper = scaledUpper;
        }
    }

    /// <summary>Solves in place, for the values that start at an index and lie a stride apart.</summary>
    public void Solve(double[] values, int first, int stride)
    {
        // The forward pass eliminates each row's lower entry.
        var at = first;
        var latest = 0.0;
        foreach (var row in _rows)
        {
            latest = (values[at] * row.InversePivot) - (row.Lower * latest);
            values[at] = latest;
            at += stride;
        }

        // The last value is now final, and back substitution works down from it.
        at -= stride;
        for (var i = size - 2; i >= 0; i--)
        {
            at -= stride;
            latest = values[at] - (_rows[i].Upper * latest);
            values[at] = latest;
        }
    }

    /// <summary>One row after elimination. Its lower and upper entries have been divided by its pivot.</summary>
    private readonly record struct FactoredRow(double Lower, double InversePivot, double Upper);
}

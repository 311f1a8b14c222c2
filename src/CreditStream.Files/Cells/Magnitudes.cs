namespace CreditStream.Files.Cells;

/// <summary>How large a column's numbers are, whatever their sign.</summary>
internal readonly record struct Magnitudes(double Least, double Median, double Largest)
{
    /// <param name="sizes">At least one absolute value, in any order.</param>
    public static Magnitudes Of(IEnumerable<double> sizes)
    {
        var sorted = sizes.Order().ToList();
        return new Magnitudes(sorted[0], sorted[sorted.Count / 2], sorted[^1]);
    }
}

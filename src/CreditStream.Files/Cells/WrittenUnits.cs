namespace CreditStream.Files.Cells;

/// <summary>Restates a number from a file in the unit that the format asks for.</summary>
/// <remarks>
/// This moves the decimal point of what was written, so it uses decimal arithmetic and not <see cref="Rate"/> or
/// <see cref="BasisPoints"/>. A fraction of 0.0043 must become 43 bp, and not 42.99999999999999.
/// </remarks>
internal static class WrittenUnits
{
    /// <summary>Below this, no change of unit can overflow a decimal.</summary>
    private const double DecimalLimit = 1e15;

    public static double Convert(double value, NumberUnit from, NumberUnit to)
    {
        if (from == to)
        {
            return value;
        }

        if (Math.Abs(value) < DecimalLimit)
        {
            return (double)((decimal)value * SizeOf(from) / SizeOf(to));
        }

        return value * (double)(SizeOf(from) / SizeOf(to));
    }

    private static decimal SizeOf(NumberUnit unit) =>
        unit switch
        {
            NumberUnit.Percent => 0.01m,
            NumberUnit.Bp => 0.0001m,
            NumberUnit.Thousands => 1000,
            NumberUnit.Millions => 1_000_000,
            _ => 1,
        };
}

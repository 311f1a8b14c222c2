namespace CreditStream.Pricing.Bonds.LocalYields;

/// <summary>Price and yield by a <see cref="YieldConvention"/> other than the street's.</summary>
/// <remarks>Yields are fractions, and prices are dirty and per 100.</remarks>
internal interface ILocalYield
{
    double DirtyPrice(double yield);

    double Yield(double dirtyPrice);
}

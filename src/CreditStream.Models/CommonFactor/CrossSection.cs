namespace CreditStream.Models.CommonFactor;

/// <summary>The changes of all issuers in one bucket of time, in basis points.</summary>
internal readonly record struct CrossSection(int Count, double Sum, double SumOfSquares)
{
    public double Mean => Sum / Count;

    /// <summary>
    /// The mean product of two different issuers' changes. Their own shocks cancel in it, which leaves the factor's
    /// part of the squared mean.
    /// </summary>
    public double MeanPairProduct => ((Sum * Sum) - SumOfSquares) / (Count * (Count - 1.0));

    public CrossSection With(double change) => new(Count + 1, Sum + change, SumOfSquares + (change * change));

    public CrossSection Without(double change) => new(Count - 1, Sum - change, SumOfSquares - (change * change));
}

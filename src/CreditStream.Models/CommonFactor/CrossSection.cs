namespace CreditStream.Models;

/// <summary>The changes of all issuers in one bucket of time.</summary>
internal readonly record struct CrossSection(int Count, double Sum, double Squares)
{
    public double Mean => Sum / Count;

    /// <summary>The mean product of two different issuers' changes. Their own shocks cancel in it, leaving the factor's part of the squared mean.</summary>
    public double MeanPairProduct => ((Sum * Sum) - Squares) / (Count * (Count - 1.0));

    public CrossSection With(double change) => new(Count + 1, Sum + change, Squares + (change * change));

    public CrossSection Without(double change) => new(Count - 1, Sum - change, Squares - (change * change));
}

namespace CreditStream.Engine.Marks;

/// <summary>A quote, with the spread that was worked out from it. The default value stands for no quote.</summary>
internal interface IMark
{
    DateTime Time { get; }

    /// <summary>Null while there is no curve to work it out with.</summary>
    BasisPoints? Spread { get; }
}

namespace CreditStream.Engine.Marks;

/// <summary>What holding a jump, and noticing a frozen quote, need to know about a bond's or a CDS's quote.</summary>
internal interface IMark<TSelf>
    where TSelf : struct
{
    DateTime Time { get; }

    /// <summary>The spread whose jumps are held, or null while it has no curve.</summary>
    BasisPoints? Spread { get; }

    /// <summary>Whether the two were quoted as the same number, whatever their times and curves.</summary>
    bool Repeats(in TSelf other);
}

namespace CreditStream.Engine.Bonds;

/// <summary>A bond in a bracketing set.</summary>
internal readonly record struct SetMember(BondState Bond, double LifeYears)
{
    /// <summary>The share of its spread in the five-year spread.</summary>
    public double Weight { get; init; }

    /// <summary>The share of its spread in the line's slope.</summary>
    public double SlopeWeight { get; init; }

    /// <summary>A constant maturity stands for all of its issuer's bonds, so it outranks any one of them.</summary>
    public double Size => Bond.IsConstantMaturity ? double.MaxValue : Bond.Bond.AmountOutstanding ?? 0;

    public bool IsFiveYearPoint => Bond.IsConstantMaturity && LifeYears == BracketingSet.HorizonYears;

    /// <summary>The bond's whole years to run. Of the bonds that share a slot, only the largest is used.</summary>
    public int Slot => (int)LifeYears;
}

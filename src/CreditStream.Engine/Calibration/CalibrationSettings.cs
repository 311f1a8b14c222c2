namespace CreditStream.Engine;

/// <summary>Whether and how each issuer's parameters are fitted.</summary>
internal sealed record CalibrationSettings
{
    public bool IsOn { get; init; }

    /// <summary>How many daily observations are kept and fitted.</summary>
    public int WindowDays { get; init; } = 60;

    /// <summary>What a large move of one parameter costs, in squared basis points of mean error.</summary>
    public double Penalty { get; init; } = 1.5;
}

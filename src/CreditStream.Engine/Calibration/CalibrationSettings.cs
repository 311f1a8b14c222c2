namespace CreditStream.Engine;

/// <summary>Whether and how each issuer's parameters are fitted.</summary>
public sealed record CalibrationSettings
{
    /// <summary>Whether each day's close is kept, for <see cref="SpreadPipeline.Calibration"/> to fit.</summary>
    public bool IsOn { get; init; }

    /// <summary>How many daily observations are kept and fitted.</summary>
    public int WindowDays { get; init; } = 60;

    /// <summary>What a large move of one parameter costs, in squared basis points of mean error.</summary>
    public double Penalty { get; init; } = 1.5;
}

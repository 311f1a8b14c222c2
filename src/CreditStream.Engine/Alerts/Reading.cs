namespace CreditStream.Engine.Alerts;

/// <summary>The three ways in which an alert can open.</summary>
internal enum AlertRule
{
    Sudden,
    Slow,
    Level,
}

/// <summary>How one evaluation stands against one rule.</summary>
/// <param name="Rule">The rule.</param>
/// <param name="ExcessBp">The non-default spread's distance above the rule's baseline.</param>
/// <param name="ValueBp">
/// What is held against the threshold. For a squeeze it is the lesser of the excess and the bonds' own rise, and for a
/// level the non-default spread.
/// </param>
/// <param name="ThresholdBp">The value that opens an alert.</param>
/// <param name="CalmBelowBp">The value under which a wait to open is dropped, and an open alert may close.</param>
/// <param name="CriticalBp">The <see cref="SizeBp"/> that is critical.</param>
internal readonly record struct Reading(
    AlertRule Rule,
    double ExcessBp,
    double ValueBp,
    double ThresholdBp,
    double CalmBelowBp,
    double CriticalBp
)
{
    /// <summary>A value of this many thresholds is strong evidence, which needs fewer quotes to confirm it.</summary>
    private const double StrongMultiple = 1.5;

    public double MarginBp => ValueBp - ThresholdBp;

    public double AboveCalmBp => ValueBp - CalmBelowBp;

    /// <summary>What severity is judged on.</summary>
    public double SizeBp => Rule == AlertRule.Level ? MarginBp : ValueBp;

    public bool IsStrong => Rule != AlertRule.Level && ValueBp >= StrongMultiple * ThresholdBp;
}

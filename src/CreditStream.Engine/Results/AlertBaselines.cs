namespace CreditStream.Engine;

/// <summary>What an issuer's result is held against by the two rules for a squeeze.</summary>
/// <param name="Sudden">Against the last hour, or the last five closes.</param>
/// <param name="Slow">Against about the last 120 closes.</param>
public readonly record struct AlertBaselines(RuleBaseline Sudden, RuleBaseline Slow);

/// <summary>
/// One rule's view of a result. It is met when the non-default spread is the threshold above the baseline, and the
/// bonds have risen by the threshold too.
/// </summary>
/// <param name="BaselineBp">The non-default spread that is usual.</param>
/// <param name="BondRiseBp">The bond spread's distance above what is usual.</param>
/// <param name="ThresholdBp">The threshold.</param>
public readonly record struct RuleBaseline(double BaselineBp, double BondRiseBp, double ThresholdBp);

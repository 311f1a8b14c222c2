namespace CreditStream.Engine;

/// <summary>What an alert watches.</summary>
public enum AlertKind
{
    /// <summary>The excess over the issuer's own baseline.</summary>
    Spike,

    /// <summary>An absolute level.</summary>
    Level,
}

/// <summary>An alert gives one record as it opens and one as it closes.</summary>
public enum AlertState
{
    /// <summary>The alert has opened.</summary>
    Open,

    /// <summary>The alert is over.</summary>
    Closed,
}

/// <summary>How large the excess was when the alert opened.</summary>
public enum Severity
{
    /// <summary>Past the threshold.</summary>
    Warning,

    /// <summary>Past <see cref="AlertThresholds.CriticalBp"/>.</summary>
    Critical,
}

/// <summary>Why an alert opened or closed.</summary>
public enum AlertReason
{
    /// <summary>Opened: both markets were quoted again and the excess stayed.</summary>
    Confirmed,

    /// <summary>Opened on the bonds' word alone, because the CDS has gone quiet. It could be a credit move.</summary>
    CdsQuiet,

    /// <summary>Closed: the spread came back.</summary>
    Recovered,

    /// <summary>Closed: the spike lasted so long that it became the baseline.</summary>
    Rebased,

    /// <summary>Closed: the issuer can no longer be measured.</summary>
    Unmeasured,
}

/// <summary>
/// A bond that drove an alert: how far it is above its own baseline, and how much of the issuer's excess that makes.
/// </summary>
public sealed record AlertDriver(string BondId, double ExcessBp, double ContributionBp);

/// <summary>
/// An alert opening or closing. Levels are as of its time; one that closes unmeasured repeats the last known.
/// </summary>
public sealed record LiquidityAlert
{
    /// <summary>The event time at which it opened or closed.</summary>
    public required DateTime Time { get; init; }

    /// <summary>The same in both of an alert's records, and in every run over the same events.</summary>
    public required string Id { get; init; }

    /// <summary>The issuer's id.</summary>
    public required string Issuer { get; init; }

    /// <summary>The ISO 4217 code.</summary>
    public required string Currency { get; init; }

    /// <summary>Open or closed.</summary>
    public AlertState State { get; init; }

    /// <summary>Spike or level.</summary>
    public AlertKind Kind { get; init; }

    /// <summary>As judged when it opened.</summary>
    public Severity Severity { get; init; }

    /// <summary>Why it opened or closed.</summary>
    public AlertReason Reason { get; init; }

    /// <summary>When it opened.</summary>
    public DateTime OpenedAt { get; init; }

    /// <summary>The liquidity spread.</summary>
    public double LiquiditySpreadBp { get; init; }

    /// <summary>The liquidity spread that the baseline stands for.</summary>
    public double BaselineLiquidityBp { get; init; }

    /// <summary>The non-default spread.</summary>
    public double NonDefaultBp { get; init; }

    /// <summary>The non-default spread's distance above its baseline.</summary>
    public double ExcessBp { get; init; }

    /// <summary>For a spike the excess that opened it; for a level, that level of non-default spread.</summary>
    public double ThresholdBp { get; init; }

    /// <summary>The largest excess while it was open.</summary>
    public double PeakExcessBp { get; init; }

    /// <summary>The bonds that add most to the excess, largest first.</summary>
    public IReadOnlyList<AlertDriver> Drivers { get; init; } = [];
}

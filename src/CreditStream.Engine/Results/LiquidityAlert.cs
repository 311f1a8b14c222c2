namespace CreditStream.Engine;

/// <summary>What an alert watches.</summary>
public enum AlertKind
{
    /// <summary>A squeeze, sudden or slow: a rise over one of the issuer's own baselines.</summary>
    Spike,

    /// <summary>An absolute level.</summary>
    Level,
}

/// <summary>An alert gives a record as it opens, each time that it escalates, and as it closes.</summary>
public enum AlertState
{
    /// <summary>The alert has opened, or has grown.</summary>
    Open,

    /// <summary>The alert is over.</summary>
    Closed,
}

/// <summary>How large an alert has become. It never falls.</summary>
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

    /// <summary>
    /// Opened on the bonds' word alone, because the CDS is quiet or frozen. It could be a credit move.
    /// </summary>
    CdsQuiet,

    /// <summary>Closed: the spread came back.</summary>
    Recovered,

    /// <summary>Closed: the spike lasted so long that it became the baseline.</summary>
    Rebased,

    /// <summary>Closed: the issuer can no longer be measured.</summary>
    Unmeasured,

    /// <summary>Still open: it has become critical, or has doubled since its last record.</summary>
    Escalated,
}

/// <summary>
/// A bond that drove an alert: how far it is above its own baseline, and how much of the issuer's excess that makes.
/// </summary>
public sealed record AlertDriver(string BondId, double ExcessBp, double ContributionBp);

/// <summary>
/// An alert opening, growing or closing. Levels are as of its time; one that closes unmeasured repeats the last known.
/// </summary>
public sealed record LiquidityAlert
{
    /// <summary>The event time at which it opened, grew or closed.</summary>
    public required DateTime Time { get; init; }

    /// <summary>The same in all of an alert's records, and in every run over the same events.</summary>
    public required string Id { get; init; }

    /// <summary>The issuer's id.</summary>
    public required string Issuer { get; init; }

    /// <summary>The ISO 4217 code.</summary>
    public required string Currency { get; init; }

    /// <summary>Open or closed.</summary>
    public AlertState State { get; init; }

    /// <summary>Spike or level.</summary>
    public AlertKind Kind { get; init; }

    /// <summary>The highest that it has reached.</summary>
    public Severity Severity { get; init; }

    /// <summary>Why there is this record.</summary>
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

    /// <summary>For a spike the threshold over that baseline; for a level, that level of non-default spread.</summary>
    public double ThresholdBp { get; init; }

    /// <summary>The largest excess while it was open.</summary>
    public double PeakExcessBp { get; init; }

    /// <summary>The bonds that add most to the excess, largest first.</summary>
    public IReadOnlyList<AlertDriver> Drivers { get; init; } = [];
}

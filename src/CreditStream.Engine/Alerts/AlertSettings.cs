namespace CreditStream.Engine;

/// <summary>
/// When an issuer's alerts open. Sizes are in basis points of non-default spread unless the name says otherwise.
/// </summary>
public sealed record AlertThresholds
{
    /// <summary>The least rise that is a sudden squeeze. On daily closes it takes half as much again.</summary>
    public double MinBp { get; init; } = 10;

    /// <summary>The least rise that is a sudden squeeze, in multiples of the issuer's own noise.</summary>
    public double MinSigmas { get; init; } = 4;

    /// <summary>The least rise over the slow baseline that is a squeeze, unless <see cref="MinBp"/> is more.</summary>
    public double SlowMinBp { get; init; } = 33;

    /// <summary>A squeeze of this size is critical. A slow one must also be twice its threshold.</summary>
    public double CriticalBp { get; init; } = 30;

    /// <summary>An absolute level of the non-default spread that opens an alert, whatever the baseline.</summary>
    public double? MaxNonDefaultBp { get; init; }

    /// <summary>The same for the liquidity spread, which also moves with the model's parameters.</summary>
    public double? MaxLiquidityBp { get; init; }
}

/// <summary>How alerts are raised.</summary>
public sealed record AlertSettings
{
    /// <summary>The thresholds of every issuer that has none of its own.</summary>
    public AlertThresholds Thresholds { get; init; } = new();

    /// <summary>Thresholds by issuer id.</summary>
    public IReadOnlyDictionary<string, AlertThresholds> ByIssuer { get; init; } =
        new Dictionary<string, AlertThresholds>();

    /// <summary>How many distinct quote times a baseline needs before a spike can open.</summary>
    public int WarmUp { get; init; } = 30;

    /// <summary>
    /// The baseline's memory in event time. It is never less than five observations, which is what daily data gets.
    /// </summary>
    public TimeSpan Memory { get; init; } = TimeSpan.FromHours(1);

    /// <summary>The mean age of the closes in the slow baseline. The default is that of the last 120 closes.</summary>
    public TimeSpan SlowMemory { get; init; } = TimeSpan.FromDays(84);

    /// <summary>Before this event time the baselines learn and no alert opens, so that history pages nobody.</summary>
    public DateTime NotBefore { get; init; }

    /// <summary>How many times each market must be quoted, from the onset, before an alert opens or closes.</summary>
    public int ConfirmQuotes { get; init; } = 4;

    /// <summary>A market's one quote is enough if it comes this long after the onset, as the next close does.</summary>
    public TimeSpan ConfirmAfter { get; init; } = TimeSpan.FromHours(6);

    /// <summary>
    /// The least time that a silent CDS is waited for. One that is quoted seldom gets three of its usual gaps.
    /// </summary>
    public TimeSpan QuietCds { get; init; } = TimeSpan.FromMinutes(15);

    /// <summary>
    /// After this long an open squeeze that is under the slow threshold becomes the new baseline. One that is under
    /// twice that threshold does so after three times as long.
    /// </summary>
    public TimeSpan MaxOpen { get; init; } = TimeSpan.FromDays(30);
}

namespace CreditStream.Kafka;

/// <summary>One of the product's topics.</summary>
/// <param name="Name">The name without its prefix.</param>
/// <param name="Layout">What its values hold. The state topic holds several kinds.</param>
/// <param name="ByIssuer">Whether it is spread over partitions by issuer. Every worker reads the other inputs whole.</param>
/// <param name="RetentionDays">How long records are kept, or null for a compacted topic.</param>
internal sealed record Topic(string Name, Layout? Layout, bool ByIssuer, int? RetentionDays)
{
    public static readonly Topic Bonds = new("bonds", Layouts.Bond, false, null);
    public static readonly Topic Parameters = new("model-parameters", Layouts.Parameters, false, null);
    public static readonly Topic Curves = new("curves", Layouts.Curve, false, 35);
    public static readonly Topic BondQuotes = new("bond-quotes", Layouts.BondQuote, true, 7);
    public static readonly Topic CdsQuotes = new("cds-quotes", Layouts.CdsQuote, true, 7);
    public static readonly Topic BondSpreads = new("bond-spreads", Layouts.BondSpread, true, 7);
    public static readonly Topic IssuerSpreads = new("issuer-spreads", Layouts.IssuerSpread, true, 7);
    public static readonly Topic IssuerStatus = new("issuer-status", Layouts.IssuerStatus, true, null);
    public static readonly Topic Alerts = new("liquidity-alerts", Layouts.Alert, true, 90);
    public static readonly Topic Rejected = new("rejected", Layouts.Rejected, false, 30);
    public static readonly Topic EquityQuotes = new("equity-quotes", Layouts.EquityQuote, false, 35);
    public static readonly Topic ModelViews = new("model-views", Layouts.ModelView, true, 7);
    public static readonly Topic State = new("engine-state", null, true, null);

    /// <summary>In the order of <see cref="EventKind"/>.</summary>
    public static readonly Topic[] Inputs = [Bonds, Parameters, Curves, BondQuotes, CdsQuotes];

    public static readonly Topic[] Outputs = [BondSpreads, IssuerSpreads, IssuerStatus, Alerts, Rejected];

    /// <summary>The second opinions' own, which a worker runs without.</summary>
    public static readonly Topic[] Optional = [EquityQuotes, ModelViews];

    public static readonly Topic[] All = [.. Inputs, .. Outputs, .. Optional, State];

    public bool IsCompacted => RetentionDays is null;

    public static Topic For(EventKind kind) => Inputs[(int)kind];

    public bool Equals(Topic? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => System.Runtime.CompilerServices.RuntimeHelpers.GetHashCode(this);
}

/// <summary>One partition of one topic.</summary>
internal readonly record struct TopicPartitionId(Topic Topic, int Partition)
{
    public override string ToString() => $"{Topic.Name}[{Partition}]";
}

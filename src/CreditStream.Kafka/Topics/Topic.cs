using CreditStream.Formats.Rows;

namespace CreditStream.Kafka.Topics;

/// <summary>One of the product's topics. There is one instance of each, so they compare by reference.</summary>
internal sealed class Topic
{
    public static readonly Topic Bonds = Compacted(Layouts.Bond, byIssuer: false);
    public static readonly Topic Parameters = Compacted(Layouts.Parameters, byIssuer: false);
    public static readonly Topic Curves = Retained(Layouts.Curve, byIssuer: false, days: 35);
    public static readonly Topic BondQuotes = Retained(Layouts.BondQuote, byIssuer: true, days: 7);
    public static readonly Topic CdsQuotes = Retained(Layouts.CdsQuote, byIssuer: true, days: 7);

    public static readonly Topic BondSpreads = Retained(Layouts.BondSpread, byIssuer: true, days: 7);
    public static readonly Topic IssuerSpreads = Retained(Layouts.IssuerSpread, byIssuer: true, days: 7);
    public static readonly Topic IssuerStatus = Compacted(Layouts.IssuerStatus, byIssuer: true);
    public static readonly Topic Alerts = Retained(Layouts.Alert, byIssuer: true, days: 90);
    public static readonly Topic Rejected = Retained(Layouts.Rejected, byIssuer: false, days: 30);

    public static readonly Topic HazardCurves = Retained(Layouts.HazardNode, byIssuer: true, days: 7);
    public static readonly Topic BondBasis = Retained(Layouts.BondBasis, byIssuer: true, days: 7);
    public static readonly Topic EquityQuotes = Retained(Layouts.EquityQuote, byIssuer: false, days: 35);
    public static readonly Topic ModelViews = Retained(Layouts.ModelView, byIssuer: true, days: 7);

    public static readonly Topic State = new("engine-state", layout: null, byIssuer: true, retentionDays: null);

    /// <summary>One for each <see cref="EventKind"/>, in its order.</summary>
    public static readonly Topic[] Inputs = [Bonds, Parameters, Curves, BondQuotes, CdsQuotes];

    public static readonly Topic[] Outputs = [BondSpreads, IssuerSpreads, IssuerStatus, Alerts, Rejected];

    /// <summary>The second opinions' own topics.</summary>
    public static readonly Topic[] Opinions = [EquityQuotes, ModelViews];

    /// <summary>A worker writes these only where both exist.</summary>
    public static readonly Topic[] Basis = [HazardCurves, BondBasis];

    /// <summary>The topics that a worker can run without.</summary>
    public static readonly Topic[] Optional = [.. Basis, .. Opinions];

    public static readonly Topic[] All = [.. Inputs, .. Outputs, .. Optional, State];

    /// <summary>
    /// These need equal partition counts, so that an issuer's quotes and state meet in one partition.
    /// </summary>
    public static readonly Topic[] CoPartitioned = [.. Inputs.Where(topic => topic.ByIssuer), State];

    private Topic(string name, Layout? layout, bool byIssuer, int? retentionDays)
    {
        Name = name;
        Layout = layout;
        ByIssuer = byIssuer;
        RetentionDays = retentionDays;
    }

    /// <summary>The name without its prefix.</summary>
    public string Name { get; }

    /// <summary>What its values hold. Null for the state topic, which holds several kinds of record.</summary>
    public Layout? Layout { get; }

    /// <summary>Whether it is spread over partitions by issuer. Every worker reads the other inputs whole.</summary>
    public bool ByIssuer { get; }

    /// <summary>How long records are kept, or null for a compacted topic.</summary>
    public int? RetentionDays { get; }

    public bool IsCompacted => RetentionDays is null;

    public static Topic For(EventKind kind) => Inputs[(int)kind];

    /// <param name="name">A name without its prefix.</param>
    public static Topic? FindInput(string name) => Array.Find(Inputs, topic => topic.Name == name);

    public override string ToString() => Name;

    private static Topic Compacted(Layout layout, bool byIssuer) =>
        new(layout.Name, layout, byIssuer, retentionDays: null);

    private static Topic Retained(Layout layout, bool byIssuer, int days) => new(layout.Name, layout, byIssuer, days);
}

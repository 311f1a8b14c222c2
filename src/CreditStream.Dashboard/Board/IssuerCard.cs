namespace CreditStream.Dashboard;

/// <summary>What the dashboard knows about one issuer in one currency.</summary>
internal sealed class IssuerCard(string issuer, string currency, int historyPoints)
{
    public string Issuer { get; } = issuer;

    public string Currency { get; } = currency;

    public IssuerSpread? Latest { get; set; }

    public IssuerReport? Report { get; set; }

    public History History { get; } = new(historyPoints);

    public List<LiquidityAlert> OpenAlerts { get; } = [];

    /// <summary>The board's version when this last changed.</summary>
    public long Version { get; set; }

    /// <summary>Its overview row as JSON, shared by all clients until it changes.</summary>
    public byte[]? Summary { get; set; }

    /// <summary>Reports trail results, so a result newer than the report shows that the issuer is measured.</summary>
    public Gaps Gaps => Report is null || Latest?.Time > (Report.Time ?? default) ? Gaps.None : Report.Gaps;
}

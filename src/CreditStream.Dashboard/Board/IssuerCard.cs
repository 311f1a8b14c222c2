using CreditStream.History.Context;

namespace CreditStream.Dashboard.Board;

/// <summary>What the dashboard knows about one issuer in one currency.</summary>
internal sealed class IssuerCard(string issuer, string currency)
{
    public string Issuer { get; } = issuer;

    public string Currency { get; } = currency;

    /// <summary>The newest result, whether it came by itself or inside a report.</summary>
    public IssuerSpread? Latest { get; set; }

    public LatestReport? Report { get; set; }

    /// <summary>What the history store last said of it.</summary>
    public IssuerContext? Context { get; set; }

    public SpreadHistory History { get; } = new();

    public List<LiquidityAlert> OpenAlerts { get; } = [];

    /// <summary>The board's version when this card last changed.</summary>
    public long Version { get; private set; }

    /// <summary>The issuer's row of the overview, which all clients share until the card changes.</summary>
    public byte[]? SummaryJson { get; set; }

    /// <summary>What the issuer lacks for a measurement.</summary>
    public Gaps Gaps
    {
        get
        {
            if (Report is null)
            {
                return Gaps.None;
            }

            // Reports trail results, so a result that is newer than the report shows that the issuer is measured.
            var reportTime = Report.Time ?? DateTime.MinValue;
            var hasNewerResult = Latest?.Time > reportTime;
            return hasNewerResult ? Gaps.None : Report.Gaps;
        }
    }

    public bool IsMeasured => Gaps == Gaps.None;

    public bool HasStaleQuotes => (Gaps & (Gaps.StaleBonds | Gaps.StaleCds)) != 0;

    public void MarkChanged(long version)
    {
        Version = version;
        SummaryJson = null;
    }
}

using CreditStream.Formats.Mappings;

namespace CreditStream.Dashboard.Board;

/// <summary>An issuer's latest report. What the overview shows is at hand, and the rest is packed.</summary>
internal sealed class LatestReport(RowPacking<IssuerReport> packing)
{
    private readonly PackedList<IssuerReport> _whole = new(packing);

    /// <inheritdoc cref="IssuerReport.Time"/>
    public DateTime? Time { get; private set; }

    /// <inheritdoc cref="IssuerReport.Gaps"/>
    public Gaps Gaps { get; private set; }

    /// <inheritdoc cref="BaselineReport.ExcessBp"/>
    public double? ExcessBp { get; private set; }

    public IssuerProfile? Profile { get; private set; }

    public IssuerReport Unpack() => _whole.Unpack().Single();

    public void Replace(IssuerReport report)
    {
        _whole.Clear();
        _whole.Add(report);
        Time = report.Time;
        Gaps = report.Gaps;
        ExcessBp = report.Baseline?.ExcessBp;

        // An equal profile is not taken, since it would only turn the old one into garbage.
        var profile = IssuerProfile.Of(report);
        if (profile != Profile)
        {
            Profile = profile;
        }
    }
}

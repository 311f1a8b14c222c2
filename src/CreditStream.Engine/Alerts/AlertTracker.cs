using CreditStream.Engine.Events;
using CreditStream.Engine.Issuers;

namespace CreditStream.Engine.Alerts;

/// <summary>
/// One kind of alert of one issuer: whether it is open, and the wait for both markets before it opens or closes.
/// </summary>
internal struct AlertTracker
{
    /// <summary>A silent CDS is waited for this many of its usual gaps between quotes.</summary>
    private const int CdsGapsToWait = 3;

    /// <summary>The next curve is waited for this many of the gaps between the last two.</summary>
    private const int CurveGapsToWait = 2;

    /// <summary>A CDS with one quote has no usual gap yet. Three of these make a day.</summary>
    private static readonly TimeSpan AssumedCdsGap = TimeSpan.FromHours(8);

    private static readonly TimeSpan MaxCdsWait = TimeSpan.FromDays(5);

    /// <summary>Curves that come this often are waited for, since bonds can show a move in rates first.</summary>
    private static readonly TimeSpan MaxCurveGap = TimeSpan.FromMinutes(5);

    /// <summary>The default while it is closed.</summary>
    public DateTime OpenedAt;

    public Severity Severity;
    public double ThresholdBp;
    public double PeakBp;

    /// <summary>When the wait began, or the default when there is none.</summary>
    public DateTime Onset;

    /// <summary>When both markets had been quoted enough, or the default until then.</summary>
    public DateTime EnoughQuotesAt;

    public QuoteTally BondQuotes;
    public QuoteTally CdsQuotes;

    public readonly bool IsOpen => OpenedAt != default;

    public readonly bool IsWaiting => Onset != default;

    /// <summary>Whether the quotes that were waited for have come. The wait lasts until they decide it.</summary>
    public readonly bool HasEnoughQuotes => EnoughQuotesAt != default;

    public void StopWaiting()
    {
        Onset = default;
        EnoughQuotesAt = default;
        BondQuotes = default;
        CdsQuotes = default;
    }

    /// <summary>Starts the wait, or counts the quotes that have come since it began.</summary>
    public void CountQuotes(IssuerState issuer, AlertSettings settings)
    {
        if (!IsWaiting)
        {
            Onset = issuer.AsOf;
        }

        foreach (ref readonly var member in issuer.Bracket.Members)
        {
            BondQuotes.Note(member.Bond.InUse.Time, Onset);
        }

        CdsQuotes.Note(issuer.Cds.InUse.Time, Onset);
        if (!HasEnoughQuotes && HasHeardEnough(issuer, settings))
        {
            EnoughQuotesAt = issuer.AsOf;
        }
    }

    private readonly bool HasHeardEnough(IssuerState issuer, AlertSettings settings) =>
        BondQuotes.Confirms(Onset, settings)
        && (CdsQuotes.Confirms(Onset, settings) || CdsHasGoneQuiet(issuer, settings))
        && !AwaitsCurve(issuer);

    /// <summary>
    /// The bonds must have had all their confirming quotes meanwhile, so that a weekend is not taken for silence.
    /// </summary>
    private readonly bool CdsHasGoneQuiet(IssuerState issuer, AlertSettings settings)
    {
        var cds = issuer.Cds;
        var usualGap = cds.Prior.Exists ? cds.Latest.Time - cds.Prior.Time : AssumedCdsGap;
        var wait = Times.Longer(Times.Shorter(CdsGapsToWait * usualGap, MaxCdsWait), settings.QuietCds);
        var silence = issuer.AsOf - Times.Later(cds.Latest.Time, Onset);
        return BondQuotes.Count >= settings.ConfirmQuotes && silence >= wait;
    }

    private readonly bool AwaitsCurve(IssuerState issuer)
    {
        var history = issuer.Market.Benchmark;
        var latest = history.AsOf(issuer.AsOf);
        if (latest is null || latest.Time >= Onset)
        {
            return false;
        }

        if (history.AsOf(latest.Time.AddTicks(-1)) is not { } previous)
        {
            return false;
        }

        var gap = latest.Time - previous.Time;
        return gap <= MaxCurveGap && issuer.AsOf - latest.Time < CurveGapsToWait * gap;
    }
}

using CreditStream.Engine.Events;
using CreditStream.Engine.Issuers;

namespace CreditStream.Engine.Alerts;

/// <summary>What the markets have said since a wait began.</summary>
internal enum Verdict
{
    /// <summary>Not enough yet.</summary>
    Pending,

    /// <summary>Both were quoted again, and the CDS no earlier than the bonds.</summary>
    Confirmed,

    /// <summary>The bonds were quoted again, and the CDS is silent or frozen.</summary>
    CdsQuiet,
}

/// <summary>The wait for further quotes before an alert opens, escalates or closes. The default is no wait.</summary>
internal struct Confirmation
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

    /// <summary>When the wait began.</summary>
    public DateTime Onset;

    /// <summary>When the bonds had been quoted enough, or the default until then. Only later quotes vouch.</summary>
    public DateTime BondsConfirmedAt;

    public QuoteTally BondQuotes;
    public QuoteTally CdsQuotes;

    public readonly bool IsWaiting => Onset != default;

    /// <summary>The time between the CDS's last two quotes.</summary>
    public static TimeSpan UsualCdsGap(IssuerState issuer) =>
        issuer.Cds.Prior.Exists ? issuer.Cds.Latest.Time - issuer.Cds.Prior.Time : AssumedCdsGap;

    /// <summary>
    /// Whether the CDS can have seen all that the bonds have. One that closes later cannot, until it does.
    /// </summary>
    public static bool IsCdsCurrent(IssuerState issuer) => issuer.Cds.InUse.Time >= issuer.Bracket.NewestQuote;

    /// <summary>
    /// Starts the wait, or counts the quotes that have come since it began. Frozen ones do not count.
    /// </summary>
    public Verdict CountQuotes(IssuerState issuer, bool isStrong, AlertSettings settings)
    {
        if (!IsWaiting)
        {
            Onset = issuer.AsOf;
        }

        foreach (ref readonly var member in issuer.Bracket.Members)
        {
            if (!member.Bond.IsFrozen)
            {
                BondQuotes.Note(member.Bond.InUse.Time, Onset);
            }
        }

        if (!issuer.Cds.IsFrozen)
        {
            CdsQuotes.Note(issuer.Cds.InUse.Time, Onset);
        }

        if (BondsConfirmedAt == default && BondQuotes.Confirms(Onset, isStrong, settings) && !AwaitsCurve(issuer))
        {
            BondsConfirmedAt = issuer.AsOf;
        }

        if (BondsConfirmedAt == default)
        {
            return Verdict.Pending;
        }

        if (!issuer.Cds.IsFrozen && IsCdsCurrent(issuer) && CdsQuotes.Confirms(Onset, isStrong, settings))
        {
            return Verdict.Confirmed;
        }

        return CdsHasGoneQuiet(issuer, settings) ? Verdict.CdsQuiet : Verdict.Pending;
    }

    /// <summary>
    /// The bonds must have had all their confirming quotes meanwhile, so that a weekend is not taken for silence.
    /// </summary>
    private readonly bool CdsHasGoneQuiet(IssuerState issuer, AlertSettings settings)
    {
        var wait = Times.Longer(Times.Shorter(CdsGapsToWait * UsualCdsGap(issuer), MaxCdsWait), settings.QuietCds);
        var lastHeard = issuer.Cds.IsFrozen ? Onset : Times.Later(issuer.Cds.Latest.Time, Onset);
        var hasWaited = BondQuotes.Count >= settings.ConfirmQuotes && issuer.AsOf - lastHeard >= wait;

        // After a weekend, Monday's bonds can come before Monday's CDS.
        return hasWaited && (issuer.Cds.IsFrozen || !IsJustAfterBreak(issuer, lastHeard));
    }

    /// <summary>Whether no bond was quoted between a time and the bonds' latest quotes.</summary>
    private static bool IsJustAfterBreak(IssuerState issuer, DateTime since)
    {
        foreach (ref readonly var member in issuer.Bracket.Members)
        {
            if (member.Bond.Prior.Time > since)
            {
                return false;
            }
        }

        return true;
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

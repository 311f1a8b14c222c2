using CreditStream.Engine.Issuers;
using CreditStream.Engine.Results;

namespace CreditStream.Engine.Alerts;

/// <summary>
/// Decides from a reading, and from the quotes that confirm it, when an alert opens, escalates and closes.
/// </summary>
internal readonly struct AlertDecisions(IssuerState issuer, AlertSettings settings, IResultSink sink)
{
    /// <summary>
    /// With this much weight unconfirmed, no bond has been quoted since the wait; the rest is rounding.
    /// </summary>
    private const double WholeWeight = 0.999;

    /// <summary>With no more weight than this unconfirmed, the bonds that were quoted can speak for the rest.</summary>
    private const double MinorityWeight = 0.25;

    /// <summary>A critical alert escalates again each time that it grows by this factor.</summary>
    private const double EscalationMultiple = 2;

    // A squeeze that has lasted over a day often eases and comes back, so it must stay calm for some days to close.
    private static readonly TimeSpan LongAlert = TimeSpan.FromDays(1);
    private static readonly TimeSpan CalmAfterLongAlert = TimeSpan.FromDays(5);

    public void ConsiderOpening(ref AlertTracker tracker, in Reading reading, in IssuerSpread spread)
    {
        var isPastThreshold = (tracker.Wait.IsWaiting ? reading.AboveCalmBp : reading.MarginBp) >= 0;
        if (!isPastThreshold)
        {
            tracker.StopWaiting();
            return;
        }

        var verdict = tracker.Wait.CountQuotes(issuer, reading.IsStrong, settings);
        if (verdict == Verdict.Pending)
        {
            return;
        }

        var unconfirmed = Unconfirmed(tracker.Wait.BondsConfirmedAt);
        if (unconfirmed.Leaves(reading.MarginBp))
        {
            Open(ref tracker, reading, verdict, spread);
        }
        else if (unconfirmed.Weight <= MinorityWeight)
        {
            // Give up if the bonds not yet quoted would not be enough even by agreeing with those that were.
            var confirmedExcessBp = issuer.Alerts.Baseline.ExcessBp - unconfirmed.ExcessBp;
            var agreeingExcessBp = unconfirmed.Weight * confirmedExcessBp / (1 - unconfirmed.Weight);
            if (reading.MarginBp - unconfirmed.ExcessBp + agreeingExcessBp < 0)
            {
                tracker.StopWaiting();
            }
        }
    }

    /// <summary>Escalates or closes an open alert, if its time has come.</summary>
    /// <param name="tracker">The alert.</param>
    /// <param name="reading">That of the rule which its records give.</param>
    /// <param name="aboveCalmBp">How far it is from being calm under every rule that it has passed.</param>
    /// <param name="spread">The evaluation.</param>
    public void Follow(ref AlertTracker tracker, in Reading reading, double aboveCalmBp, in IssuerSpread spread)
    {
        tracker.PeakBp = Math.Max(tracker.PeakBp, reading.ExcessBp);
        var nextSizeBp =
            tracker.Severity == Severity.Critical ? EscalationMultiple * tracker.AnnouncedBp : reading.CriticalBp;
        if (aboveCalmBp < 0)
        {
            ConsiderClosing(ref tracker, reading, aboveCalmBp, spread);
        }
        else if (reading.SizeBp >= nextSizeBp && reading.SizeBp > tracker.AnnouncedBp)
        {
            ConsiderEscalating(ref tracker, reading, reading.SizeBp - nextSizeBp, spread);
        }
        else
        {
            tracker.StopWaiting();
        }
    }

    public void Close(ref AlertTracker tracker, in Reading reading, AlertReason reason, in IssuerSpread spread)
    {
        sink.OnAlert(AlertRecords.Closed(issuer, tracker, reading, reason, spread));
        tracker = default;
    }

    private void Open(ref AlertTracker tracker, in Reading reading, Verdict verdict, in IssuerSpread spread)
    {
        tracker = new AlertTracker
        {
            OpenedAt = spread.Time,
            Severity = reading.SizeBp >= reading.CriticalBp ? Severity.Critical : Severity.Warning,
            PeakBp = reading.ExcessBp,
            AnnouncedBp = reading.SizeBp,
        };
        tracker.NotePassed(reading);

        var reason = verdict == Verdict.Confirmed ? AlertReason.Confirmed : AlertReason.CdsQuiet;
        sink.OnAlert(AlertRecords.Open(issuer, tracker, reading, reason, spread));
    }

    private void ConsiderEscalating(
        ref AlertTracker tracker,
        in Reading reading,
        double marginBp,
        in IssuerSpread spread
    )
    {
        tracker.WaitTo(escalate: true);
        if (tracker.Wait.CountQuotes(issuer, reading.IsStrong, settings) == Verdict.Pending)
        {
            return;
        }

        // The old quotes of an open alert already hold its excess, so only what they add to that is in doubt.
        var unconfirmed = Unconfirmed(tracker.Wait.BondsConfirmedAt);
        var inDoubt = unconfirmed with { ExcessBp = unconfirmed.ExcessBp - (unconfirmed.Weight * tracker.AnnouncedBp) };
        if (inDoubt.Leaves(marginBp))
        {
            tracker.Severity = Severity.Critical;
            tracker.AnnouncedBp = reading.SizeBp;
            tracker.StopWaiting();
            sink.OnAlert(AlertRecords.Open(issuer, tracker, reading, AlertReason.Escalated, spread));
        }
    }

    private void ConsiderClosing(
        ref AlertTracker tracker,
        in Reading reading,
        double aboveCalmBp,
        in IssuerSpread spread
    )
    {
        tracker.WaitTo(escalate: false);
        var verdict = tracker.Wait.CountQuotes(issuer, isStrong: false, settings);
        var hasLastedLong = tracker.Wait.Onset - tracker.OpenedAt > LongAlert;
        if (verdict == Verdict.Pending || (hasLastedLong && spread.Time - tracker.Wait.Onset < CalmAfterLongAlert))
        {
            return;
        }

        if (aboveCalmBp - Math.Min(0, Unconfirmed(tracker.Wait.BondsConfirmedAt).ExcessBp) < 0)
        {
            Close(ref tracker, reading, AlertReason.Recovered, spread);
        }
    }

    /// <summary>The bonds that cannot vouch for a move, being frozen or not quoted since a time.</summary>
    private UnconfirmedBonds Unconfirmed(DateTime since)
    {
        var excessBp = 0.0;
        var weight = 0.0;
        foreach (ref readonly var member in issuer.Bracket.Members)
        {
            if (member.Bond.InUse.Time < since || member.Bond.IsFrozen)
            {
                excessBp += member.Weight * issuer.Alerts.Baseline.ExcessOf(member.Bond);
                weight += member.Weight;
            }
        }

        return new UnconfirmedBonds(excessBp, weight);
    }

    /// <summary>Some bonds' part of the recent excess, and of the weight.</summary>
    private readonly record struct UnconfirmedBonds(double ExcessBp, double Weight)
    {
        /// <summary>
        /// Whether a margin stands without what these bonds add to it, which rules out one bad print.
        /// </summary>
        public bool Leaves(double marginBp) => marginBp - Math.Max(0, ExcessBp) >= 0 && Weight < WholeWeight;
    }
}

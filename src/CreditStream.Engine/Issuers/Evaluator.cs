using CreditStream.Engine.Reports;
using CreditStream.Engine.Results;
using CreditStream.Engine.Snapshots;

namespace CreditStream.Engine.Issuers;

/// <summary>
/// Evaluates an issuer after its inputs have changed, publishes the result, and lets its alerts see it.
/// </summary>
internal sealed class Evaluator(EngineSettings settings, EventCounts counts, IResultSink sink)
{
    private readonly LongstaffLiquidity _longstaff = new(settings);

    public void Evaluate(IssuerState issuer)
    {
        var spread = IssuerSpreadSolver.Solve(issuer, settings, out var gaps);
        if ((gaps & Gaps.NoSolution) != Gaps.None)
        {
            counts.SolverFailures++;
            issuer.Alerts.CloseUnmeasured(issuer.AsOf, sink);
            return;
        }

        if (gaps != Gaps.None)
        {
            issuer.Alerts.StartAfresh(sink);
            return;
        }

        // The Longstaff premium is costly, so it is solved once in each interval, and again if that result is replaced.
        BasisPoints? liquidity = null;
        var sinceLongstaff = spread.Time - issuer.LongstaffAt;
        if (sinceLongstaff == TimeSpan.Zero || sinceLongstaff >= settings.LongstaffInterval)
        {
            issuer.LongstaffAt = spread.Time;
            liquidity = _longstaff.Solve(issuer, spread);
        }

        issuer.Alerts.Learn(spread, sink);
        sink.OnIssuer(
            spread with
            {
                LongstaffLiquidityBp = liquidity?.Bp,
                Baselines = issuer.Alerts.BaselinesOf(spread),
            }
        );
        issuer.Alerts.Judge(spread, sink);
    }

    /// <summary>
    /// Closes the alerts of issuers whose quotes have grown too old, which no event of their own will do.
    /// </summary>
    public void CloseStaleAlerts(Book book)
    {
        var alerting = book
            .Issuers.Where(issuer => issuer.Alerts.HasOpen)
            .OrderBy(issuer => issuer.Key, IssuerKey.Order);
        foreach (var issuer in alerting)
        {
            if (Reporting.Staleness(issuer, book.StreamTime, settings) != Gaps.None)
            {
                issuer.Alerts.CloseUnmeasured(Reporting.StaleSince(issuer, book.StreamTime, settings), sink);
                book.Changes.Note(issuer, IssuerChanges.Quotes);
            }
        }
    }

    /// <summary>The result must be the issuer's present one.</summary>
    public IssuerSpread WithLongstaff(IssuerState issuer, in IssuerSpread spread) =>
        spread with
        {
            LongstaffLiquidityBp = _longstaff.Solve(issuer, spread)?.Bp,
        };
}

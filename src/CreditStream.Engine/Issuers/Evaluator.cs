using CreditStream.Engine.Results;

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
            issuer.Alerts.CloseUnmeasured(sink);
            return;
        }

        if (gaps != Gaps.None)
        {
            issuer.Alerts.StartAfresh(sink);
            return;
        }

        // The Longstaff premium is costly, so it is solved once in each interval, and again if that result is replaced.
        var sinceLongstaff = spread.Time - issuer.LongstaffAt;
        if (sinceLongstaff == TimeSpan.Zero || sinceLongstaff >= settings.LongstaffInterval)
        {
            issuer.LongstaffAt = spread.Time;
            var liquidity = _longstaff.Solve(issuer, spread);
            spread = spread with { LongstaffLiquidityBp = liquidity?.Bp };
        }

        sink.OnIssuer(spread);
        issuer.Alerts.Observe(spread, sink);
    }

    /// <summary>The result must be the issuer's present one.</summary>
    public IssuerSpread WithLongstaff(IssuerState issuer, in IssuerSpread spread) =>
        spread with
        {
            LongstaffLiquidityBp = _longstaff.Solve(issuer, spread)?.Bp,
        };
}

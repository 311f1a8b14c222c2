using CreditStream.Engine.Issuers;

namespace CreditStream.Engine.Alerts;

/// <summary>Keeps a change in how an issuer's spread is corrected from looking like a move of the market.</summary>
/// <remarks>
/// The non-default spread is the bonds' spread over the benchmark less the CDS premium, plus the counterparty and
/// maturity adjustments. Those step when a setting changes, a swap curve or a CDS tenor appears or goes stale, or a
/// regression gives way to a lone bond. Each such step is absorbed here, and the baseline never sees it.
/// </remarks>
internal struct CorrectionOffset
{
    /// <summary>How the latest evaluation was corrected. Null for state that was stored without this.</summary>
    public CorrectionMethod? Method;

    /// <summary>What the corrections added to the latest non-default spread.</summary>
    public double LatestBp;

    /// <summary>The sum of the steps absorbed.</summary>
    public double AbsorbedBp;

    /// <returns>The CDS premium, corrected so that it can be set against the bonds' own benchmark spreads.</returns>
    public double Observe(in IssuerSpread spread, CorrectionMethod method)
    {
        var curveGapBp = spread.BenchmarkSpreadBp - spread.TotalSpreadBp;
        var correctionBp = spread.MaturityAdjustmentBp - spread.CounterpartyBp - curveGapBp;
        if (Method is null)
        {
            // A baseline that is older than this record was learned with no maturity adjustment.
            AbsorbedBp = spread.MaturityAdjustmentBp;
        }
        else if (Method != method)
        {
            AbsorbedBp += correctionBp - LatestBp;
        }

        Method = method;
        LatestBp = correctionBp;
        return spread.CdsBp - correctionBp + AbsorbedBp;
    }
}

/// <summary>All that decides which formula corrects an issuer's non-default spread.</summary>
internal readonly record struct CorrectionMethod(CounterpartyAdjustment Counterparty, TenorRange Tenors)
{
    public static CorrectionMethod Of(IssuerState issuer, in IssuerSpread spread, EngineSettings settings)
    {
        // The automatic adjustment gives the same non-default spread as the proxy, whichever curve is riskless.
        var counterparty = settings.Counterparty switch
        {
            _ when spread.SwapSpreadBp is null => CounterpartyAdjustment.Off,
            CounterpartyAdjustment.Auto => CounterpartyAdjustment.Proxy,
            var chosen => chosen,
        };
        return new CorrectionMethod(counterparty, Carry.Of(issuer, settings).Tenors);
    }
}

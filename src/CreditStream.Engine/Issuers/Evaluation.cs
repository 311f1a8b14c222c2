namespace CreditStream.Engine;

/// <summary>From an issuer's quotes to its liquidity spread: the counterparty adjustment and both intensities.</summary>
internal static class Evaluation
{
    /// <summary>Evaluates as of the issuer's latest quote time. The result is valid only when nothing is lacking.</summary>
    public static IssuerSpread Run(IssuerState issuer, EngineSettings settings, out Gaps gaps)
    {
        var asOf = issuer.AsOf;
        issuer.Set.Refresh(issuer.Bonds, asOf, settings);
        ref readonly var cds = ref issuer.Cds.Good;
        gaps =
            issuer.Set.Gaps
            | (
                !cds.Exists ? Gaps.NoCds
                : asOf - cds.Time > settings.MaxCdsAge ? Gaps.StaleCds
                : !cds.IsStruck ? Gaps.NoCurve
                : Gaps.None
            );
        if (gaps != Gaps.None)
        {
            return default;
        }

        if (issuer.Benchmark is not { } benchmark)
        {
            gaps = Gaps.NoCurve;
            return default;
        }

        var fit = issuer.Set.Table.Fit();
        var proxy = settings.Counterparty == CounterpartyAdjustment.Off ? 0 : fit.BenchmarkBp - fit.SwapBp;
        var counterparty = settings.Counterparty == CounterpartyAdjustment.Floor ? Math.Max(proxy, 0) : proxy;
        var adjusted = cds.SpreadBp + counterparty;
        if (!InRange(adjusted) || !InRange(fit.BenchmarkBp))
        {
            gaps = Gaps.NoSolution;
            return default;
        }

        var premium = issuer.Premium(benchmark, settings);
        var defaultIntensity = premium.IntensityFromPremium(adjusted / 1e4, 1 - cds.Recovery);
        var totalIntensity = premium.IntensityFromPremium(fit.BenchmarkBp / 1e4, 1 - cds.Recovery);
        var probability = premium.DefaultProbability(Rate.FromFraction(defaultIntensity));
        if (!double.IsFinite(defaultIntensity + totalIntensity + probability))
        {
            gaps = Gaps.NoSolution;
            return default;
        }

        return new IssuerSpread
        {
            Time = asOf,
            Issuer = issuer.Id,
            Currency = issuer.Currency,
            Method = issuer.Set.Method,
            BondsUsed = issuer.Set.Table.Count,
            BenchmarkSpreadBp = fit.BenchmarkBp,
            SwapSpreadBp = double.IsNaN(fit.SwapBp) ? null : fit.SwapBp,
            CdsBp = cds.SpreadBp,
            Recovery = cds.Recovery,
            CounterpartyBp = counterparty,
            DefaultIntensityBp = 1e4 * defaultIntensity,
            TotalIntensityBp = 1e4 * totalIntensity,
            DefaultProbability = probability,
            FitRmseBp = fit.RmseBp,
            BondAge = asOf - fit.OldestQuote,
            CdsAge = asOf - cds.Time,
            ParameterVersion = issuer.Parameters?.Version ?? 0,
            Flags =
                (proxy < 0 ? Cautions.NegativeCounterparty : 0)
                | (adjusted < 0 ? Cautions.NegativeAdjustedCds : 0)
                | (defaultIntensity < 0 ? Cautions.NegativeDefaultIntensity : 0)
                | (totalIntensity < 0 ? Cautions.NegativeTotalIntensity : 0)
                | (cds.IsConverted ? Cautions.Quanto : 0)
                | (issuer.Set.AnyHeld ? Cautions.HeldBond : 0)
                | (issuer.Cds.IsHeld ? Cautions.HeldCds : 0),
        };
    }

    // The counterparty adjustment may carry a premium quoted at the top of the range a little past it.
    private static bool InRange(double bp) =>
        bp is >= Limits.MinPremiumBp and <= Limits.MaxPremiumBp - Limits.MinPremiumBp;
}

using CreditStream.Engine.Bonds;
using CreditStream.Engine.Marks;

namespace CreditStream.Engine.Issuers;

/// <summary>
/// From an issuer's quotes to its liquidity spread: the counterparty adjustment and both intensities.
/// </summary>
internal static class IssuerSpreadSolver
{
    /// <summary>The counterparty adjustment may carry a premium at the top of the range a little past it.</summary>
    private const double MaxAdjustedBp = Limits.MaxPremiumBp - Limits.MinPremiumBp;

    /// <summary>Evaluates as of the issuer's latest quote time. The result means nothing if there are gaps.</summary>
    public static IssuerSpread Solve(IssuerState issuer, EngineSettings settings, out Gaps gaps)
    {
        issuer.Bracket.Refresh(issuer.Bonds, issuer.AsOf, settings);
        ref readonly var cds = ref issuer.Cds.InUse;
        gaps = issuer.Bracket.Gaps | GapsOf(cds, issuer.AsOf, settings);
        if (gaps != Gaps.None)
        {
            return default;
        }

        if (issuer.Benchmark is not { } benchmark)
        {
            gaps = Gaps.NoCurve;
            return default;
        }

        var fit = issuer.Bracket.Table.Fit();
        var cdsSpread = cds.Spread!.Value;
        var proxy = CounterpartyProxy(fit, settings.Counterparty);
        var isFloored = settings.Counterparty == CounterpartyAdjustment.Floor;
        var counterparty = isFloored ? new BasisPoints(Math.Max(proxy.Bp, 0)) : proxy;
        var adjustedCds = cdsSpread + counterparty;
        if (!IsInRange(adjustedCds) || !IsInRange(fit.Spread))
        {
            gaps = Gaps.NoSolution;
            return default;
        }

        var formula = issuer.Premium(benchmark, settings);
        var defaultIntensity = formula.IntensityFromPremium(adjustedCds, cds.Recovery);
        var totalIntensity = formula.IntensityFromPremium(fit.Spread, cds.Recovery);
        var probability = formula.DefaultProbability(defaultIntensity);
        if (!double.IsFinite(defaultIntensity.Fraction + totalIntensity.Fraction + probability))
        {
            gaps = Gaps.NoSolution;
            return default;
        }

        var cautions =
            When(proxy.Bp < 0, Cautions.NegativeCounterparty)
            | When(adjustedCds.Bp < 0, Cautions.NegativeAdjustedCds)
            | When(defaultIntensity.Fraction < 0, Cautions.NegativeDefaultIntensity)
            | When(totalIntensity.Fraction < 0, Cautions.NegativeTotalIntensity)
            | When(cds.IsQuanto, Cautions.Quanto)
            | When(issuer.Bracket.AnyHeld, Cautions.HeldBond)
            | When(issuer.Cds.IsHeld, Cautions.HeldCds);

        return new IssuerSpread
        {
            Time = issuer.AsOf,
            Issuer = issuer.Id,
            Currency = issuer.Currency,
            Method = issuer.Bracket.Method,
            BondsUsed = issuer.Bracket.Table.Count,
            BenchmarkSpreadBp = fit.Spread.Bp,
            SwapSpreadBp = fit.SwapSpread?.Bp,
            CdsBp = cdsSpread.Bp,
            Recovery = cds.Recovery.Fraction,
            CounterpartyBp = counterparty.Bp,
            DefaultIntensityBp = defaultIntensity.ToBasisPoints().Bp,
            TotalIntensityBp = totalIntensity.ToBasisPoints().Bp,
            DefaultProbability = probability,
            FitRmseBp = fit.RmseBp,
            BondAge = issuer.AsOf - fit.OldestQuote,
            CdsAge = issuer.AsOf - cds.Time,
            ParameterVersion = issuer.Parameters?.Version ?? 0,
            Flags = cautions,
        };
    }

    private static Gaps GapsOf(in CdsMark cds, DateTime asOf, EngineSettings settings)
    {
        if (!cds.Exists)
        {
            return Gaps.NoCds;
        }

        if (asOf - cds.Time > settings.MaxCdsAge)
        {
            return Gaps.StaleCds;
        }

        return cds.Spread is null ? Gaps.NoCurve : Gaps.None;
    }

    /// <summary>
    /// Swap rates carry the credit of the banks that sell protection, so their gap to government yields stands for
    /// it. While the adjustment is on, the set admits only bonds that have a swap spread.
    /// </summary>
    private static BasisPoints CounterpartyProxy(in LineFit fit, CounterpartyAdjustment adjustment) =>
        adjustment == CounterpartyAdjustment.Off ? default : fit.Spread - (fit.SwapSpread ?? new(double.NaN));

    private static bool IsInRange(BasisPoints spread) => spread.Bp is >= Limits.MinPremiumBp and <= MaxAdjustedBp;

    private static Cautions When(bool applies, Cautions caution) => applies ? caution : Cautions.None;
}

using CreditStream.Engine.Bonds;
using CreditStream.Engine.Marks;

namespace CreditStream.Engine.Issuers;

/// <summary>
/// From an issuer's quotes to its liquidity spread: the two adjustments and both intensities.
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

        var fit = issuer.Bracket.Table.Fit();
        var carry = Carry.Of(issuer, settings);
        var correction = CounterpartyCorrection.Of(fit, settings.Counterparty);
        if (issuer.CurveInUse(correction.RisklessCurve) is not { } riskless)
        {
            gaps = Gaps.NoCurve;
            return default;
        }

        var cdsSpread = cds.Spread!.Value;
        var adjustedCds = cdsSpread + correction.Premium;
        var benchmarkSpread = fit.Spread + carry.Adjustment;
        var swapSpread = fit.SwapSpread + carry.Adjustment;
        var totalSpread = correction.RisklessCurve == CurveKind.Swap ? swapSpread!.Value : benchmarkSpread;
        if (!IsInRange(adjustedCds) || !IsInRange(totalSpread))
        {
            gaps = Unsolved(fit, cdsSpread);
            return default;
        }

        var model = issuer.OwnModel?.KeepingPositive(adjustedCds, totalSpread, cds.Recovery, riskless);
        var formula = model?.Premium(riskless) ?? riskless.DefaultPremium(settings);
        var defaultIntensity = formula.IntensityFromPremium(adjustedCds, cds.Recovery);
        var totalIntensity = formula.IntensityFromPremium(totalSpread, cds.Recovery);
        var probability = formula.DefaultProbability(defaultIntensity);
        if (!double.IsFinite(defaultIntensity.Fraction + totalIntensity.Fraction + probability))
        {
            gaps = Unsolved(fit, cdsSpread);
            return default;
        }

        var cautions =
            DataQuality.Assess(issuer, fit, carry)
            | correction.Cautions
            | Cautions.NegativeAdjustedCds.When(adjustedCds.Bp < 0)
            | Cautions.NegativeDefaultIntensity.When(defaultIntensity.Fraction < 0)
            | Cautions.NegativeTotalIntensity.When(totalIntensity.Fraction < 0)
            | Cautions.AlphaLowered.When(model != issuer.OwnModel);

        return new IssuerSpread
        {
            Time = issuer.AsOf,
            Issuer = issuer.Id,
            Currency = issuer.Currency,
            Method = issuer.Bracket.Method,
            BondsUsed = issuer.Bracket.Table.Count,
            BenchmarkSpreadBp = benchmarkSpread.Bp,
            SwapSpreadBp = swapSpread?.Bp,
            MaturityAdjustmentBp = carry.Adjustment.Bp,
            RisklessCurve = correction.RisklessCurve,
            CdsBp = cdsSpread.Bp,
            Recovery = cds.Recovery.Fraction,
            CounterpartyBp = correction.Premium.Bp,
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

    private static Gaps Unsolved(in LineFit fit, BasisPoints cds) =>
        Plausibility.IsImplausible(fit, cds) ? Gaps.NoSolution | Gaps.ImplausibleSpread : Gaps.NoSolution;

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

    private static bool IsInRange(BasisPoints spread) => spread.Bp is >= Limits.MinPremiumBp and <= MaxAdjustedBp;
}

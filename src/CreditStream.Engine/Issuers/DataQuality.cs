using CreditStream.Engine.Bonds;
using CreditStream.Engine.Events;

namespace CreditStream.Engine.Issuers;

/// <summary>The cautions about the quotes that a result rests on.</summary>
internal static class DataQuality
{
    /// <summary>Credit curves rise by about 10 bp a year, so a longer gap matters to a reader.</summary>
    private const double MaxUncarriedYears = 1;

    /// <summary>With this much weight on one bond, the others hardly count.</summary>
    private const double DecidingWeight = 0.9;

    // A bond also decides if leaving it out would move the five-year spread by more than both of these.
    private const double DecidingMoveBp = 25;
    private const double DecidingShare = 0.25;

    /// <summary>Bonds this close to their line cannot hold such an outlier, which spares a tick the search.</summary>
    private const double CalmScatterBp = 10;

    /// <summary>A bond with more leverage alone fixes the line's slope, so no line is left without it.</summary>
    private const double MaxLeverage = 0.999;

    public static Cautions Assess(IssuerState issuer, in LineFit fit, in Carry carry)
    {
        var bracket = issuer.Bracket;
        ref readonly var cds = ref issuer.Cds.InUse;
        var widestGap = Times.Longer(cds.Time - fit.OldestQuote, bracket.NewestQuote - cds.Time);
        var isRegression = bracket.Method == BracketMethod.Regression;

        return Cautions.FarLoneBond.When(carry.UncarriedYears > MaxUncarriedYears)
            | Cautions.QuotesDaysApart.When(widestGap.Ticks >= TimeSpan.TicksPerDay)
            | Cautions.OneBondDecides.When(isRegression && OneBondDecides(bracket, fit))
            | Cautions.ImplausibleSpread.When(Plausibility.IsImplausible(fit, cds.Spread!.Value))
            | Cautions.FrozenBond.When(bracket.AnyFrozen)
            | Cautions.FrozenCds.When(issuer.Cds.IsFrozen)
            | Cautions.Quanto.When(cds.IsQuanto)
            | Cautions.HeldBond.When(bracket.AnyHeld)
            | Cautions.HeldCds.When(issuer.Cds.IsHeld);
    }

    public static Cautions When(this Cautions caution, bool applies) => applies ? caution : Cautions.None;

    private static bool OneBondDecides(BracketingSet bracket, in LineFit fit) =>
        bracket.LargestWeight >= DecidingWeight || (fit.RmseBp > CalmScatterBp && HasDecidingOutlier(bracket, fit));

    /// <summary>Least squares gives the effect of leaving a point out from its residual and its leverage.</summary>
    private static bool HasDecidingOutlier(BracketingSet bracket, in LineFit fit)
    {
        var limitBp = Math.Max(DecidingMoveBp, DecidingShare * Math.Abs(fit.Spread.Bp));
        foreach (ref readonly var member in bracket.Members)
        {
            var yearsPastHorizon = member.LifeYears - BracketingSet.HorizonYears;
            var residualBp = member.Bond.InUse.Spread!.Value.Bp - fit.Spread.Bp - (fit.SlopeBp * yearsPastHorizon);
            var leverage = member.Weight + (member.SlopeWeight * yearsPastHorizon);
            if (leverage < MaxLeverage && Math.Abs(member.Weight * residualBp / (1 - leverage)) > limitBp)
            {
                return true;
            }
        }

        return false;
    }
}

using CreditStream.Models.Issuers;

namespace CreditStream.Models.Quanto;

/// <summary>Converts a sovereign's CDS premium into the currency of its bonds.</summary>
/// <remarks>
/// The default intensity has the JDCEV form c(t)·X^(2β), with β = −1. The solvency X is lognormal with a
/// volatility of 25%, and its drift keeps the mean of X^(2β) at 1. In the bond currency's measure the intensity is
/// multiplied by 1 − devaluation, and solvency's Brownian motion gains the drift correlation × FX volatility.
/// </remarks>
internal static class QuantoConversion
{
    private const double MinPremiumBp = 1e-6;
    private const double MaxPremiumBp = 1e6;

    // The search for the level c stops at this relative error in the premium, or after so many trials.
    private const double Tolerance = 1e-10;
    private const int MaxTrials = 40;

    // The premium rises with the level, but can be all but flat in it. These keep such a step finite and modest.
    private const double MinSlope = 1e-6;
    private const double MaxLogStep = 1;

    /// <summary>A fitted premium with a larger relative error is one that no level reaches.</summary>
    private const double MaxRepricingError = 1e-6;

    /// <summary>Converts one quote, with a flat c and no discounting. It allocates nothing.</summary>
    /// <exception cref="ModelException">An argument is out of range.</exception>
    public static double PremiumInBondCurrency(double quotedBp, double years, double recovery, QuantoTerms terms)
    {
        terms.Validate();
        var lossBp = LossBp(recovery);
        Require.Between("years", years, CdsPoint.MinYears, CdsPoint.MaxYears);
        Require.Between("premium_bp", quotedBp, MinPremiumBp, MaxPremiumBp);

        var (level, _) = FitLevel(CdsLegs.AtTimeZero, years, quotedBp / lossBp, rate: 0);
        var converted = AdvanceInBondCurrency(CdsLegs.AtTimeZero, years, level, rate: 0, terms);
        return lossBp * converted.ParHazard;
    }

    /// <summary>
    /// Converts a whole curve, shortest tenor first, with c constant between tenors. The same rate discounts both
    /// currencies.
    /// </summary>
    /// <exception cref="ModelException">An argument is out of range, or no intensity fits the curve.</exception>
    public static List<CdsPoint> CurveInBondCurrency(
        IReadOnlyList<CdsPoint> quotes,
        double recovery,
        Rate rate,
        QuantoTerms terms
    )
    {
        terms.Validate();
        var lossBp = LossBp(recovery);
        var quotedLegs = CdsLegs.AtTimeZero;
        var convertedLegs = CdsLegs.AtTimeZero;
        List<CdsPoint> curve = [];
        foreach (var (years, premiumBp) in quotes)
        {
            if (years <= quotedLegs.Years)
            {
                throw new ModelException($"years is {years}; expected more than the {quotedLegs.Years} before it.");
            }

            var (level, fittedLegs) = FitLevel(quotedLegs, years, premiumBp / lossBp, rate.Fraction);
            var relativeError = (lossBp * fittedLegs.ParHazard / premiumBp) - 1;
            var isRepriced = Math.Abs(relativeError) < MaxRepricingError;
            if (!isRepriced)
            {
                const string Expected = "one that a positive intensity can reach from the shorter tenors";
                throw new ModelException($"premium_bp is {premiumBp} at {years} years; expected {Expected}.");
            }

            quotedLegs = fittedLegs;
            convertedLegs = AdvanceInBondCurrency(convertedLegs, years, level, rate.Fraction, terms);
            curve.Add(new CdsPoint(years, lossBp * convertedLegs.ParHazard));
        }

        return curve;
    }

    /// <summary>The loss given default in basis points of face, which turns a hazard rate into a premium.</summary>
    private static double LossBp(double recovery)
    {
        var loss = RecoveryRate.FromFraction(Require.FractionBelowOne("recovery", recovery)).Loss;
        return Rate.FromFraction(loss).ToBasisPoints().Bp;
    }

    private static CdsLegs AdvanceInBondCurrency(
        CdsLegs from,
        double years,
        double level,
        double rate,
        QuantoTerms terms
    )
    {
        var convertedLevel = (1 - terms.Devaluation) * level;
        var growth = -CdsLegs.IntensityVolatility * terms.Correlation * terms.FxVolatility;
        return from.Advance(years, convertedLevel, growth, rate);
    }

    /// <summary>Finds the level c at which the legs reach a par hazard rate, in the quoted currency.</summary>
    /// <remarks>
    /// It takes secant steps on logarithms, in which the premium is nearly linear. A library's solver would allocate a
    /// closure on each tick.
    /// </remarks>
    private static (double Level, CdsLegs Legs) FitLevel(CdsLegs from, double years, double parHazard, double rate)
    {
        var level = parHazard;
        var legs = from.Advance(years, level, growth: 0, rate);
        var logError = Math.Log(legs.ParHazard / parHazard);

        // The first step takes the premium to be proportional to the level.
        var slope = 1.0;
        for (var trials = 1; trials < MaxTrials; trials++)
        {
            if (Math.Abs(logError) < Tolerance)
            {
                break;
            }

            var logStep = Math.Clamp(-logError / slope, -MaxLogStep, MaxLogStep);
            level *= Math.Exp(logStep);
            legs = from.Advance(years, level, growth: 0, rate);

            var previousLogError = logError;
            logError = Math.Log(legs.ParHazard / parHazard);
            slope = Math.Max((logError - previousLogError) / logStep, MinSlope);
        }

        return (level, legs);
    }
}

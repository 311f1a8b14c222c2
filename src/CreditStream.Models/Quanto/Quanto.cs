namespace CreditStream.Models;

/// <summary>
/// Converts a sovereign's CDS premium into the currency of its bonds. The intensity has the JDCEV form c(t)·X^(2β), with
/// β = −1 and a lognormal solvency X of volatility 25% whose drift keeps the mean of X^(2β) at 1. In the bond currency's
/// measure the intensity is multiplied by 1 − devaluation, and solvency's Brownian motion gains the drift correlation × FX volatility.
/// </summary>
internal static class Quanto
{
    /// <summary>2·|β| times the volatility of solvency.</summary>
    public const double IntensityVolatility = 0.5;

    private const int MostIterations = 40;
    private const double Tolerance = 1e-10;

    /// <summary>One quote, with a flat c and no discounting. It allocates nothing.</summary>
    /// <exception cref="ModelException">An argument is out of range.</exception>
    public static double PremiumInBondCurrency(double quotedBp, double years, double recovery, QuantoTerms terms)
    {
        terms.Validate();
        var scale = LossBp(recovery);
        var (level, _) = FitLevel(
            Survivors.Start,
            Require.Between("years", years, 1e-3, 100),
            Require.Between("premium_bp", quotedBp, 1e-6, 1e6) / scale,
            0
        );
        return scale * InBondCurrency(Survivors.Start, years, level, 0, terms).Hazard;
    }

    /// <summary>A whole curve, shortest first, with c constant between tenors. One rate discounts both currencies.</summary>
    public static List<CdsPoint> CurveInBondCurrency(
        IReadOnlyList<CdsPoint> quotes,
        double recovery,
        double rate,
        QuantoTerms terms
    )
    {
        terms.Validate();
        var (scale, quoted, converted) = (LossBp(recovery), Survivors.Start, Survivors.Start);
        List<CdsPoint> curve = [];
        foreach (var (years, premiumBp) in quotes)
        {
            if (years <= quoted.Years)
            {
                throw new ModelException($"years is {years}; expected more than the {quoted.Years} before it.");
            }

            (var level, quoted) = FitLevel(quoted, years, premiumBp / scale, rate);
            if (!(Math.Abs((scale * quoted.Hazard / premiumBp) - 1) < 1e-6))
            {
                throw new ModelException(
                    $"premium_bp is {premiumBp} at {years} years; expected one that a positive intensity can reach from the shorter tenors."
                );
            }

            converted = InBondCurrency(converted, years, level, rate, terms);
            curve.Add(new CdsPoint(years, scale * converted.Hazard));
        }

        return curve;
    }

    private static double LossBp(double recovery) =>
        recovery is >= 0 and < 1
            ? 1e4 * (1 - recovery)
            : throw new ModelException(
                $"recovery is {recovery}; expected a number from 0 up to, but not including, 1."
            );

    private static Survivors InBondCurrency(
        Survivors from,
        double years,
        double level,
        double rate,
        QuantoTerms terms
    ) =>
        from.Advance(
            years,
            (1 - terms.Devaluation) * level,
            -IntensityVolatility * terms.Correlation * terms.FxVolatility,
            rate
        );

    /// <summary>Secant steps on logarithms, in which the premium is nearly linear. A library's solver would allocate a closure on each tick.</summary>
    private static (double Level, Survivors Reached) FitLevel(Survivors from, double years, double hazard, double rate)
    {
        double level = hazard,
            move = 0,
            previousError = 0;
        for (var i = 1; ; i++)
        {
            var reached = from.Advance(years, level, 0, rate);
            var error = Math.Log(reached.Hazard / hazard);
            if (Math.Abs(error) < Tolerance || i == MostIterations)
            {
                return (level, reached);
            }

            var slope = i == 1 ? 1 : Math.Max((error - previousError) / move, 1e-6);
            (move, previousError) = (Math.Clamp(-error / slope, -1, 1), error);
            level *= Math.Exp(move);
        }
    }
}

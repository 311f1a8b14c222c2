using CreditStream.Models.Quanto;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace CreditStream.Tests.Models;

/// <summary>
/// Solvency and the exchange rate, simulated together in the measure of the quoted currency. The bond currency's legs
/// are valued at the exchange rate on each path, so no change of measure is assumed.
/// </summary>
internal static class QuantoSimulation
{
    /// <summary>Both premia for a level of intensity, with a recovery of 40% and no discounting.</summary>
    public static (double QuotedBp, double BondCurrencyBp) Premia(
        double level,
        double years,
        QuantoTerms terms,
        int pairs,
        int steps
    )
    {
        const double SolvencyVolatility = 0.25;
        const double Beta = -1;
        var random = new Xoshiro256StarStar(1, threadSafe: false);
        var shocks = new double[steps];
        var dt = years / steps;

        // The part of the exchange rate that is independent of solvency has mean 1 and drops out.
        var exposure = terms.Correlation * terms.FxVolatility;
        var protection = 0.0;
        var annuity = 0.0;
        var bondProtection = 0.0;
        var bondAnnuity = 0.0;
        for (var path = 0; path < 2 * pairs; path++)
        {
            if (path % 2 == 0)
            {
                Normal.Samples(random, shocks, 0, Math.Sqrt(dt));
            }

            var solvency = 0.0;
            var exchange = 1.0;
            var alive = 1.0;
            var intensity = level;
            for (var i = 0; i < steps && alive > 1e-200; i++)
            {
                var shock = path % 2 == 0 ? shocks[i] : -shocks[i];
                solvency += (SolvencyVolatility * shock) - (Beta * SolvencyVolatility * SolvencyVolatility * dt);
                var next = level * Math.Exp(2 * Beta * solvency);
                var hazard = (intensity + next) / 2 * dt;
                var nextAlive = alive * Math.Exp(-hazard);

                // Until default the currency earns back the devaluation that it is expected to suffer.
                var nextExchange =
                    exchange
                    * Math.Exp((exposure * shock) - (exposure * exposure * dt / 2) + (terms.Devaluation * hazard));
                var worth = ((alive * exchange) + (nextAlive * nextExchange)) / 2;
                var survival = (alive + nextAlive) / 2;
                protection += survival * hazard;
                annuity += survival * dt;
                bondProtection += worth * (1 - terms.Devaluation) * hazard;
                bondAnnuity += worth * dt;
                alive = nextAlive;
                exchange = nextExchange;
                intensity = next;
            }
        }

        return (6000 * protection / annuity, 6000 * bondProtection / bondAnnuity);
    }
}

using CreditStream.Models.Estimation;
using CreditStream.Models.Jdcev;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;
using MathNet.Numerics.Statistics;

namespace CreditStream.Tests.Models;

/// <summary>
/// A bond with annual coupons by antithetic paths of the share and the short rate. It shares no code with the PDE.
/// </summary>
internal static class JdcevSimulation
{
    public static Estimate Price(
        JdcevParameters model,
        double couponPct,
        int years,
        double recovery,
        int pairs,
        int stepsPerYear
    )
    {
        var random = new Xoshiro256StarStar(1, threadSafe: false);
        var shocks = new double[2 * years * stepsPerYear];
        var prices = new RunningStatistics();
        var dt = 1.0 / stepsPerYear;
        var (kappa, theta, delta, r0) = model.Rates;
        var root = Math.Sqrt(dt);
        var apart = Math.Sqrt(1 - (model.Rho * model.Rho));
        var pull = Math.Exp(-kappa * dt / 2);
        double Path(int sign)
        {
            var logShare = Math.Log(model.S0);
            var rate = r0;
            var weight = 1.0;
            var price = 0.0;
            for (var i = 0; i < years * stepsPerYear && weight > 1e-9; i++)
            {
                var time = (i + 0.5) * dt;
                var first = sign * root * shocks[2 * i];
                var second = (model.Rho * first) + (apart * sign * root * shocks[(2 * i) + 1]);
                var scale = (model.A1 * time) + model.A2;
                var sigma = scale * Math.Exp(model.Beta * logShare);
                var floor = (model.B1 * time) + model.B2;
                var nextRate = theta + ((rate - theta) * pull * pull) + (delta * pull * second);
                var meanRate = (rate + nextRate) / 2;

                // A share that has collapsed defaults within the step, so a floor only keeps σ finite.
                logShare = Math.Max(
                    logShare + ((meanRate + floor + ((model.C - 0.5) * sigma * sigma)) * dt) + (sigma * first),
                    -30
                );
                var nextSigma = scale * Math.Exp(model.Beta * logShare);
                var intensity = floor + (model.C * ((sigma * sigma) + (nextSigma * nextSigma)) / 2);
                var kept = Math.Exp(-(meanRate + intensity) * dt);
                price += 100 * recovery * weight * (1 - kept) * intensity / (meanRate + intensity);
                weight *= kept;
                rate = nextRate;
                price += (i + 1) % stepsPerYear == 0 ? weight * couponPct : 0;
            }

            return price + (100 * weight);
        }

        for (var pair = 0; pair < pairs; pair++)
        {
            Normal.Samples(random, shocks, 0, 1);
            prices.Push((Path(1) + Path(-1)) / 2);
        }

        return new Estimate(prices.Mean, prices.StandardDeviation / Math.Sqrt(pairs));
    }
}

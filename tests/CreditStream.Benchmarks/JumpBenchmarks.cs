using System.Diagnostics;
using CreditStream.Models.Issuers;
using CreditStream.Models.JumpDiffusion;
using CreditStream.Tests.Models;

namespace CreditStream.Benchmarks;

/// <summary>
/// The Brownian bridge against daily time steps, with path counts that give both about the same error.
/// </summary>
internal static class JumpBenchmarks
{
    private const int Seeds = 40;

    public static void Run()
    {
        var (firm, cds) = (
            new JumpFirm(100, 55, 0.18, 0.04, 0.4, -0.2, 0.2),
            new QuarterlyCds(5, DiscountCurve.Flat(Rate.FromFraction(0.04)))
        );
        double Bridge(int paths, int seed) =>
            BridgeSimulation.Run(firm, 5, 0, paths, seed, CancellationToken.None).MeanPremiumBp(cds, 0.4);
        var truth = Bridge(3_840_000, 0);
        (double Ms, double ErrorBp) Measure(string name, Func<int, double> premium)
        {
            var clock = Stopwatch.StartNew();
            var error = Math.Sqrt(Enumerable.Range(1, Seeds).Average(seed => Math.Pow(premium(seed) - truth, 2)));
            Console.WriteLine(
                $"{name}: {clock.Elapsed.TotalMilliseconds / Seeds:F2} ms, RMS error {error:F1} bp on {truth:F1} bp"
            );
            return (clock.Elapsed.TotalMilliseconds, error);
        }

        var stepped = Measure("Daily steps", seed =>
            TimeSteppedJumps.Run(firm, 5, 0, 8640, 252, seed).MeanPremiumBp(cds, 0.4)
        );
        var bridge = Measure("Bridge", seed => Bridge(3840, seed));

        // The bridge has no bias, so its time scales with the inverse square of its error.
        Console.WriteLine(
            $"At equal error the bridge is {stepped.Ms / bridge.Ms * Math.Pow(stepped.ErrorBp / bridge.ErrorBp, 2):F0} times as fast"
        );
    }
}

using CreditStream.Models.BlackCox;
using CreditStream.Models.Estimation;
using CreditStream.Models.Issuers;
using CreditStream.Models.JumpDiffusion;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using static CreditStream.Tests.Models.ModelFixtures;

namespace CreditStream.Tests.Models;

public class JumpDiffusionTests
{
    private static readonly JumpFirm Firm = new(100, 55, 0.18, 0.04, 0.4, -0.2, 0.2);
    private static readonly QuarterlyCds Cds = new(5, DiscountCurve.Flat(Rate.FromFraction(0.04)));

    [Fact]
    public void With_no_jumps_it_is_Black_Cox()
    {
        var prices = Run(Firm with { JumpsPerYear = 0 }, 100_000);
        var exact = BlackCoxFirm.FromAssets(100, 55, 0.18, 0.04);
        Assert.All([1.0, 2, 3.25, 5], years =>
            AssertAgrees(exact.DefaultProbability(years), prices.DefaultProbability(years))
        );
        AssertAgrees(
            Cds.PremiumBp(exact.DefaultProbability, RecoveryRate.FromFraction(0.4)),
            prices.PremiumBp(Cds, 0.4)
        );
    }

    [Fact]
    public void Jumps_of_no_size_only_cut_the_bridge_into_pieces() =>
        AssertAgrees(
            BlackCoxFirm.FromAssets(100, 55, 0.18, 0.04).DefaultProbability(3),
            Run(Firm with { JumpsPerYear = 1, JumpMean = 0, JumpDeviation = 1e-6 }, 50_000).DefaultProbability(3)
        );

    [Fact]
    public void With_no_barrier_options_follow_Mertons_series()
    {
        var factor = Math.Exp(-0.2 + 0.02);
        var call = Enumerable
            .Range(0, 40)
            .Sum(n =>
            {
                var deviation = Math.Sqrt((0.18 * 0.18 * 5) + (n * 0.04));
                var forward = 100 * Math.Exp((0.04 - (0.4 * (factor - 1))) * 5) * Math.Pow(factor, n);
                var d = (Math.Log(forward / 90) / deviation) + (deviation / 2);
                return Poisson.PMF(2, n)
                    * Math.Exp(-0.2)
                    * ((forward * Normal.CDF(0, 1, d)) - (90 * Normal.CDF(0, 1, d - deviation)));
            });
        var prices = BridgeSimulation.Run(Firm with { Barrier = 0 }, 5, 90, 100_000, 1, CancellationToken.None);
        AssertAgrees(call, prices.Call);
        AssertAgrees(call - 100 + (90 * Math.Exp(-0.2)), prices.Put);
        AssertAgrees(100, prices.Equity);
        Assert.Equal(0, prices.PremiumBp(Cds, 0.4).Value);
    }

    [Fact]
    public void With_jumps_and_a_barrier_it_agrees_with_time_stepping()
    {
        // With little diffusion nearly every default is a jump, which steps do not miss.
        var firm = Firm with { Volatility = 0.01 };
        var bridge = Run(firm, 50_000);
        var stepped = TimeSteppedJumps.Run(firm, 5, 30, 32_000, 24, 2);
        Assert.All<Func<JumpPrices, Estimate>>(
            [p => p.PremiumBp(Cds, 0.4), p => p.DefaultProbability(1), p => p.Equity, p => p.Call],
            read =>
                AssertAgrees(
                    read(stepped).Value,
                    read(bridge) with
                    {
                        StandardError = double.Hypot(read(bridge).StandardError, read(stepped).StandardError),
                    }
                )
        );
        Assert.Equal(stepped.RecoveryAtBarrier(5, 0.4), bridge.RecoveryAtBarrier(5, 0.4), 0.005);
    }

    [Fact]
    public void The_standard_error_is_the_scatter_between_seeds()
    {
        var runs = Enumerable
            .Range(1, 100)
            .Select(seed => BridgeSimulation.Run(Firm, 5, 0, 1024, seed, CancellationToken.None).PremiumBp(Cds, 0.4))
            .ToList();
        Assert.InRange(
            runs.Select(run => run.Value).StandardDeviation() / runs.Average(run => run.StandardError),
            0.8,
            1.25
        );
    }

    [Fact]
    public void Calibration_reprices_a_curve_that_the_model_made()
    {
        var made = BridgeSimulation.Run(
            new JumpFirm(1, 0.5, 0.1, 0.04, 0.25, -0.3, 0.25),
            10,
            0,
            100_000,
            7,
            CancellationToken.None
        );
        CdsPoint[] curve =
        [
            .. new[] { 1.0, 3, 5, 10 }.Select(years => new CdsPoint(
                years,
                made.MeanPremiumBp(new QuarterlyCds(years, DiscountCurve.Flat(Rate.FromFraction(0.04))), 0.4)
            )),
        ];
        var values = Ask("jump-diffusion", Issuer(1) with { Cds = curve });
        Assert.All(curve, point => Assert.Equal(1, values.Get("premium_bp", $"{point.Years}Y") / point.PremiumBp, 0.1));
    }

    private static JumpPrices Run(JumpFirm firm, int paths) =>
        BridgeSimulation.Run(firm, 5, 30, paths, 1, CancellationToken.None);
}

using MathNet.Numerics.RootFinding;

namespace CreditStream.Models;

/// <summary>
/// Fits leverage, volatility and the rate of jumps to a CDS curve. Every trial uses the same random numbers, so the
/// objective is a function and not a noise. A curve cannot tell many small jumps from few large ones, so their size is fixed.
/// </summary>
internal sealed class JumpCalibration(IssuerSnapshot issuer, CdsCurve curve, CancellationToken cancellation)
{
    private const double JumpMean = -0.3,
        JumpDeviation = 0.25;
    private const double UsualVolatility = 0.15,
        UsualJumpsPerYear = 0.1;

    // Volatility and the rate of jumps stay within these factors of the usual, and are drawn weakly towards it.
    private const double VolatilityRange = 5,
        JumpRange = 8,
        PriorWeight = 0.002;
    private const int SearchPaths = 3072,
        FinalPaths = 24_576,
        Evaluations = 100,
        Seed = 1;
    private const double LeastHeight = 1e-4,
        GreatestHeight = 30;

    private readonly double _rate = -Math.Log(issuer.Benchmark.Discount(CdsCurve.AnchorYears)) / CdsCurve.AnchorYears;
    private readonly QuarterlyCds _anchor = new(CdsCurve.AnchorYears, issuer.Benchmark);

    public IReadOnlyList<QuarterlyCds> Contracts { get; } =
    [.. curve.Points.Select(point => new QuarterlyCds(point.Years, issuer.Benchmark))];

    /// <summary>The firm, with assets of 1, and the draws on which it reprices the five-year quote.</summary>
    public (JumpFirm Firm, IReadOnlyList<JumpDraws> Draws) Fit()
    {
        var firm = curve.Points.Count > 1 ? FitShape() : FirmAt([0, 0, 0]);
        var draws = FinalDraws(firm).ToList();
        return (FitLeverage(firm, draws), draws);
    }

    private IEnumerable<JumpDraws> FinalDraws(JumpFirm firm) =>
        JumpDraws.Generate(FinalPaths, firm.JumpsPerYear * curve.LastYears, Seed + 1);

    private JumpFirm FitShape()
    {
        var draws = JumpDraws.Generate(SearchPaths, UsualJumpsPerYear * JumpRange * curve.LastYears, Seed).ToList();
        var corrections = new double[Contracts.Count];
        double Objective(double[] point)
        {
            var premiaBp = PremiaBp(FirmAt(point), draws);
            return curve.Misfit(i => premiaBp[i] + corrections[i])
                + (PriorWeight * ((point[1] * point[1]) + (point[2] * point[2])));
        }

        double[] Start(double volatility)
        {
            var firm = FitLeverage(FirmAt([0, volatility, 0]), draws);
            return [Math.Log(-Math.Log(firm.Barrier) * UsualVolatility / firm.Volatility), volatility, 0];
        }

        // A curve made by jumps and one made by diffusion lie in different valleys.
        var rough = Simplex.Minimise(
            Objective,
            new[] { Start(-0.7), Start(0) }.MinBy(Objective)!,
            0.4,
            1e-5,
            Evaluations
        );

        // The search has partly fitted the sampling error of its few paths. More paths measure that error, and a second search allows for it.
        var found = FirmAt(rough);
        corrections =
        [
            .. PremiaBp(found, FinalDraws(found)).Zip(PremiaBp(found, draws), (fine, coarse) => fine - coarse),
        ];
        return FirmAt(Simplex.Minimise(Objective, rough, 0.15, 1e-5, Evaluations / 2));
    }

    private double[] PremiaBp(JumpFirm firm, IEnumerable<JumpDraws> draws)
    {
        var prices = BridgeSimulation.Run(firm, curve.LastYears, 0, draws, cancellation);
        return [.. Contracts.Select(cds => prices.MeanPremiumBp(cds, issuer.Recovery))];
    }

    /// <summary>The first coordinate moves the barrier along with the volatility, which keeps the valley of good fits near an axis.</summary>
    private JumpFirm FirmAt(double[] point)
    {
        var scale = Math.Pow(VolatilityRange, Math.Tanh(point[1]));
        var height = Math.Clamp(Math.Exp(point[0]) * scale, LeastHeight, GreatestHeight);
        return new JumpFirm(
            1,
            Math.Exp(-height),
            UsualVolatility * scale,
            _rate,
            UsualJumpsPerYear * Math.Pow(JumpRange, Math.Tanh(point[2])),
            JumpMean,
            JumpDeviation
        );
    }

    private JumpFirm FitLeverage(JumpFirm firm, List<JumpDraws> draws)
    {
        JumpFirm At(double logHeight) => firm with { Barrier = Math.Exp(-Math.Exp(logHeight)) };
        double Error(double logHeight)
        {
            var premiumBp = BridgeSimulation
                .Run(At(logHeight), curve.LastYears, 0, draws, cancellation)
                .MeanPremiumBp(_anchor, issuer.Recovery);

            // A sampled premium moves in tiny steps, so an exact root need not exist.
            var error = Math.Log(Math.Max(premiumBp / curve.AnchorBp, 1e-3));
            return Math.Abs(error) < 1e-3 ? 0 : error;
        }

        var guess = Math.Log(-Math.Log(firm.Barrier));
        return
            Brent.TryFindRoot(Error, guess - 0.2, guess + 0.2, 1e-4, 40, out var root)
            || Brent.TryFindRoot(Error, Math.Log(LeastHeight), Math.Log(GreatestHeight), 1e-4, 40, out root)
            ? At(root)
            : throw new ModelException(
                $"The five-year premium_bp is {curve.AnchorBp}; expected one that {draws.Sum(batch => batch.PathStarts.Length)} paths can resolve."
            );
    }
}

using CreditStream.Models.Estimation;
using CreditStream.Models.Issuers;
using MathNet.Numerics.RootFinding;

namespace CreditStream.Models.JumpDiffusion;

/// <summary>Fits leverage, volatility and the rate of jumps to a CDS curve.</summary>
/// <remarks>Every trial uses the same random numbers, so the objective does not change from call to call.</remarks>
internal sealed class JumpCalibration(CdsCurve curve, DiscountCurve riskless, CancellationToken cancellation)
{
    // The search needs many trials, so it runs on few paths. The result is measured on more, drawn independently.
    private const int SearchPaths = 3072;
    private const int SearchSeed = 1;
    private const int FinalPaths = 24_576;
    private const int FinalSeed = 2;

    // The second search starts near its answer, so it takes smaller steps and fewer of them.
    private const double FirstSearchStep = 0.4;
    private const int FirstSearchEvaluations = 100;
    private const double SecondSearchStep = 0.15;
    private const int SecondSearchEvaluations = 50;
    private const double SearchTolerance = 1e-5;

    /// <summary>The volatility and the rate of jumps are drawn weakly towards their usual values.</summary>
    private const double PriorWeight = 0.002;

    // The barrier is solved for the logarithm of ln(assets/barrier), first within a margin of its present value.
    private const double BarrierMargin = 0.2;
    private const double BarrierAccuracy = 1e-4;
    private const int BarrierIterations = 40;

    /// <summary>
    /// A sampled premium moves in tiny steps, so an exact root need not exist. A smaller relative error counts as none.
    /// </summary>
    private const double PremiumTolerance = 1e-3;

    /// <summary>A sample with no defaults has a premium of zero. This floor keeps its logarithm finite.</summary>
    private const double MinPremiumRatio = 1e-3;

    /// <summary>A start with about two fifths of the usual volatility, at which jumps cause most defaults.</summary>
    private static readonly JumpSearchPoint LowVolatility = new(Distance: 0, Volatility: -0.7, JumpRate: 0);

    private readonly double _risklessRate = ZeroRate(riskless, CdsCurve.StandardTenorYears);
    private readonly QuarterlyCds _fiveYearCds = new(CdsCurve.StandardTenorYears, riskless);

    /// <summary>The contract for each point of the curve.</summary>
    public IReadOnlyList<QuarterlyCds> Contracts { get; } = curve.Contracts(riskless);

    /// <summary>The firm, with assets of 1, and the draws on which it reprices the five-year quote.</summary>
    /// <exception cref="ModelException">No barrier reprices the five-year quote.</exception>
    public (JumpFirm Firm, IReadOnlyList<JumpDraws> Draws) Fit()
    {
        // A lone quote can fix only the barrier.
        var point = curve.Points.Count > 1 ? FitWholeCurve() : JumpSearchPoint.Usual;
        var firm = point.ToFirm(_risklessRate);
        var draws = FinalDraws(firm).ToList();
        return (FitBarrier(firm, draws), draws);
    }

    private static double ZeroRate(DiscountCurve discounting, double years) =>
        -Math.Log(discounting.Discount(years)) / years;

    private static JumpSearchPoint Search(
        Func<JumpSearchPoint, double> objective,
        JumpSearchPoint start,
        double firstStep,
        int maxEvaluations
    )
    {
        double ObjectiveAt(double[] coordinates) => objective(JumpSearchPoint.FromArray(coordinates));

        var best = NelderMead.Minimise(ObjectiveAt, start.ToArray(), firstStep, SearchTolerance, maxEvaluations);
        return JumpSearchPoint.FromArray(best);
    }

    private JumpSearchPoint FitWholeCurve()
    {
        var expectedJumps = JumpSearchPoint.MaxJumpsPerYear * curve.LastYears;
        var draws = JumpDraws.Generate(SearchPaths, expectedJumps, SearchSeed).ToList();

        var noCorrections = new double[Contracts.Count];
        double Uncorrected(JumpSearchPoint point) => Objective(point, draws, noCorrections);

        // A curve made by jumps and one made by diffusion lie in different valleys, so two starts are compared.
        JumpSearchPoint[] starts = [StartFrom(LowVolatility, draws), StartFrom(JumpSearchPoint.Usual, draws)];
        var rough = Search(Uncorrected, starts.MinBy(Uncorrected), FirstSearchStep, FirstSearchEvaluations);

        // That search has partly fitted the sampling error of its few paths. More paths measure the error, and a
        // second search allows for it.
        var correctionsBp = SamplingCorrectionsBp(rough.ToFirm(_risklessRate), draws);
        double Corrected(JumpSearchPoint point) => Objective(point, draws, correctionsBp);

        return Search(Corrected, rough, SecondSearchStep, SecondSearchEvaluations);
    }

    /// <summary>The point, with its barrier moved so that it reprices the five-year quote.</summary>
    private JumpSearchPoint StartFrom(JumpSearchPoint point, List<JumpDraws> draws)
    {
        var firm = FitBarrier(point.ToFirm(_risklessRate), draws);
        return point.WithBarrierOf(firm);
    }

    private double Objective(JumpSearchPoint point, List<JumpDraws> draws, double[] correctionsBp)
    {
        var premiaBp = PremiaBp(point.ToFirm(_risklessRate), draws);
        for (var i = 0; i < premiaBp.Length; i++)
        {
            premiaBp[i] += correctionsBp[i];
        }

        return curve.WeightedSquaredError(premiaBp) + (PriorWeight * point.SquaredDeparture);
    }

    /// <summary>What must be added to each premium on the search's draws to give that on the final draws.</summary>
    private double[] SamplingCorrectionsBp(JumpFirm firm, List<JumpDraws> searchDraws)
    {
        var finalBp = PremiaBp(firm, FinalDraws(firm));
        var searchBp = PremiaBp(firm, searchDraws);
        return [.. finalBp.Zip(searchBp, (final, search) => final - search)];
    }

    /// <summary>The firm, with the barrier at which it reprices the five-year quote on these draws.</summary>
    private JumpFirm FitBarrier(JumpFirm firm, List<JumpDraws> draws)
    {
        JumpFirm FirmAt(double logDistance) => firm with { Barrier = Math.Exp(-Math.Exp(logDistance)) };
        double Error(double logDistance) => FiveYearLogError(FirmAt(logDistance), draws);
        bool TrySolve(double low, double high, out double logDistance) =>
            Brent.TryFindRoot(Error, low, high, BarrierAccuracy, BarrierIterations, out logDistance);

        var guess = Math.Log(-Math.Log(firm.Barrier));
        if (TrySolve(guess - BarrierMargin, guess + BarrierMargin, out var nearby))
        {
            return FirmAt(nearby);
        }

        if (TrySolve(Math.Log(JumpSearchPoint.MinDistance), Math.Log(JumpSearchPoint.MaxDistance), out var anywhere))
        {
            return FirmAt(anywhere);
        }

        var paths = draws.Sum(batch => batch.Paths);
        throw new ModelException(
            $"The five-year premium_bp is {curve.FiveYearBp}; expected one that {paths} paths can resolve."
        );
    }

    private double FiveYearLogError(JumpFirm firm, List<JumpDraws> draws)
    {
        var premiumBp = Simulate(firm, draws).MeanPremiumBp(_fiveYearCds, curve.Recovery.Fraction);
        var error = Math.Log(Math.Max(premiumBp / curve.FiveYearBp, MinPremiumRatio));
        return Math.Abs(error) < PremiumTolerance ? 0 : error;
    }

    private double[] PremiaBp(JumpFirm firm, IEnumerable<JumpDraws> draws)
    {
        var prices = Simulate(firm, draws);
        return [.. Contracts.Select(cds => prices.MeanPremiumBp(cds, curve.Recovery.Fraction))];
    }

    private JumpPrices Simulate(JumpFirm firm, IEnumerable<JumpDraws> draws) =>
        BridgeSimulation.Run(firm, curve.LastYears, strike: 0, draws, cancellation);

    private IEnumerable<JumpDraws> FinalDraws(JumpFirm firm) =>
        JumpDraws.Generate(FinalPaths, firm.JumpsPerYear * curve.LastYears, FinalSeed);
}

using CreditStream.Pricing.Cds;
using CreditStream.Pricing.Curves;
using CreditStream.Pricing.Dates;
using CreditStream.Pricing.Numerics;

namespace CreditStream.Pricing.Hazards;

/// <summary>A par spread of the standard CDS of one tenor.</summary>
internal readonly record struct ParQuote(Tenor Tenor, BasisPoints Spread);

/// <summary>One constant level of a hazard curve.</summary>
/// <param name="Tenor">The quote that fixed it.</param>
/// <param name="Node">The date on which it ends, unless it is the last.</param>
/// <param name="Hazard">The level.</param>
/// <param name="Survival">The probability of surviving until the node.</param>
/// <param name="Fit">Whether the level reprices its quote.</param>
internal readonly record struct HazardLevel(Tenor Tenor, DateOnly Node, Rate Hazard, double Survival, HazardFit Fit);

/// <summary>The hazard rates, constant between nodes, that reprice an issuer's CDS quotes.</summary>
internal sealed class HazardCurve
{
    /// <summary>At this rate, default is expected within two days.</summary>
    private const double MaxHazard = 200;

    private const double BoundGrowth = 4;

    /// <summary>The search's upper bound starts above zero even for a quote of zero.</summary>
    private const double MinFirstBound = 1e-3;

    private readonly CdsSchedule _schedule;
    private readonly RecoveryRate _recovery;
    private readonly List<HazardLevel> _levels = [];
    private double[] _nodeYears = [0];
    private double[] _cumulativeAtNodes = [0];

    private HazardCurve(CdsSchedule schedule, RecoveryRate recovery)
    {
        _schedule = schedule;
        _recovery = recovery;
    }

    /// <summary>Shortest first. There is at least one.</summary>
    public IReadOnlyList<HazardLevel> Levels => _levels;

    /// <summary>
    /// The integral of the hazard rate from the trade date. Survival is the exponential of minus this.
    /// </summary>
    public PiecewiseLinear Cumulative { get; private set; } = new([0, 1], [0, 0]);

    /// <summary>Fits one level to each quote in turn.</summary>
    /// <param name="quotes">
    /// Shortest first. One whose contract has ended, or ends with an earlier one, is skipped.
    /// </param>
    /// <param name="recovery">The recovery rate.</param>
    /// <param name="schedule">The trade date and its discount curve.</param>
    /// <returns>Null when every quote was skipped.</returns>
    public static HazardCurve? Bootstrap(IEnumerable<ParQuote> quotes, RecoveryRate recovery, CdsSchedule schedule)
    {
        var curve = new HazardCurve(schedule, recovery);
        foreach (var quote in quotes)
        {
            var maturity = StandardCds.Maturity(schedule.TradeDate, quote.Tenor);
            var coveredUntil = curve._levels.Count > 0 ? curve._levels[^1].Node : schedule.TradeDate.AddDays(1);
            if (maturity > coveredUntil)
            {
                curve.AddLevel(quote, schedule.ContractTo(maturity));
            }
        }

        return curve._levels.Count > 0 ? curve : null;
    }

    private void AddLevel(ParQuote quote, CdsContract contract)
    {
        _nodeYears = [.. _nodeYears, _schedule.TradeDate.YearsUntil(contract.Node)];
        _cumulativeAtNodes = [.. _cumulativeAtNodes, 0];

        var (hazard, fit) = SolveLastLevel(quote.Spread.ToRate(), contract);
        Cumulative = WithLastLevel(hazard);
        var survival = Math.Exp(-_cumulativeAtNodes[^1]);
        _levels.Add(new HazardLevel(quote.Tenor, contract.Node, Rate.FromFraction(hazard), survival, fit));
    }

    private (double Hazard, HazardFit Fit) SolveLastLevel(Rate spread, CdsContract contract)
    {
        double Gap(double hazard) => (contract.ParSpread(WithLastLevel(hazard), _recovery) - spread).Fraction;

        var gapAtZero = Gap(0);
        if (gapAtZero >= 0)
        {
            return (0, gapAtZero > 0 ? HazardFit.Floored : HazardFit.Exact);
        }

        // A flat curve would need about spread/loss, and a steep one needs a few times that.
        var upperBound = Math.Clamp(BoundGrowth * spread.Fraction / _recovery.Loss, MinFirstBound, MaxHazard);
        var gapAtBound = Gap(upperBound);
        while (!(gapAtBound >= 0))
        {
            if (upperBound == MaxHazard)
            {
                return (MaxHazard, HazardFit.Capped);
            }

            upperBound = Math.Min(BoundGrowth * upperBound, MaxHazard);
            gapAtBound = Gap(upperBound);
        }

        var root = RootSearch.FindNearlyLinear(Gap, new(0, gapAtZero), new(upperBound, gapAtBound));
        return double.IsNaN(root) ? (upperBound, HazardFit.Capped) : (root, HazardFit.Exact);
    }

    private PiecewiseLinear WithLastLevel(double hazard)
    {
        _cumulativeAtNodes[^1] = _cumulativeAtNodes[^2] + (hazard * (_nodeYears[^1] - _nodeYears[^2]));
        return new PiecewiseLinear(_nodeYears, _cumulativeAtNodes);
    }
}

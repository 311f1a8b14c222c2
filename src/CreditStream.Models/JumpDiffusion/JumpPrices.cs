namespace CreditStream.Models;

/// <summary>What a simulation to one horizon says. Earlier horizons are read at the end of their quarter. Options expire at the horizon.</summary>
internal sealed class JumpPrices(JumpFirm firm, double years, double strike, IReadOnlyList<PathTotals> batches)
{
    private readonly double[][] _defaults = Cumulate(batches, batch => batch.Defaults);
    private readonly double[][] _cover = Cumulate(batches, batch => batch.Cover);

    public Estimate Equity => Discounted(batch => batch.Equity);

    public Estimate Call => Discounted(batch => batch.Call);

    /// <summary>By parity on each path. The put pays its whole strike after a default.</summary>
    public Estimate Put => Discounted(batch => batch.Call - batch.Equity + (strike * batch.Paths));

    public Estimate DefaultProbability(double horizon) =>
        Estimate.FromBatches(batches.Count, without => Mean(_defaults, horizon, without));

    public Estimate PremiumBp(QuarterlyCds cds, double recovery) =>
        Estimate.FromBatches(batches.Count, without => PremiumBp(cds, recovery, without));

    public double MeanPremiumBp(QuarterlyCds cds, double recovery) => PremiumBp(cds, recovery, null);

    /// <summary>Recovery is this times assets/barrier at default, which makes its mean over a contract's life the market's.</summary>
    public double RecoveryAtBarrier(double horizon, double recovery, int? without = null) =>
        Mean(_cover, horizon, without) is > 0 and var cover
            ? recovery * Mean(_defaults, horizon, without) / cover
            : recovery;

    /// <summary>Running totals by quarter: a row for each batch, then a row for all of them.</summary>
    private static double[][] Cumulate(IReadOnlyList<PathTotals> batches, Func<PathTotals, double[]> byQuarter)
    {
        double[][] rows =
        [
            .. batches.Select(batch => byQuarter(batch).ToArray()),
            new double[byQuarter(batches[0]).Length],
        ];
        foreach (var row in rows.AsSpan(..^1))
        {
            for (var quarter = 0; quarter < row.Length; quarter++)
            {
                row[quarter] += quarter > 0 ? row[quarter - 1] : 0;
                rows[^1][quarter] += row[quarter];
            }
        }

        return rows;
    }

    private double PremiumBp(QuarterlyCds cds, double recovery, int? without)
    {
        var scale = RecoveryAtBarrier(cds.PeriodEnds[^1], recovery, without);
        return cds.PremiumFromLossBp(
            time => Mean(_defaults, time, without),
            time => Mean(_defaults, time, without) - (scale * Mean(_cover, time, without))
        );
    }

    private double Mean(double[][] rows, double horizon, int? without)
    {
        var quarter = PathTotals.QuarterOf(horizon);
        return (rows[^1][quarter] - (without is { } batch ? rows[batch][quarter] : 0)) / PathCount(without);
    }

    private double PathCount(int? without) => batches[0].Paths * (batches.Count - (without is null ? 0 : 1));

    private Estimate Discounted(Func<PathTotals, double> payoff) =>
        Estimate.FromBatches(batches.Count, without =>
            Math.Exp(-firm.Rate * years)
            * batches.Where((_, batch) => batch != without).Sum(payoff)
            / PathCount(without)
        );
}

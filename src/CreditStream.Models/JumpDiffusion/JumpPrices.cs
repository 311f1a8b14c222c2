using CreditStream.Models.Estimation;
using CreditStream.Models.Issuers;

namespace CreditStream.Models.JumpDiffusion;

/// <summary>The prices that a simulation to one horizon gives. Options expire at that horizon.</summary>
/// <remarks>
/// An earlier time is read at the end of its quarter. Recovery differs from path to path, so the methods take its mean,
/// as a fraction of face.
/// </remarks>
internal sealed class JumpPrices(JumpFirm firm, double years, double strike, IReadOnlyList<PathTotals> batches)
{
    private readonly CumulativeTotals _defaults = new(batches.Select(batch => batch.Defaults));
    private readonly CumulativeTotals _assetCoverage = new(batches.Select(batch => batch.AssetCoverage));

    public int Batches => batches.Count;

    public Estimate Equity => Estimate.ByJackknife(Batches, EquityValue);

    public Estimate Call => Estimate.ByJackknife(Batches, omitted => PresentValue(batch => batch.Call, omitted));

    public Estimate Put => Estimate.ByJackknife(Batches, PutValue);

    /// <summary>The put's value just after a default today. It then pays its whole strike.</summary>
    public double PutAfterDefault => strike * Discount;

    private double Discount => Math.Exp(-firm.Rate * years);

    public double EquityValue(int? omittedBatch) => PresentValue(batch => batch.Equity, omittedBatch);

    /// <summary>The put follows from parity on each path.</summary>
    public double PutValue(int? omittedBatch) =>
        PresentValue(batch => batch.Call - batch.Equity + (strike * batch.Paths), omittedBatch);

    public Estimate DefaultProbability(double horizon) =>
        Estimate.ByJackknife(batches.Count, omittedBatch => Mean(_defaults, horizon, omittedBatch));

    public Estimate PremiumBp(QuarterlyCds cds, double meanRecovery) =>
        Estimate.ByJackknife(batches.Count, omittedBatch => PremiumBp(cds, meanRecovery, omittedBatch));

    /// <summary>The premium without its standard error, which would take another pricing for each batch.</summary>
    public double MeanPremiumBp(QuarterlyCds cds, double meanRecovery) =>
        PremiumBp(cds, meanRecovery, omittedBatch: null);

    /// <summary>
    /// A default recovers this fraction times assets/barrier. It is chosen so that the defaults up to the horizon have
    /// the given mean recovery.
    /// </summary>
    public double RecoveryAtBarrier(double horizon, double meanRecovery, int? omittedBatch = null)
    {
        var assetCoverage = Mean(_assetCoverage, horizon, omittedBatch);
        if (assetCoverage > 0)
        {
            return meanRecovery * Mean(_defaults, horizon, omittedBatch) / assetCoverage;
        }

        return meanRecovery;
    }

    /// <inheritdoc cref="QuarterlyCds.Legs"/>
    public (double Protection, double Annuity) Legs(QuarterlyCds cds, double meanRecovery, int? omittedBatch)
    {
        var recoveryAtBarrier = RecoveryAtBarrier(cds.Years, meanRecovery, omittedBatch);

        double Defaulted(double time) => Mean(_defaults, time, omittedBatch);
        double Recovered(double time) => recoveryAtBarrier * Mean(_assetCoverage, time, omittedBatch);
        double Lost(double time) => Defaulted(time) - Recovered(time);

        return cds.Legs(Defaulted, Lost);
    }

    private double PremiumBp(QuarterlyCds cds, double meanRecovery, int? omittedBatch)
    {
        var (protection, annuity) = Legs(cds, meanRecovery, omittedBatch);
        return Rate.FromFraction(protection).ToBasisPoints().Bp / annuity;
    }

    private double PresentValue(Func<PathTotals, double> totalPayoff, int? omittedBatch)
    {
        var total = batches.Where((_, index) => index != omittedBatch).Sum(totalPayoff);
        return Discount * total / PathCount(omittedBatch);
    }

    private double Mean(CumulativeTotals totals, double horizon, int? omittedBatch) =>
        totals.Until(horizon, omittedBatch) / PathCount(omittedBatch);

    private int PathCount(int? omittedBatch)
    {
        var batchesUsed = omittedBatch is null ? batches.Count : batches.Count - 1;
        return batches[0].Paths * batchesUsed;
    }
}

using CreditStream.Models.Estimation;
using CreditStream.Models.Issuers;

namespace CreditStream.Models.JumpDiffusion;

/// <summary>
/// What is simulated at one value of the assets: the CDS to its maturity, and the equity and its put.
/// </summary>
internal readonly record struct HedgeScenario(JumpPrices Credit, JumpPrices Options);

/// <summary>
/// The equity and puts that leave a seller of protection with no gain or loss, both from a small move of the assets
/// and from a default today. Amounts are for one unit of notional, and a negative one is a short position.
/// </summary>
internal readonly record struct CdsHedge(Estimate Shares, Estimate Puts)
{
    /// <summary>The move of the assets that slopes are measured over. A smaller one would add sampling noise.</summary>
    private const double Bump = 0.01;

    /// <summary>For a firm near its barrier, the move is at most this share of the way there.</summary>
    private const double MaxShareOfDistance = 0.1;

    /// <summary>A put whose determinant is this small a share of its terms moves just as the equity does.</summary>
    private const double MinRelativeDeterminant = 1e-3;

    /// <param name="firm">The firm today.</param>
    /// <param name="today">Its prices.</param>
    /// <param name="simulate">Prices another firm on the same random numbers.</param>
    /// <param name="cds">The contract, which is sold at today's par premium.</param>
    /// <param name="recovery">The mean recovery.</param>
    /// <returns>Null when the put adds nothing to the equity, as with a strike of zero.</returns>
    public static CdsHedge? Solve(
        JumpFirm firm,
        HedgeScenario today,
        Func<JumpFirm, HedgeScenario> simulate,
        QuarterlyCds cds,
        RecoveryRate recovery
    )
    {
        var move = Math.Min(Bump * firm.Assets, MaxShareOfDistance * (firm.Assets - firm.Barrier));
        var up = simulate(firm with { Assets = firm.Assets + move });
        var down = simulate(firm with { Assets = firm.Assets - move });

        var shares = Estimate.ByJackknife(today.Options.Batches, omitted => Amounts(omitted).Shares);
        var puts = Estimate.ByJackknife(today.Options.Batches, omitted => Amounts(omitted).Puts);
        return double.IsFinite(shares.StandardError + puts.StandardError) ? new CdsHedge(shares, puts) : null;

        // Each of the two events gives one equation: the CDS's gain, plus amount times gain for the other two, is zero.
        (double Shares, double Puts) Amounts(int? omitted)
        {
            var (protection, annuity) = today.Credit.Legs(cds, recovery.Fraction, omitted);
            double SellersValue(JumpPrices prices)
            {
                var legs = prices.Legs(cds, recovery.Fraction, omitted);
                return (protection / annuity * legs.Annuity) - legs.Protection;
            }

            var cdsMove = SellersValue(up.Credit) - SellersValue(down.Credit);
            var shareMove = up.Options.EquityValue(omitted) - down.Options.EquityValue(omitted);
            var putMove = up.Options.PutValue(omitted) - down.Options.PutValue(omitted);

            var cdsAtDefault = -recovery.Loss;
            var shareAtDefault = -today.Options.EquityValue(omitted);
            var putAtDefault = today.Options.PutAfterDefault - today.Options.PutValue(omitted);

            var determinant = (shareMove * putAtDefault) - (putMove * shareAtDefault);
            if (!(Math.Abs(determinant) > MinRelativeDeterminant * Math.Abs(shareMove * putAtDefault)))
            {
                return (double.NaN, double.NaN);
            }

            return (
                ((putMove * cdsAtDefault) - (cdsMove * putAtDefault)) / determinant,
                ((cdsMove * shareAtDefault) - (shareMove * cdsAtDefault)) / determinant
            );
        }
    }
}

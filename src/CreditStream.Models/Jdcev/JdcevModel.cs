using CreditStream.Models.Issuers;
using CreditStream.Pricing.Dates;

namespace CreditStream.Models.Jdcev;

/// <summary>What each bond would cost if its spread paid for default alone, beside what it does cost.</summary>
internal sealed class JdcevModel : IIssuerModel
{
    /// <summary>The time that the PDE takes grows with a bond's life, so a longer bond gets no price.</summary>
    private const int MaxBondYears = 100;

    /// <summary>A price of a hundred times face can only be a mistake.</summary>
    private const double MaxCleanPrice = 10_000;

    public string Name => "jdcev";

    public IReadOnlyList<ModelValue> Evaluate(IssuerSnapshot issuer, CancellationToken cancellation)
    {
        var curve = new CdsCurve(issuer);
        var (model, premiaBp) = new JdcevCalibration(curve, issuer.Riskless, cancellation).Fit();

        var fitErrorBp = curve.RootMeanSquareErrorBp(premiaBp);
        List<ModelValue> values =
        [
            new("fit_error_bp", fitErrorBp),
            new("rate_fit_error_bp", VasicekCalibration.FitError(model.Rates, issuer.Riskless).Bp),
        ];
        foreach (var (point, premiumBp) in curve.Points.Zip(premiaBp))
        {
            values.Add(new ModelValue("premium_bp", premiumBp, ModelValue.Horizon(point.Years)));
        }

        var pricer = new JdcevPricer(model, issuer.Riskless, cancellation);
        foreach (var bond in issuer.Bonds)
        {
            values.AddRange(Price(bond, pricer, curve.Recovery));
        }

        var doubts = curve.Judge(fitErrorBp);
        return values.ConvertAll(value => value with { Doubts = doubts });
    }

    /// <summary>
    /// A bond is priced for the settlement of its own quote. The benchmark and CDS curves keep their shape by tenor.
    /// </summary>
    private static ModelValue[] Price(BondSnapshot bond, JdcevPricer pricer, RecoveryRate recovery)
    {
        var terms = bond.Terms;
        Require.Between($"clean_price of {bond.Id}", bond.CleanPrice, 0, MaxCleanPrice);
        Require.CouponFrequency($"frequency of {bond.Id}", terms.Frequency);

        var settlement = terms.SettlementDate(bond.TradeDate);
        if (settlement >= terms.Maturity || settlement.YearsUntil(terms.Maturity) > MaxBondYears)
        {
            return [];
        }

        var accrued = new SettledBond(terms, settlement).Accrued;
        var dirtyPrice = pricer.Value(BondClaim.FromTerms(terms, settlement, recovery));
        var cleanPrice = dirtyPrice - accrued;
        return
        [
            new("default_only_price_per_100", cleanPrice, bond.Id),
            new("market_price_per_100", bond.CleanPrice, bond.Id),
            new("price_gap_per_100", cleanPrice - bond.CleanPrice, bond.Id),
        ];
    }
}

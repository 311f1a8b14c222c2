using CreditStream.Models.Issuers;
using MathNet.Numerics.RootFinding;

namespace CreditStream.Models.BlackCox;

/// <summary>Reads the five-year premium as a distance to default, and compares it with the share's.</summary>
/// <remarks>
/// One premium can fix only one number. Leverage is therefore taken to have no drift, which leaves the distance.
/// </remarks>
internal sealed class BlackCoxModel : IIssuerModel
{
    // The search, in standard deviations, runs from a firm that is at its barrier to one that is all but riskless.
    private const double MinDistance = 1e-6;
    private const double MaxDistance = 20;
    private const double Accuracy = 1e-11;
    private const int MaxIterations = 200;

    /// <summary>The volatility is a fraction a year, so no real share comes near this.</summary>
    private const double MaxEquityVolatility = 10;

    private static readonly double[] HorizonYears = [1, 2, 3, 5, 7, 10];

    public string Name => "black-cox";

    public IReadOnlyList<ModelValue> Evaluate(IssuerSnapshot issuer, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var curve = new CdsCurve(issuer);
        var cds = new QuarterlyCds(CdsCurve.StandardTenorYears, issuer.Riskless);
        var firm = ImpliedFirm(cds, curve);

        List<ModelValue> values = [new("distance_to_default_sd", firm.Distance)];
        foreach (var years in HorizonYears)
        {
            var probabilityPct = Percent.FromFraction(firm.DefaultProbability(years));
            values.Add(new ModelValue("default_probability_pct", probabilityPct, ModelValue.Horizon(years)));
        }

        if (issuer.Equity is { } equity)
        {
            values.AddRange(CompareWithEquity(equity, cds, curve));
        }

        return values;
    }

    private static BlackCoxFirm WithoutDrift(double distance) => new(distance, Drift: 0);

    private static BlackCoxFirm ImpliedFirm(QuarterlyCds cds, CdsCurve curve)
    {
        double LogError(double distance)
        {
            var premiumBp = cds.PremiumBp(WithoutDrift(distance).DefaultProbability, curve.Recovery);
            return Math.Log(premiumBp / curve.FiveYearBp);
        }

        if (Brent.TryFindRoot(LogError, MinDistance, MaxDistance, Accuracy, MaxIterations, out var implied))
        {
            return WithoutDrift(implied);
        }

        throw new ModelException(
            $"The five-year premium_bp is {curve.FiveYearBp}; expected one that some distance to default gives."
        );
    }

    private static ModelValue[] CompareWithEquity(EquitySnapshot equity, QuarterlyCds cds, CdsCurve curve)
    {
        var firm = WithoutDrift(DistanceFromEquity(equity));
        var premiumBp = cds.PremiumBp(firm.DefaultProbability, curve.Recovery);
        var horizon = ModelValue.Horizon(CdsCurve.StandardTenorYears);
        return
        [
            new("equity_distance_to_default_sd", firm.Distance),
            new("equity_implied_premium_bp", premiumBp, horizon),
            new("equity_gap_bp", premiumBp - curve.FiveYearBp, horizon),
        ];
    }

    /// <summary>
    /// The assets are the share plus its debt, the barrier is the debt, and the share bears all of the assets' moves.
    /// </summary>
    private static double DistanceFromEquity(EquitySnapshot equity)
    {
        var price = RequireAmount("equity.price", equity.Price);
        var debt = RequireAmount("equity.debt_per_share", equity.DebtPerShare);
        var volatility = Require.Between(
            "equity.volatility",
            equity.Volatility,
            EquitySnapshot.MinVolatility,
            MaxEquityVolatility
        );
        var assetVolatility = volatility * price / (price + debt);
        return Math.Log(1 + (price / debt)) / assetVolatility;
    }

    private static double RequireAmount(string field, double amount) =>
        Require.Between(field, amount, EquitySnapshot.MinAmount, EquitySnapshot.MaxAmount);
}

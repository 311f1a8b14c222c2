using MathNet.Numerics.RootFinding;

namespace CreditStream.Models;

/// <summary>One premium fixes one number, so leverage is taken to have no drift, which leaves only the distance to default.</summary>
internal sealed class BlackCoxModel : IModel
{
    private static readonly double[] Horizons = [1, 2, 3, 5, 7, 10];

    public string Name => "black-cox";

    public IReadOnlyList<ModelValue> Evaluate(IssuerSnapshot issuer, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var marketBp = new CdsCurve(issuer).AnchorBp;
        var cds = new QuarterlyCds(CdsCurve.AnchorYears, issuer.Benchmark);
        double PremiumBp(double distance) =>
            cds.PremiumBp(new BlackCox(distance, 0).DefaultProbability, issuer.Recovery);
        if (
            !Brent.TryFindRoot(
                distance => Math.Log(PremiumBp(distance) / marketBp),
                1e-6,
                20,
                1e-11,
                200,
                out var implied
            )
        )
        {
            throw new ModelException(
                $"The five-year premium_bp is {marketBp}; expected one that some distance to default gives."
            );
        }

        List<ModelValue> values = [new("distance_to_default_sd", implied)];
        values.AddRange(
            Horizons.Select(years => new ModelValue(
                "default_probability_pct",
                100 * new BlackCox(implied, 0).DefaultProbability(years),
                ModelValue.Horizon(years)
            ))
        );
        if (issuer.Equity is { } equity)
        {
            var distance = DistanceFromEquity(equity);
            var premiumBp = PremiumBp(distance);
            values.AddRange([
                new("equity_distance_to_default_sd", distance),
                new("equity_implied_premium_bp", premiumBp, "5Y"),
                new("equity_gap_bp", premiumBp - marketBp, "5Y"),
            ]);
        }

        return values;
    }

    /// <summary>Assets are the share plus its debt, the barrier is the debt, and the share bears all of the assets' moves.</summary>
    private static double DistanceFromEquity(EquitySnapshot equity)
    {
        var price = Require.Between("equity.price", equity.Price, 1e-9, 1e12);
        var debt = Require.Between("equity.debt_per_share", equity.DebtPerShare, 1e-9, 1e12);
        var assetVolatility =
            Require.Between("equity.volatility", equity.Volatility, 1e-4, 10) * price / (price + debt);
        return Math.Log(1 + (price / debt)) / assetVolatility;
    }
}

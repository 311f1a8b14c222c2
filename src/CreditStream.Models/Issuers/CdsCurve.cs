namespace CreditStream.Models;

/// <summary>The CDS quotes that a model can be fitted to. No model gives a premium at or below zero, so those are left out.</summary>
internal sealed class CdsCurve
{
    public const double AnchorYears = 5;

    // The five-year quote is the one that trades, so a fit gives up the others first.
    private const double AnchorWeight = 25;

    // Errors are relative, but not to a premium so small that it is mostly the counterparty adjustment.
    private const double SmallestScaleShare = 0.5;

    public CdsCurve(IssuerSnapshot issuer, double longestYears = double.PositiveInfinity)
    {
        Require.Between("recovery", issuer.Recovery, 0, 0.95);
        var anchor = issuer.Cds.FirstOrDefault(point => point.Years == AnchorYears)
            ?? throw new ModelException("cds has no five-year point; expected one.");

        // At a hazard of 4 a year, survival is too brief for a quarterly premium to say much about it.
        AnchorBp = Require.Between(
            "The five-year premium_bp",
            anchor.PremiumBp,
            0.01,
            Math.Round(4e4 * (1 - issuer.Recovery))
        );
        foreach (var point in issuer.Cds)
        {
            Require.Between("cds.years", point.Years, 1e-3, 100);
            Require.Finite("cds.premium_bp", point.PremiumBp);
        }

        Points =
        [
            .. issuer
                .Cds.Where(point => point.PremiumBp > 0 && point.Years <= longestYears)
                .DistinctBy(point => point.Years)
                .OrderBy(point => point.Years),
        ];
    }

    public IReadOnlyList<CdsPoint> Points { get; }

    public double AnchorBp { get; }

    public double LastYears => Points[^1].Years;

    /// <summary>The weighted sum of squared relative errors, given the model's premium for each index of <see cref="Points"/>.</summary>
    public double Misfit(Func<int, double> premiumBp) =>
        Points
            .Select(
                (point, i) =>
                    (point.Years == AnchorYears ? AnchorWeight : 1)
                    * Math.Pow(
                        (premiumBp(i) - point.PremiumBp) / Math.Max(point.PremiumBp, SmallestScaleShare * AnchorBp),
                        2
                    )
            )
            .Sum();

    public double RootMeanSquareErrorBp(Func<int, double> premiumBp) =>
        Math.Sqrt(Points.Select((point, i) => Math.Pow(premiumBp(i) - point.PremiumBp, 2)).Average());
}

namespace CreditStream.Models.Issuers;

/// <summary>
/// The CDS quotes that a model can be fitted to. No model gives a premium at or below zero, so those are left out.
/// </summary>
internal sealed class CdsCurve
{
    public const double StandardTenorYears = 5;

    /// <summary>The five-year quote is the one that trades, so a fit gives up the other tenors first.</summary>
    private const double FiveYearWeight = 25;

    /// <summary>
    /// An error is measured relative to its premium, or to this share of the five-year premium if that is more. A
    /// smaller premium may be mostly the counterparty adjustment.
    /// </summary>
    private const double MinErrorScaleShare = 0.5;

    /// <summary>With next to nothing lost at default, a premium would not tell how likely default is.</summary>
    private const double MaxRecovery = 0.95;

    private const double MinFiveYearBp = 0.01;

    // A fit is poor when its error is over both of these. That is about twice the gap between bid and ask.
    private const double PoorFitBp = 10;
    private const double PoorFitShareOfFiveYear = 0.2;

    /// <summary>At this hazard rate, survival is too brief for a quarterly premium to say much about it.</summary>
    private static readonly Rate MaxHazard = Rate.FromFraction(4);

    /// <exception cref="ModelException">The five-year quote is missing, or a number is out of range.</exception>
    public CdsCurve(IssuerSnapshot issuer, double longestYears = double.PositiveInfinity)
    {
        Recovery = RecoveryRate.FromFraction(Require.Between("recovery", issuer.Recovery, 0, MaxRecovery));
        FiveYearBp = RequireFiveYearBp(issuer.Cds, Recovery);
        foreach (var point in issuer.Cds)
        {
            Require.Between("cds.years", point.Years, CdsPoint.MinYears, CdsPoint.MaxYears);
            Require.Finite("cds.premium_bp", point.PremiumBp);
        }

        var usable = issuer.Cds.Where(point => point.PremiumBp > 0 && point.Years <= longestYears);
        Points = [.. usable.DistinctBy(point => point.Years).OrderBy(point => point.Years)];
    }

    /// <summary>One quote for each tenor, shortest first.</summary>
    public IReadOnlyList<CdsPoint> Points { get; }

    public RecoveryRate Recovery { get; }

    public double FiveYearBp { get; }

    public double LastYears => Points[^1].Years;

    /// <summary>The contract that each of <see cref="Points"/> is a quote for.</summary>
    public List<QuarterlyCds> Contracts(DiscountCurve discounting) =>
        [.. Points.Select(point => new QuarterlyCds(point.Years, discounting))];

    /// <summary>The weighted sum of squared relative errors in a model's premia for <see cref="Points"/>.</summary>
    public double WeightedSquaredError(IReadOnlyList<double> modelPremiaBp)
    {
        var sum = 0.0;
        for (var i = 0; i < Points.Count; i++)
        {
            var point = Points[i];
            var weight = point.Years == StandardTenorYears ? FiveYearWeight : 1;
            var scaleBp = Math.Max(point.PremiumBp, MinErrorScaleShare * FiveYearBp);
            var relativeError = (modelPremiaBp[i] - point.PremiumBp) / scaleBp;
            sum += weight * Math.Pow(relativeError, 2);
        }

        return sum;
    }

    /// <summary>The unweighted error in a model's premia for <see cref="Points"/>.</summary>
    public double RootMeanSquareErrorBp(IReadOnlyList<double> modelPremiaBp)
    {
        var squaredErrors = Points.Select((point, i) => Math.Pow(modelPremiaBp[i] - point.PremiumBp, 2));
        return Math.Sqrt(squaredErrors.Average());
    }

    /// <summary>What a root mean square error says of a fit.</summary>
    public FitDoubts Judge(double errorBp) =>
        errorBp > Math.Max(PoorFitBp, PoorFitShareOfFiveYear * FiveYearBp) ? FitDoubts.PoorFit : FitDoubts.None;

    private static double RequireFiveYearBp(IReadOnlyList<CdsPoint> quotes, RecoveryRate recovery)
    {
        var fiveYear = quotes.FirstOrDefault(point => point.Years == StandardTenorYears);
        if (fiveYear is null)
        {
            throw new ModelException("cds has no five-year point; expected one.");
        }

        var maxBp = Math.Round(MaxHazard.ToBasisPoints().Bp * recovery.Loss);
        return Require.Between("The five-year premium_bp", fiveYear.PremiumBp, MinFiveYearBp, maxBp);
    }
}

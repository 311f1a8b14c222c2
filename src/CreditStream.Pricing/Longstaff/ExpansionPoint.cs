namespace CreditStream.Pricing.Longstaff;

/// <summary>The model at one intensity λ and liquidity premium γ, around which bonds' yields are expanded.</summary>
internal readonly struct ExpansionPoint(GridModel model, double intensity, double gamma, double loss)
{
    private readonly Grid _riskyDiscount = model.RiskyDiscount(intensity, gamma);
    private readonly Grid _hazard = model.Hazard(intensity);

    /// <param name="bond">The bond's cash flows.</param>
    /// <param name="curve">The riskless curve of its quote.</param>
    /// <param name="yield">Its market yield, as a fraction.</param>
    public YieldExpansion Expand(SettledBond bond, GridCurve curve, double yield)
    {
        // Each grid holds the parts of the price, or of its derivative in λ. A part's derivative in γ is −t times it.
        var recoveryPerHazard =
            (1 - loss) * BondTerms.Face * (_riskyDiscount * curve.IntegralWeights(bond.YearsToMaturity));
        var parts = (_riskyDiscount * curve.CashWeights(bond)) + (_hazard * recoveryPerHazard);
        var throughHazard = model.HazardSlope * recoveryPerHazard;
        var partsByIntensity = (model.B * parts) + throughHazard;
        var partsTimesYears = parts * Grid.Times;

        // These are the derivatives of ln(price).
        var price = parts.Sum();
        var inversePrice = 1 / price;
        var byGamma = -partsTimesYears.Sum() * inversePrice;
        var byIntensity = partsByIntensity.Sum() * inversePrice;
        var byGammaTwice = ((partsTimesYears * Grid.Times).Sum() * inversePrice) - (byGamma * byGamma);
        var byIntensityTwice =
            ((model.B * (partsByIntensity + throughHazard)).Sum() * inversePrice) - (byIntensity * byIntensity);
        var byBoth = (-(partsByIntensity * Grid.Times).Sum() * inversePrice) - (byGamma * byIntensity);

        // The chain rule turns them into derivatives of the yield.
        var (modelYield, slope, curvature) = bond.ApproximateYield(price);
        return new YieldExpansion(
            Error: modelYield - yield,
            ByGamma: slope * byGamma,
            ByIntensity: slope * byIntensity,
            ByGammaTwice: (curvature * byGamma * byGamma) + (slope * byGammaTwice),
            ByIntensityTwice: (curvature * byIntensity * byIntensity) + (slope * byIntensityTwice),
            ByBoth: (curvature * byGamma * byIntensity) + (slope * byBoth)
        );
    }
}

using CreditStream.Pricing.Cir;

namespace CreditStream.Pricing.Longstaff;

/// <summary>The Longstaff model's functions of time, on the <see cref="Grid"/>. Rates are fractions.</summary>
internal sealed class GridModel
{
    // Within these limits, 16 points follow the model's exponentials as closely as IsSmoothAt promises.
    private const double MaxReversionSpeed = 1.5;
    private const double MinIntensity = -0.1;
    private const double MaxSteepness = 0.8;

    /// <summary>The term η²t³/6 counts toward the steepness as a discount rate of this many times η.</summary>
    private const double EtaWeight = 5;

    private readonly Grid _logA;
    private readonly Grid _hazardBase;

    /// <summary>η²t³/6, which the randomness of γ adds to the logarithm of the liquidity discount.</summary>
    private readonly Grid _convexity;

    public GridModel(LongstaffModel model)
    {
        var coefficients = new CirCoefficients[Grid.Points];
        for (var point = 0; point < coefficients.Length; point++)
        {
            coefficients[point] = model.Cir.At(Grid.Times[point]);
        }

        Model = model;
        B = Grid.FromIndex(point => coefficients[point].B);
        HazardSlope = Grid.FromIndex(point => coefficients[point].HazardSlope);
        _logA = Grid.FromIndex(point => coefficients[point].LogA);
        _hazardBase = Grid.FromIndex(point => coefficients[point].HazardBase);
        _convexity = model.Eta * model.Eta / 6 * (Grid.Times * Grid.Times * Grid.Times);
    }

    public LongstaffModel Model { get; }

    /// <summary>The derivative of ln(survival) in today's intensity.</summary>
    public Grid B { get; }

    /// <summary>The derivative of the hazard rate in today's intensity.</summary>
    public Grid HazardSlope { get; }

    /// <summary>
    /// Whether these functions are smooth enough for the grid to give yields to a few thousandths of a basis point.
    /// It is false for NaN.
    /// </summary>
    public bool IsSmoothAt(double intensity, double gamma)
    {
        var reversionSpeed = Model.Cir.Beta + (2 * Model.Cir.Sigma);
        var decayRate = Math.Abs(intensity) + Math.Abs(gamma) + Model.Cir.Alpha + (EtaWeight * Model.Eta);
        var steepness = decayRate * (1 + reversionSpeed);
        return reversionSpeed <= MaxReversionSpeed && intensity > MinIntensity && steepness <= MaxSteepness;
    }

    public Grid Survival(double intensity) => (_logA + (intensity * B)).Exp();

    /// <summary>The default density over survival.</summary>
    public Grid Hazard(double intensity) => _hazardBase + (intensity * HazardSlope);

    /// <summary>Survival and the hazard rate from an intensity of zero, had α been a share of what it is.</summary>
    public (Grid Survival, Grid Hazard) FromZero(double alphaShare) =>
        ((alphaShare * _logA).Exp(), alphaShare * _hazardBase);

    /// <summary>Survival times the liquidity discount.</summary>
    public Grid RiskyDiscount(double intensity, double gamma) =>
        (_logA + _convexity + (intensity * B) + (-gamma * Grid.Times)).Exp();
}

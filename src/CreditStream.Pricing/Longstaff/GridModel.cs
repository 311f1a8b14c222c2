namespace CreditStream.Pricing;

/// <summary>The Longstaff model's functions of time, on the <see cref="Grid"/>.</summary>
internal sealed class GridModel
{
    private readonly Grid _logA;
    private readonly Grid _hazardBase;
    private readonly Grid _convexity;

    public GridModel(LongstaffModel model)
    {
        var at = new CirCoefficients[Grid.Points];
        for (var j = 0; j < at.Length; j++)
        {
            at[j] = model.Cir.At(Grid.Times[j]);
        }

        (Model, _logA, _hazardBase) = (model, Grid.FromIndex(j => at[j].LogA), Grid.FromIndex(j => at[j].HazardBase));
        (B, HazardSlope) = (Grid.FromIndex(j => at[j].B), Grid.FromIndex(j => at[j].HazardSlope));
        _convexity = model.Eta * model.Eta / 6 * (Grid.Times * Grid.Times * Grid.Times);
    }

    public LongstaffModel Model { get; }

    public Grid B { get; }

    public Grid HazardSlope { get; }

    /// <summary>Whether these functions are smooth enough for the grid to give yields to a few thousandths of a basis point.</summary>
    public bool IsSmoothAt(double intensity, double gamma) =>
        Model.Cir.Beta + (2 * Model.Cir.Sigma) is <= 1.5 and var pace
        && intensity > -0.1
        && (Math.Abs(intensity) + Math.Abs(gamma) + Model.Cir.Alpha + (5 * Model.Eta)) * (1 + pace) <= 0.8;

    public Grid Survival(double intensity) => (_logA + (intensity * B)).Exp();

    /// <summary>The default density over survival.</summary>
    public Grid Hazard(double intensity) => _hazardBase + (intensity * HazardSlope);

    /// <summary>Survival times the liquidity discount.</summary>
    public Grid RiskyDiscount(double intensity, double gamma) =>
        (_logA + _convexity + (intensity * B) + (-gamma * Grid.Times)).Exp();
}

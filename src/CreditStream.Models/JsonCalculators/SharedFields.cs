namespace CreditStream.Models.JsonCalculators;

/// <summary>Reads the fields that several calculators have, so that each has the same range in all of them.</summary>
internal static class SharedFields
{
    /// <summary>An amount of money may be in any unit, so its range is wide.</summary>
    public const double MaxAmount = 1e15;

    private const double MinAssets = 1e-6;

    // Interest rates are fractions, so this range also refuses most that are given in percent.
    private const double MinRate = -0.2;
    private const double MaxRate = 1;

    /// <summary>The shortest term is a few days.</summary>
    private const double MinYears = 0.01;

    public static double Assets(this JsonFields fields) => fields.Number("assets", MinAssets, MaxAmount);

    public static double Years(this JsonFields fields, double max) => fields.Number("years", MinYears, max);

    public static RecoveryRate Recovery(this JsonFields fields) =>
        RecoveryRate.FromFraction(fields.Number("recovery", min: 0, max: 1));

    public static Rate InterestRate(this JsonFields fields, string name, double? fallback = null) =>
        Rate.FromFraction(fields.Number(name, MinRate, MaxRate, fallback));

    /// <summary>Refuses a firm that is already in default.</summary>
    public static void RequireBarrierBelowAssets(double barrier, double assets)
    {
        if (barrier >= assets)
        {
            throw new ModelException($"barrier is {barrier}; expected less than the assets of {assets}.");
        }
    }
}

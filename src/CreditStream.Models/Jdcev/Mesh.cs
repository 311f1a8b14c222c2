namespace CreditStream.Models.Jdcev;

/// <summary>
/// How finely the PDE is solved. Each refinement halves every step, even the time steps between close payments.
/// </summary>
internal readonly record struct Mesh(int Refinement)
{
    private const int CoarsestShareIntervals = 32;
    private const int CoarsestRateIntervals = 8;
    private const int CoarsestStepsPerYear = 4;

    /// <summary>
    /// A period may overrun by this share of a step without getting another, as a quarter of 92 days does.
    /// </summary>
    private const double OverrunAllowance = 0.1;

    public static Mesh Coarsest => new(Refinement: 0);

    public int ShareIntervals => CoarsestShareIntervals * Subdivisions;

    public int RateIntervals => CoarsestRateIntervals * Subdivisions;

    public int StepsPerYear => CoarsestStepsPerYear * Subdivisions;

    private int Subdivisions => 1 << Refinement;

    /// <summary>The number of time steps between two payments that are so many years apart.</summary>
    public int StepsOver(double years)
    {
        var coarsestSteps = (int)Math.Ceiling((CoarsestStepsPerYear * years) - OverrunAllowance);
        return Math.Max(1, coarsestSteps) * Subdivisions;
    }
}

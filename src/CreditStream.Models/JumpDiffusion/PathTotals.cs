namespace CreditStream.Models;

/// <summary>Sums over one batch of paths, each path weighted by its probability.</summary>
internal sealed class PathTotals(int paths, double years, double barrier, double strike)
{
    public int Paths => paths;

    /// <summary>Defaults in each quarter.</summary>
    public double[] Defaults { get; } = new double[QuarterOf(years) + 1];

    /// <summary>The sum of assets/barrier over each quarter's defaults.</summary>
    public double[] Cover { get; } = new double[QuarterOf(years) + 1];

    public double Equity { get; private set; }

    public double Call { get; private set; }

    /// <summary>A quarter includes its end.</summary>
    public static int QuarterOf(double time) => Math.Max(0, (int)Math.Ceiling((4 * time) - 1e-9) - 1);

    public void AddDefault(double time, double probability, double cover)
    {
        var quarter = Math.Min(QuarterOf(time), Defaults.Length - 1);
        Defaults[quarter] += probability;
        Cover[quarter] += probability * cover;
    }

    public void AddSurvivor(double probability, double assets)
    {
        Equity += probability * (assets - barrier);
        Call += probability * Math.Max(assets - barrier - strike, 0);
    }
}

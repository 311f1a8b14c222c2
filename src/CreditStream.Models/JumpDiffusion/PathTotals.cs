using CreditStream.Models.Issuers;

namespace CreditStream.Models.JumpDiffusion;

/// <summary>Sums over one batch of paths, with each outcome weighted by its probability.</summary>
internal sealed class PathTotals(int paths, double years, double barrier, double strike)
{
    public int Paths => paths;

    /// <summary>The number of defaults in each quarter.</summary>
    public double[] Defaults { get; } = new double[QuarterlyCds.PeriodCount(years)];

    /// <summary>The sum of assets/barrier over each quarter's defaults. Recovery is proportional to it.</summary>
    public double[] AssetCoverage { get; } = new double[QuarterlyCds.PeriodCount(years)];

    /// <summary>The sum of the equity's payoffs. At the horizon it pays a survivor's assets less the barrier.</summary>
    public double Equity { get; private set; }

    /// <summary>The sum of the payoffs of a call on the equity.</summary>
    public double Call { get; private set; }

    /// <summary>The index of the quarter that a time in years falls in. A quarter includes its end.</summary>
    public static int QuarterOf(double time) => QuarterlyCds.PeriodCount(time) - 1;

    public void AddDefault(double time, double probability, double assetCoverage)
    {
        var quarter = Math.Min(QuarterOf(time), Defaults.Length - 1);
        Defaults[quarter] += probability;
        AssetCoverage[quarter] += probability * assetCoverage;
    }

    public void AddSurvivor(double probability, double assets)
    {
        var equity = assets - barrier;
        Equity += probability * equity;
        Call += probability * Math.Max(equity - strike, 0);
    }
}

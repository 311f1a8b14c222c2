namespace CreditStream.Simulation;

/// <summary>The values of the two Brownian motions that all issuers share.</summary>
internal readonly record struct MarketFactors(double Default, double Liquidity)
{
    /// <summary>The values so many years later.</summary>
    public MarketFactors After(double years, SeededRandom random)
    {
        var deviation = Math.Sqrt(years);
        var defaultMove = deviation * random.Gaussian();
        var liquidityMove = deviation * random.Gaussian();
        return new MarketFactors(Default + defaultMove, Liquidity + liquidityMove);
    }
}

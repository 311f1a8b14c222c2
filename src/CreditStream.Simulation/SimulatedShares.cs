using CreditStream.Models.Issuers;
using CreditStream.Models.Runs;
using MathNet.Numerics.Distributions;

namespace CreditStream.Simulation;

/// <summary>Shares that roughly agree with their issuers' hidden default intensities.</summary>
/// <remarks>They have random numbers of their own, so the rest of the market is the same without them.</remarks>
internal sealed class SimulatedShares(IReadOnlyList<SimulatedIssuer> issuers, int seed)
{
    /// <summary>The last issuer in each group of this many has no listed share.</summary>
    private const int IssuersPerUnlisted = 4;

    /// <summary>The horizon at which a share and its issuer's intensity agree.</summary>
    private const double HorizonYears = 5;

    /// <summary>With no intensity, the distance to default would be infinite.</summary>
    private const double MinIntensity = 1e-4;

    /// <summary>The standard deviation of a quoted price, as a share of the price.</summary>
    private const double PriceNoise = 0.001;

    private const int AmountDecimals = 2;
    private const int VolatilityDecimals = 4;

    private static readonly UniformRange PriceRange = new(30, 90);
    private static readonly UniformRange DebtRange = new(40, 120);

    /// <summary>A share's volatility is off by a lasting factor, so that it disagrees a little with the CDS.</summary>
    private static readonly UniformRange VolatilityBiasRange = new(0.9, 1.1);

    // The complement of the market's seed gives a different sequence.
    private readonly SeededRandom _random = new(~seed);
    private readonly Dictionary<int, Firm> _firms = [];

    /// <summary>A quote for each listed issuer.</summary>
    public List<EquityQuote> Quote(DateTime time)
    {
        List<EquityQuote> quotes = [];
        foreach (var issuer in issuers.Where(IsListed))
        {
            var firm = FirmOf(issuer);
            var price = firm.Price * (1 + (PriceNoise * _random.Gaussian()));
            var share = new EquitySnapshot(
                Price: Math.Round(price, AmountDecimals),
                Volatility: Math.Round(Volatility(firm, issuer.Intensity), VolatilityDecimals),
                DebtPerShare: Math.Round(firm.Debt, AmountDecimals)
            );
            quotes.Add(new EquityQuote(time, issuer.Name, share));
        }

        return quotes;
    }

    private static bool IsListed(SimulatedIssuer issuer) => (issuer.Index + 1) % IssuersPerUnlisted != 0;

    /// <summary>
    /// The share's volatility at which the assets touch a barrier at the debt as often as the intensity says, times
    /// the firm's bias.
    /// </summary>
    private static double Volatility(Firm firm, double intensity)
    {
        var defaultProbability = 1 - Math.Exp(-HorizonYears * Math.Max(intensity, MinIntensity));

        // By reflection, assets with no drift touch a barrier twice as often as they end below it.
        var distanceToDefault = -Math.Sqrt(HorizonYears) * Normal.InvCDF(0, 1, defaultProbability / 2);
        var assets = firm.Price + firm.Debt;
        var logAssetsOverDebt = Math.Log(1 + (firm.Price / firm.Debt));
        return firm.VolatilityBias * logAssetsOverDebt * assets / firm.Price / distanceToDefault;
    }

    private Firm FirmOf(SimulatedIssuer issuer)
    {
        if (_firms.TryGetValue(issuer.Index, out var known))
        {
            return known;
        }

        var price = _random.Uniform(PriceRange);
        var debt = _random.Uniform(DebtRange);
        var volatilityBias = _random.Uniform(VolatilityBiasRange);
        var firm = new Firm(price, debt, volatilityBias);
        _firms.Add(issuer.Index, firm);
        return firm;
    }

    /// <summary>What stays the same between an issuer's share quotes. The price and the debt are per share.</summary>
    private readonly record struct Firm(double Price, double Debt, double VolatilityBias);
}

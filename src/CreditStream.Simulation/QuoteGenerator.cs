namespace CreditStream.Simulation;

/// <summary>Turns an issuer's hidden state into quotes, with noise, a bid-ask spread and any bad print.</summary>
/// <param name="random">The market's random numbers.</param>
/// <param name="noise">Scales the noise in each quote.</param>
internal sealed class QuoteGenerator(SeededRandom random, double noise)
{
    /// <summary>The CDS tenor that trades most, and the only one that has bad prints.</summary>
    public const int StandardCdsYears = 5;

    // These are standard deviations, in spread.
    private const double BondNoiseBp = 1;
    private const double CdsNoiseBp = 0.5;

    private const double BondHalfSpreadBp = 2.5;

    /// <summary>The swap spread can exceed a safe issuer's premium, and a quote must still be positive.</summary>
    private const double MinCdsBp = 1;

    private const int PriceDecimals = 4;
    private const int PremiumDecimals = 3;

    public BondQuote QuoteBond(SimulatedIssuer issuer, SimulatedBond bond, DateTime time)
    {
        var noiseBp = noise * BondNoiseBp * random.Gaussian();
        var offset = new BasisPoints(bond.OffsetBp + issuer.NextBondErrorBp + noiseBp);
        issuer.NextBondErrorBp = 0;

        var liquidity = Rate.FromFraction(issuer.LiquidityNow()) + offset.ToRate();
        var intensity = issuer.IntensityIgnoring(ShockKind.CreditCdsFirst);
        var tradeDate = DateOnly.FromDateTime(time);
        var (mid, lifeYears) = FairPrices.Bond(issuer, bond.Bond.Terms, tradeDate, intensity, liquidity);

        // The bond's life stands in for its duration, which turns a spread into an amount of price.
        var halfSpread = new BasisPoints(mid * lifeYears * BondHalfSpreadBp).ToRate().Fraction;
        var bid = Math.Round(mid - halfSpread, PriceDecimals);
        var ask = Math.Round(mid + halfSpread, PriceDecimals);
        return new BondQuote(time, bond.Bond.Id, QuoteType.Price, bid, ask);
    }

    public CdsQuote QuoteCds(SimulatedIssuer issuer, int years, DateTime time)
    {
        var intensity = issuer.IntensityIgnoring(ShockKind.CreditBondsFirst);
        var fairPremium = FairPrices.CdsPremium(issuer, years, intensity);

        // The market quotes the premium that becomes the fair one once the counterparty adjustment is added.
        var marketPremium = fairPremium - Rate.FromFraction(issuer.Rates.CounterpartyPremium);
        var noiseBp = noise * CdsNoiseBp * random.Gaussian();
        var premiumBp = marketPremium.ToBasisPoints().Bp + noiseBp;
        if (years == StandardCdsYears)
        {
            premiumBp += issuer.NextCdsErrorBp;
            issuer.NextCdsErrorBp = 0;
        }

        var quotedBp = Math.Round(Math.Max(premiumBp, MinCdsBp), PremiumDecimals);
        var recovery = SimulatedIssuer.Recovery.Fraction;
        return new CdsQuote(time, issuer.Name, issuer.Rates.Currency, Tenor.FromYears(years), quotedBp, recovery);
    }
}

using CreditStream.Formats.Mappings;
using CreditStream.Simulation;

namespace CreditStream.Cli.SimulatedMarkets;

/// <summary>A sector, a rating and a country for each fictional issuer.</summary>
internal static class SimulatedProfiles
{
    private static readonly string[] EuroCountries = ["DE", "FR", "NL"];

    /// <param name="market">A market that has not been opened yet.</param>
    public static IssuerNames Of(SimulatedMarket market) =>
        new(new Dictionary<string, string>(), market.Issuers.ToDictionary(issuer => issuer.Name, ProfileOf));

    private static IssuerProfile ProfileOf(SimulatedIssuer issuer)
    {
        var rating = issuer.Intensity switch
        {
            < 0.012 => "A",
            < 0.028 => "BBB",
            _ => "BB",
        };
        var country = issuer.Rates.Currency == "USD" ? "US" : EuroCountries[issuer.Index % EuroCountries.Length];
        return new IssuerProfile(Name: null, FictionalNames.SectorOf(issuer.Index), rating, country);
    }
}

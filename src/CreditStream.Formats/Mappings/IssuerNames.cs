using CreditStream.Formats.Inputs;

namespace CreditStream.Formats.Mappings;

/// <summary>Other ids that issuers go by, and their display names and groups.</summary>
/// <remarks>Aliases are resolved as events are read, before they are routed.</remarks>
internal sealed class IssuerNames(
    IReadOnlyDictionary<string, string> issuerOfAlias,
    IReadOnlyDictionary<string, IssuerProfile> profiles
)
{
    public static IssuerNames None { get; } =
        new(new Dictionary<string, string>(), new Dictionary<string, IssuerProfile>());

    public IReadOnlyDictionary<string, IssuerProfile> Profiles { get; } = profiles;

    public bool HasAliases { get; } = issuerOfAlias.Count > 0;

    public string IdOf(string issuer) => issuerOfAlias.GetValueOrDefault(issuer, issuer);

    public IssuerReport WithProfile(IssuerReport report)
    {
        var profile = Profiles.GetValueOrDefault(report.Issuer);
        return report with
        {
            Name = profile?.Name,
            Sector = profile?.Sector,
            Rating = profile?.Rating,
            Country = profile?.Country,
        };
    }

    /// <summary>The event with any alias replaced by its issuer's own id.</summary>
    public MarketEvent Resolve(in MarketEvent e) => InputMapping.For(e.Kind).ResolveIssuer(e, this);
}

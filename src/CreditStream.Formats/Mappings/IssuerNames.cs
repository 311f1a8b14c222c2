using CreditStream.Formats.Inputs;

namespace CreditStream.Formats.Mappings;

/// <summary>Other ids that issuers go by, and their display names.</summary>
/// <remarks>Aliases are resolved as events are read, before they are routed.</remarks>
internal sealed class IssuerNames(
    IReadOnlyDictionary<string, string> issuerOfAlias,
    IReadOnlyDictionary<string, string> displayNames
)
{
    public static IssuerNames None { get; } = new(new Dictionary<string, string>(), new Dictionary<string, string>());

    public bool HasAliases { get; } = issuerOfAlias.Count > 0;

    public string IdOf(string issuer) => issuerOfAlias.GetValueOrDefault(issuer, issuer);

    public IssuerReport WithName(IssuerReport report)
    {
        var name = displayNames.GetValueOrDefault(report.Issuer);
        return report with { Name = name };
    }

    /// <summary>The event with any alias replaced by its issuer's own id.</summary>
    public MarketEvent Resolve(in MarketEvent e) => InputMapping.For(e.Kind).ResolveIssuer(e, this);
}

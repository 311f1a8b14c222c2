namespace CreditStream.Engine;

/// <summary>Other ids that issuers go by, and their display names. Aliases are resolved as events are read, before they are routed.</summary>
internal sealed class IssuerNames(
    IReadOnlyDictionary<string, string> issuerOfAlias,
    IReadOnlyDictionary<string, string> displayNames
)
{
    public static IssuerNames None { get; } = new(new Dictionary<string, string>(), new Dictionary<string, string>());

    public bool HasAliases { get; } = issuerOfAlias.Count > 0;

    public string? NameOf(string issuer) => displayNames.GetValueOrDefault(issuer);

    public string IdOf(string issuer) => issuerOfAlias.GetValueOrDefault(issuer, issuer);

    public MarketEvent Resolve(in MarketEvent e) =>
        e.Kind switch
        {
            EventKind.CdsQuote when issuerOfAlias.TryGetValue(e.CdsQuote.Issuer, out var issuer) => MarketEvent.From(
                e.CdsQuote with
                {
                    Issuer = issuer,
                }
            ),
            EventKind.Parameters when issuerOfAlias.TryGetValue(e.Parameters.Issuer, out var issuer) =>
                MarketEvent.From(e.Parameters with { Issuer = issuer }),
            EventKind.Bond when e.Bond is { } bond && issuerOfAlias.TryGetValue(bond.Issuer, out var issuer) =>
                MarketEvent.From(bond with { Issuer = issuer }, e.Time),
            _ => e,
        };
}

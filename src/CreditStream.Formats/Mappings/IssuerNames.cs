namespace CreditStream.Formats;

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

    public IssuerReport WithName(IssuerReport report) =>
        report with
        {
            Name = displayNames.GetValueOrDefault(report.Issuer),
        };

    /// <summary>The event with its issuer under the issuer's own id.</summary>
    public MarketEvent Resolve(in MarketEvent e) =>
        e.Kind switch
        {
            EventKind.CdsQuote => MarketEvent.From(e.CdsQuote with { Issuer = IdOf(e.CdsQuote.Issuer) }),
            EventKind.Parameters => MarketEvent.From(e.Parameters with { Issuer = IdOf(e.Parameters.Issuer) }),
            EventKind.Bond when e.Bond is { } bond => MarketEvent.From(
                bond with
                {
                    Issuer = IdOf(bond.Issuer),
                },
                e.Time
            ),
            _ => e,
        };
}

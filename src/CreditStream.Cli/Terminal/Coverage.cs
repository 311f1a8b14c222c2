namespace CreditStream.Cli.Terminal;

/// <summary>What a run found about its issuers.</summary>
/// <param name="Issuers">Each issuer as it stood at the end.</param>
/// <param name="Measured">The issuers that had a result at any time.</param>
/// <param name="Period">The times of the first and the last result, if they are known.</param>
internal sealed record Coverage(
    IReadOnlyList<IssuerReport> Issuers,
    IReadOnlySet<IssuerKey> Measured,
    (DateTime First, DateTime Last)? Period
);

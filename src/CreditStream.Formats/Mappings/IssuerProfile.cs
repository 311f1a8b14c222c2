namespace CreditStream.Formats.Mappings;

/// <summary>What the user has said about an issuer, beyond its id. Any part may be missing.</summary>
internal sealed record IssuerProfile(string? Name, string? Sector, string? Rating, string? Country)
{
    public static IssuerProfile Of(IssuerReport report) =>
        new(report.Name, report.Sector, report.Rating, report.Country);
}

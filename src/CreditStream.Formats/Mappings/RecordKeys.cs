using System.Text;

namespace CreditStream.Formats.Mappings;

/// <summary>The keys of the compacted topics that hold one record for each issuer and currency.</summary>
internal static class RecordKeys
{
    public static string OfIssuer(string issuer, string currency) => $"{issuer}/{currency}";

    /// <summary>The issuer in a key from <see cref="OfIssuer"/>, or null for any other key.</summary>
    public static IssuerKey? IssuerIn(byte[]? key)
    {
        // An issuer's id may have a slash of its own, but a currency cannot.
        var text = Encoding.UTF8.GetString(key ?? []);
        var slash = text.LastIndexOf('/');
        if (slash <= 0)
        {
            return null;
        }

        var issuer = text[..slash];
        var currency = text[(slash + 1)..];
        return new IssuerKey(issuer, currency);
    }
}

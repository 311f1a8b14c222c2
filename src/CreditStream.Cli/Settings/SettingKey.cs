using CreditStream.Formats.Mappings;

namespace CreditStream.Cli.Settings;

/// <summary>Compares settings' keys and takes them apart.</summary>
internal static class SettingKey
{
    /// <summary>Letter case and punctuation do not matter, so <c>KeepAllBonds</c> is <c>keep_all_bonds</c>.</summary>
    public static bool AreSame(string first, string second) => Synonyms.Squash(first) == Synonyms.Squash(second);

    /// <summary>The part after the last dot.</summary>
    public static string LastPart(string key) => key[(key.LastIndexOf('.') + 1)..];

    /// <summary>The ID in a key such as <c>alerts.issuers.ID.min_bp</c>. An ID may itself hold dots.</summary>
    /// <param name="key">Any key.</param>
    /// <param name="prefix">What comes before the ID, with its final dot.</param>
    /// <returns>Null if the key is not of that form.</returns>
    public static string? IssuerIn(string key, string prefix)
    {
        if (!key.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var issuerEnd = key.LastIndexOf('.');
        return issuerEnd > prefix.Length ? key[prefix.Length..issuerEnd] : null;
    }
}

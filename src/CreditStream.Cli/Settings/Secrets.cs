using System.Text.RegularExpressions;
using CreditStream.Formats.Mappings;
using CreditStream.History.Databases;

namespace CreditStream.Cli.Settings;

/// <summary>
/// The secret values among the settings. All text that leaves the process as a log, an error or a health report passes
/// through <see cref="Hide"/>.
/// </summary>
internal sealed partial class Secrets
{
    public const string Placeholder = "[hidden]";

    /// <summary>A shorter part of a secret would match ordinary text too often.</summary>
    private const int MinPartLength = 6;

    /// <summary>A key is secret if it holds one of these, once its letter case and punctuation are gone.</summary>
    private static readonly string[] SecretKeyFragments =
    [
        "passw",
        "passphrase",
        "secret",
        "token",
        "keypem",
        "jaas",
        "userinfo",
        "oauthbearerconfig",
        "credential",
        "webhookurl",
        "historypostgres",
    ];

    /// <summary>A key that ends in one of these only says where a secret comes from.</summary>
    private static readonly string[] HarmlessKeyEndings = ["endpointurl", "source"];

    private static readonly char[] PartSeparators = [':', '"', '\n', '='];

    /// <summary>The longest come first, so that hiding a part of a secret does not leave the rest showing.</summary>
    private readonly List<string> _values = [];

    public static bool IsSecret(string key)
    {
        var name = Synonyms.Squash(key);
        return SecretKeyFragments.Any(name.Contains) && !HarmlessKeyEndings.Any(name.EndsWith);
    }

    /// <summary>Remembers whatever is secret in a setting.</summary>
    public void Collect(string key, string value)
    {
        List<string> found = [];
        if (IsSecret(key))
        {
            found.Add(value);
            found.AddRange(SecretPartsOf(value));
        }

        found.AddRange(UrlPasswordsIn(value));
        found.AddRange(NamedPassword().Matches(value).Select(match => match.Groups[1].Value.Trim('"', '\'', ' ')));
        _values.AddRange(found.Where(secret => secret.Length > 0));
        _values.Sort((first, second) => second.Length - first.Length);
    }

    public string Hide(string text)
    {
        var hidden = text;
        foreach (var secret in _values)
        {
            hidden = hidden.Replace(secret, Placeholder, StringComparison.Ordinal);
        }

        return hidden;
    }

    /// <summary>A library may quote only one part of a compound secret, such as <c>user:password</c>.</summary>
    private static IEnumerable<string> SecretPartsOf(string value)
    {
        // A URL's password, or a connection string's, is found by its place.
        var isUrl = value.Contains("://", StringComparison.Ordinal);
        if (isUrl || PostgresDatabase.IsValid(value))
        {
            return [];
        }

        // The first part is a name, such as the user's.
        var parts = value.Split(PartSeparators, StringSplitOptions.TrimEntries);
        return parts.Skip(1).Where(part => part.Length >= MinPartLength);
    }

    /// <summary>The password in a database's connection string, which may be in quotes.</summary>
    [GeneratedRegex("""(?:^|[;?&])\s*(?:password|pwd)\s*=\s*("[^"]*"|'[^']*'|[^;]*)""", RegexOptions.IgnoreCase)]
    private static partial Regex NamedPassword();

    /// <summary>The password of each URL in a list, both as it is written and unescaped.</summary>
    private static IEnumerable<string> UrlPasswordsIn(string value)
    {
        foreach (var item in value.Split(','))
        {
            if (!Uri.TryCreate(item.Trim(), UriKind.Absolute, out var url))
            {
                continue;
            }

            if (url.UserInfo.Split(':', 2) is [_, var password])
            {
                yield return password;
                yield return Uri.UnescapeDataString(password);
            }
        }
    }
}

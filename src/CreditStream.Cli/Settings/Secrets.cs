namespace CreditStream.Cli;

/// <summary>The secret values among the settings. All text that leaves the process as a log, an error or a health report passes through <see cref="Hide"/>.</summary>
internal sealed class Secrets
{
    private static readonly string[] Telltales =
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
    ];
    private static readonly string[] Innocent = ["endpointurl", "source"];

    private readonly List<string> _values = [];

    public static bool IsSecret(string key) =>
        Synonyms.Squash(key) is var name && Telltales.Any(name.Contains) && !Innocent.Any(name.EndsWith);

    public void Note(string key, string value)
    {
        // A library may quote only one part of a compound secret, such as user:password.
        var parts = value.Contains("://", StringComparison.Ordinal)
            ? []
            : value.Split([':', '"', '\n', '='], StringSplitOptions.TrimEntries)[1..];
        IEnumerable<string> secrets = IsSecret(key) ? [value, .. parts.Where(part => part.Length >= 6)] : [];
        foreach (
            var url in value
                .Split(',')
                .Select(part => Uri.TryCreate(part.Trim(), UriKind.Absolute, out var url) ? url : null)
        )
        {
            secrets = secrets.Concat(
                url?.UserInfo.Split(':', 2) is [_, var password] ? [password, Uri.UnescapeDataString(password)] : []
            );
        }

        _values.AddRange(secrets.Where(secret => secret.Length > 0));
        _values.Sort((a, b) => b.Length - a.Length);
    }

    public string Hide(string text) =>
        _values.Aggregate(text, (hidden, secret) => hidden.Replace(secret, "[hidden]", StringComparison.Ordinal));
}

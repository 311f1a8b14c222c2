namespace CreditStream.Cli.Settings.Sections;

/// <summary>The settings whose keys have no section, except <c>issuers</c>, which is with the files.</summary>
internal static class GeneralSection
{
    /// <summary>Kafka allows 249 characters in a topic's name, and this leaves room for what is appended.</summary>
    private const int MaxKafkaNameLength = 200;

    public static readonly Setting[] All =
    [
        Setting.Text(
            "version",
            "The version of the settings format.",
            expected: "1, the only format that this release reads",
            isValid: text => text == "1",
            get: _ => "1",
            set: (_, _) => { }
        ),
        Setting.Text(
            "bootstrap",
            "The Kafka brokers, joined by commas.",
            expected: "HOST:PORT, or several joined by commas",
            isValid: text => text.Trim().Length > 0,
            get: settings => settings.Bootstrap,
            set: (settings, value) => settings.Bootstrap = value
        ),
        Setting.Text(
            "topic_prefix",
            "The text that every topic's name starts with.",
            expected: "up to 200 letters, digits, dots, dashes and underscores",
            isValid: IsKafkaName,
            get: settings => settings.TopicPrefix,
            set: (settings, value) => settings.TopicPrefix = value
        ),
        Setting.Text(
            "instance_id",
            "The worker's id. It must be unique, and stay the same across restarts. The default is the machine's name.",
            expected: "1 to 200 letters, digits, dots, dashes and underscores",
            isValid: text => text.Length > 0 && IsKafkaName(text),
            get: settings => settings.InstanceId,
            set: (settings, value) => settings.InstanceId = value
        ),
        Setting.Text(
            "urls",
            "Where HTTP listens. The default is port 5080 on loopback, or a free port if that one is taken.",
            expected: "http://HOST:PORT, or several joined by semicolons",
            isValid: text => text.Split(';').All(IsListenUrl),
            get: settings => settings.Urls,
            set: (settings, value) => settings.Urls = value
        ),
    ];

    private static bool IsKafkaName(string text) => text.Length <= MaxKafkaNameLength && text.All(IsKafkaNameCharacter);

    private static bool IsKafkaNameCharacter(char character) =>
        char.IsAsciiLetterOrDigit(character) || character is '.' or '-' or '_';

    private static bool IsListenUrl(string text)
    {
        // The web server takes the hosts * and + for every interface, but Uri cannot parse them.
        var parsable = text.Trim()
            .Replace("//*", "//0.0.0.0", StringComparison.Ordinal)
            .Replace("//+", "//0.0.0.0", StringComparison.Ordinal);
        return Uri.TryCreate(parsable, UriKind.Absolute, out var url) && url is { Scheme: "http", AbsolutePath: "/" };
    }
}

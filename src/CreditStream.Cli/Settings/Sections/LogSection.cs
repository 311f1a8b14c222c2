namespace CreditStream.Cli.Settings.Sections;

/// <summary>The <c>log.*</c> settings.</summary>
internal static class LogSection
{
    public static readonly Setting[] All =
    [
        Setting.Choice(
            "log.level",
            "The lowest level that is logged: debug, information, warning or error.",
            get: settings => settings.LogLevel,
            set: (settings, value) => settings.LogLevel = value
        ),
        Setting.Text(
            "log.format",
            "json or text. The default is json for run outside a terminal, and otherwise text.",
            expected: "json or text",
            isValid: text => text is "json" or "text",
            get: GetFormat,
            set: (settings, value) => settings.LogAsJson = value == "json"
        ),
    ];

    private static string? GetFormat(AppSettings settings) =>
        settings.LogAsJson switch
        {
            true => "json",
            false => "text",
            null => null,
        };
}

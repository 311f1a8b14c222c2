namespace CreditStream.Cli.Settings.Sections;

/// <summary>The <c>http.*</c> settings, of the web server.</summary>
internal static class HttpSection
{
    public static readonly Setting[] All =
    [
        Setting.Text(
            "http.token",
            "A token that every HTTP request but the health probes must then give.",
            expected: TextForms.Token,
            isValid: TextForms.IsToken,
            get: settings => settings.HttpToken,
            set: (settings, value) => settings.HttpToken = value
        ),
        Setting.Switch(
            "http.dashboard",
            "Serve the dashboard and its API. A busy worker is faster without.",
            get: settings => settings.ServesDashboard,
            set: (settings, value) => settings.ServesDashboard = value
        ),
    ];
}

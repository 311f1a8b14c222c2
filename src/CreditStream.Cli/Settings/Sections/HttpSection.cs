namespace CreditStream.Cli.Settings.Sections;

/// <summary>The <c>http.*</c> settings, of the web server.</summary>
internal static class HttpSection
{
    public static readonly Setting[] All =
    [
        Setting.Text(
            "http.token",
            "A token that every HTTP request must give, except /healthz and /readyz.",
            expected: TextForms.Token,
            isValid: TextForms.IsToken,
            get: settings => settings.HttpToken,
            set: (settings, value) => settings.HttpToken = value
        ),
        Setting.Switch(
            "http.dashboard",
            "Whether to serve the dashboard and its API. A busy worker is faster without them.",
            get: settings => settings.ServesDashboard,
            set: (settings, value) => settings.ServesDashboard = value
        ),
    ];
}

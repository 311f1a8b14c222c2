namespace CreditStream.Cli.Settings.Sections;

/// <summary>The <c>webhook.*</c> settings, of the endpoint that alerts are posted to.</summary>
internal static class WebhookSection
{
    public static readonly Setting[] All =
    [
        Setting.Text(
            "webhook.url",
            "The URL that alerts are posted to.",
            expected: "an http or https URL",
            isValid: TextForms.IsWebUrl,
            get: settings => settings.WebhookUrl,
            set: (settings, value) => settings.WebhookUrl = value
        ),
        Setting.Text(
            "webhook.token",
            "A bearer token to send with each post.",
            expected: TextForms.Token,
            isValid: TextForms.IsToken,
            get: settings => settings.WebhookToken,
            set: (settings, value) => settings.WebhookToken = value
        ),
    ];
}

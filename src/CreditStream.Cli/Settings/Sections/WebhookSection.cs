namespace CreditStream.Cli.Settings.Sections;

/// <summary>The <c>webhook.*</c> settings, of the endpoint that alerts are posted to.</summary>
internal static class WebhookSection
{
    public static readonly Setting[] All =
    [
        Setting.Text(
            "webhook.url",
            "Where alerts are posted.",
            expected: "an http or https URL",
            isValid: TextForms.IsWebUrl,
            get: settings => settings.WebhookUrl,
            set: (settings, value) => settings.WebhookUrl = value
        ),
        Setting.Text(
            "webhook.token",
            "Sent to the webhook as a bearer token.",
            expected: TextForms.Token,
            isValid: TextForms.IsToken,
            get: settings => settings.WebhookToken,
            set: (settings, value) => settings.WebhookToken = value
        ),
    ];
}

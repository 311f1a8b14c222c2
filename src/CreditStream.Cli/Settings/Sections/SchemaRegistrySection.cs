namespace CreditStream.Cli.Settings.Sections;

/// <summary>The registry's address. <see cref="PassThroughSettings"/> has the section's other keys.</summary>
internal static class SchemaRegistrySection
{
    public static readonly Setting[] All =
    [
        Setting.Text(
            "schema_registry.url",
            "A Confluent Schema Registry. If it is set, the output uses the registry's framing.",
            expected: "an http or https URL, or several joined by commas",
            isValid: text => text.Split(',').All(TextForms.IsWebUrl),
            get: settings => settings.RegistryUrl,
            set: (settings, value) => settings.RegistryUrl = value
        ),
    ];
}

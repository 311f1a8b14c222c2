using CreditStream.Kafka.Clients;

namespace CreditStream.Cli.Settings.Sections;

/// <summary>The keys under <c>kafka</c> and <c>schema_registry</c>, which the client libraries check.</summary>
internal static class PassThroughSettings
{
    private const string KafkaSection = "kafka";
    private const string RegistrySection = "schema_registry";

    public static bool Includes(string key) => IsIn(KafkaSection, key) || IsIn(RegistrySection, key);

    /// <exception cref="UsageException">The key is one that the product must set itself.</exception>
    public static void Apply(GivenSetting given, AppSettings settings)
    {
        var name = LibraryName(given.Key);
        if (IsIn(RegistrySection, given.Key))
        {
            settings.Registry[name] = given.Value;
            return;
        }

        if (Connection.Reserved.Contains(name))
        {
            throw given.Error($"kafka.{name} cannot be set: {WhyReserved(name)}.");
        }

        settings.Kafka[name] = given.Value;
    }

    private static bool IsIn(string section, string key) =>
        key.Split('.', 2) is [var firstPart, _] && SettingKey.AreSame(firstPart, section);

    /// <summary>The key without its section, spelt as the library spells it.</summary>
    private static string LibraryName(string key)
    {
        // Variable names cannot hold dots, so underscores stand for them. Next to no key of librdkafka has its own.
        var name = key.Split('.', 2)[1];
        if (name == "log_level")
        {
            return name;
        }

        return name.Replace('_', '.').ToLowerInvariant();
    }

    private static string WhyReserved(string name)
    {
        var namesBrokers = name.Contains("broker") || name.Contains("bootstrap");
        return namesBrokers ? "use --bootstrap" : "the delivery guarantees depend on it";
    }
}

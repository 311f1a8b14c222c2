namespace CreditStream.Kafka.State;

/// <summary>The keys of the state topic. They are a stored format: a changed key would orphan its record.</summary>
internal static class StateKeys
{
    public const string Checkpoint = "checkpoint";
    public const string Inputs = "inputs";

    public static string OfSchema(long fingerprint) => $"schema/{fingerprint:x16}";

    /// <summary>The key of one of the engine's records.</summary>
    public static string Of(string kind, string name) => $"{kind}/{name}";
}

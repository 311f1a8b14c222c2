namespace CreditStream.Kafka.Clients;

/// <summary>A client does not know one of the user's settings, or will not take its value.</summary>
internal sealed class BadKafkaSettingException(string message) : Exception(message);

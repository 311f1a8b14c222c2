namespace CreditStream.Kafka;

/// <summary>
/// Going on could lose or corrupt data, and waiting would not help. The message tells the operator what to change.
/// </summary>
internal sealed class RefusalException(string message, Exception? inner = null) : Exception(message, inner);

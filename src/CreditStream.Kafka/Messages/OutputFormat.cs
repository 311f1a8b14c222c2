namespace CreditStream.Kafka.Messages;

/// <summary>How the output topics' values are encoded. Inputs and state are always written as Avro.</summary>
internal enum OutputFormat
{
    Avro,
    Json,
}

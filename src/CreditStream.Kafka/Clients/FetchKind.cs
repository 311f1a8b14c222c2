namespace CreditStream.Kafka.Clients;

/// <summary>Whether a fetch brought a record, or which notice about its partition.</summary>
internal enum FetchKind
{
    Record,

    /// <summary>No committed record is left below the offset.</summary>
    CaughtUp,

    /// <summary>The offset asked for is not in the partition.</summary>
    OutOfRange,
}

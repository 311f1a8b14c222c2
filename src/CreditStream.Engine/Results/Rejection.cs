namespace CreditStream.Engine;

/// <summary>Where an input came from.</summary>
/// <param name="Source">A file or topic name.</param>
/// <param name="Position">A line number, counted from 1, or an offset.</param>
/// <param name="Partition">The Kafka partition, if any.</param>
/// <param name="Original">The input as it arrived: a string or a byte array.</param>
public readonly record struct Origin(string Source, long Position, int? Partition = null, object? Original = null);

/// <summary>An input that was set aside, with the reason.</summary>
public sealed record Rejection(Origin Origin, Problem Problem);

namespace CreditStream.Kafka.Topics;

/// <summary>A way in which a topic's settings differ from those that it needs.</summary>
/// <param name="IsFatal">Whether inputs or state would be lost, so that a worker must not start.</param>
/// <param name="Text">The setting, its value, what was expected and why, and the command that mends it.</param>
internal sealed record TopicFinding(bool IsFatal, string Text);

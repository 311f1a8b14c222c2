namespace CreditStream.Kafka;

/// <summary>Encodes rows as Kafka values. One instance serves one thread.</summary>
internal sealed class MessageWriter(IReadOnlyDictionary<Topic, byte[]> headers)
{
    private readonly AvroRowWriter _avro = new();

    /// <summary>Uses Confluent's framing when there is a registry, waiting for it if need be, and single-object encoding when there is none.</summary>
    public static MessageWriter For(
        TopicSet topicSet,
        IEnumerable<Topic> topics,
        SchemaRegistry? registry,
        CancellationToken cancellation
    ) =>
        new(
            topics.ToDictionary(
                topic => topic,
                topic =>
                    registry is null
                        ? Framing.SingleObject(topic.Layout!.Fingerprint)
                        : Framing.Registry(
                            registry.FindOrRegister(SubjectOf(topicSet.NameOf(topic)), topic.Layout!, cancellation)
                        )
            )
        );

    /// <summary>The registry's subject for a topic's values, by Confluent's default naming.</summary>
    public static string SubjectOf(string topicName) => topicName + "-value";

    /// <summary>The key of a compacted topic's record about an issuer in one currency.</summary>
    public static string KeyOf(string issuer, string currency) => $"{issuer}/{currency}";

    /// <summary>The issuer in a key from <see cref="KeyOf"/>, or null for any other key.</summary>
    public static IssuerKey? IssuerIn(byte[]? key)
    {
        var text = System.Text.Encoding.UTF8.GetString(key ?? []);
        var slash = text.LastIndexOf('/');
        return slash > 0 ? new IssuerKey(text[..slash], text[(slash + 1)..]) : null;
    }

    public byte[] Encode(Topic topic, Row row) => _avro.Encode(headers[topic], row);
}

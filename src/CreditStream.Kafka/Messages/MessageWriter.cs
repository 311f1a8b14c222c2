using System.Buffers;
using System.Text.Json;
using CreditStream.Formats.Encodings;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;
using CreditStream.Kafka.Schemas;
using CreditStream.Kafka.Topics;

namespace CreditStream.Kafka.Messages;

/// <summary>Encodes rows as Kafka values. One instance serves one thread.</summary>
/// <param name="headers">For each topic that is written, the header that names its schema, or null for JSON.</param>
internal sealed class MessageWriter(IReadOnlyDictionary<Topic, byte[]?> headers)
{
    private readonly AvroRowWriter _avro = new();
    private readonly ArrayBufferWriter<byte> _json = new();

    /// <summary>
    /// Uses Confluent's framing when there is a registry, waiting for it if need be, and single-object encoding when
    /// there is none.
    /// </summary>
    public static MessageWriter For(
        TopicSet topicSet,
        IEnumerable<Topic> topics,
        SchemaRegistry? registry,
        CancellationToken cancellation,
        OutputFormat outputFormat = OutputFormat.Avro
    )
    {
        return new MessageWriter(topics.ToDictionary(topic => topic, HeaderOf));

        byte[]? HeaderOf(Topic topic)
        {
            if (outputFormat == OutputFormat.Json && !Topic.Inputs.Contains(topic))
            {
                return null;
            }

            var layout = topic.Layout!;
            if (registry is null)
            {
                return Framing.SingleObject(layout.Fingerprint);
            }

            var subject = SubjectOf(topicSet.NameOf(topic));
            var schemaId = registry.FindOrRegister(subject, layout, cancellation);
            return Framing.Registry(schemaId);
        }
    }

    /// <summary>The registry's subject for a topic's values, by Confluent's default naming.</summary>
    public static string SubjectOf(string topicName) => topicName + "-value";

    /// <inheritdoc cref="RecordKeys.IssuerIn"/>
    public static IssuerKey? IssuerIn(byte[]? key) => RecordKeys.IssuerIn(key);

    public byte[] Encode(Topic topic, Row row) =>
        headers[topic] is { } header ? _avro.Encode(header, row) : EncodeAsJson(row);

    private byte[] EncodeAsJson(Row row)
    {
        _json.ResetWrittenCount();
        using (var writer = new Utf8JsonWriter(_json))
        {
            JsonRows.Write(writer, row);
        }

        return _json.WrittenSpan.ToArray();
    }
}

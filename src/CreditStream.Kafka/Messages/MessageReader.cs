using System.Text;
using Avro;
using CreditStream.Formats.Encodings;
using CreditStream.Formats.Rows;
using CreditStream.Kafka.Schemas;

namespace CreditStream.Kafka.Messages;

/// <summary>Decodes Kafka values in JSON or in either framing of Avro, which their first bytes tell apart.</summary>
/// <remarks>One instance serves one thread.</remarks>
internal sealed class MessageReader(SchemaRegistry? registry) : IDisposable
{
    /// <summary>A quarter of Kafka's usual limit, so that a record that is accepted can also be forwarded.</summary>
    public const int MaxInputBytes = 262_144;

    private const string ExpectedEncoding =
        "expected a JSON object, Avro single-object encoding or Schema Registry framing";

    private static readonly TimeSpan RegistryPollInterval = TimeSpan.FromMilliseconds(10);

    /// <summary>Every schema of this and earlier releases. They are parsed only if a record needs one.</summary>
    private static readonly Lazy<Dictionary<long, RecordSchema>> BuiltInSchemas = new(LoadBuiltInSchemas);

    private readonly AvroRowReader _avro = new();

    /// <summary>Gives a lookup that is under way a moment to finish.</summary>
    public static void AwaitRegistry(CancellationToken cancellation)
    {
        cancellation.WaitHandle.WaitOne(RegistryPollInterval);
        cancellation.ThrowIfCancellationRequested();
    }

    /// <returns>
    /// False while the registry has yet to give the writer's schema. The record must then wait, and not be rejected.
    /// </returns>
    public bool TryRead(ReadOnlySpan<byte> value, Row row, out Problem? problem)
    {
        if (Framing.FingerprintOf(value) is { } fingerprint)
        {
            problem = ReadSingleObject(fingerprint, value[Framing.SingleObjectLength..], row);
            return true;
        }

        if (Framing.SchemaIdOf(value) is { } schemaId)
        {
            return TryReadRegistered(schemaId, value[Framing.RegistryLength..], row, out problem);
        }

        problem = ReadJson(value, row);
        return true;
    }

    /// <summary>Waits out a registry outage.</summary>
    public Problem? Read(ReadOnlySpan<byte> value, Row row, CancellationToken cancellation)
    {
        Problem? problem;
        while (!TryRead(value, row, out problem))
        {
            AwaitRegistry(cancellation);
        }

        return problem;
    }

    public void Dispose() => _avro.Dispose();

    private static Dictionary<long, RecordSchema> LoadBuiltInSchemas()
    {
        Dictionary<long, RecordSchema> schemas = [];
        foreach (var layout in Layout.Names.Select(Layout.Load))
        {
            schemas.TryAdd(layout.Fingerprint, layout.Schema);
        }

        return schemas;
    }

    private static Problem? ReadJson(ReadOnlySpan<byte> value, Row row)
    {
        var byteOrderMark = Encoding.UTF8.Preamble;
        var unmarked = value.StartsWith(byteOrderMark) ? value[byteOrderMark.Length..] : value;
        var text = unmarked.TrimStart(" \t\r\n"u8);
        if (text.IsEmpty)
        {
            return Unreadable($"the value is empty; {ExpectedEncoding}");
        }

        if (text[0] != '{')
        {
            return Unreadable($"the value starts with byte 0x{text[0]:X2}; {ExpectedEncoding}");
        }

        return JsonRowReader.Read(text, row);
    }

    private static Problem Unreadable(string detail) => new(RejectionReason.Unreadable, detail);

    private Problem? ReadSingleObject(long fingerprint, ReadOnlySpan<byte> body, Row row)
    {
        var layout = row.Layout;
        if (fingerprint == layout.Fingerprint)
        {
            return _avro.Decode(body, layout.Schema, row);
        }

        if (BuiltInSchemas.Value.TryGetValue(fingerprint, out var writerSchema))
        {
            return _avro.Decode(body, writerSchema, row);
        }

        return Unreadable(
            $"the schema fingerprint is {fingerprint:x16}; "
                + $"expected {layout.Fingerprint:x16} or that of an earlier release"
        );
    }

    private bool TryReadRegistered(int schemaId, ReadOnlySpan<byte> body, Row row, out Problem? problem)
    {
        if (registry is null)
        {
            problem = Unreadable(
                $"the value starts like Schema Registry framing, with schema id {schemaId}; "
                    + "expected JSON or single-object Avro, as no registry is configured"
            );
            return true;
        }

        if (!registry.TryFind(schemaId, out var writerSchema, out problem))
        {
            return false;
        }

        if (writerSchema is not null)
        {
            problem = _avro.Decode(body, writerSchema, row);
        }

        return true;
    }
}

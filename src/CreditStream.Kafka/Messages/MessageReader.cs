using System.Text;
using Avro;

namespace CreditStream.Kafka;

/// <summary>Decodes Kafka values in any of the three encodings, told apart by their first byte. One instance serves one thread.</summary>
internal sealed class MessageReader(SchemaRegistry? registry) : IDisposable
{
    public const int MaxInputBytes = 262_144;

    private const string Expected = "expected a JSON object, Avro single-object encoding or Schema Registry framing";

    private static readonly Lazy<Dictionary<long, RecordSchema>> BuiltIn = new(() =>
        Layout
            .Names.Select(Layout.Load)
            .DistinctBy(layout => layout.Fingerprint)
            .ToDictionary(layout => layout.Fingerprint, layout => layout.Schema)
    );

    private readonly AvroRowReader _avro = new();

    /// <returns>False while the registry has yet to give the writer's schema: the record must wait, not be rejected.</returns>
    public bool TryRead(ReadOnlySpan<byte> value, Row row, out Problem? problem)
    {
        if (Framing.FingerprintOf(value) is { } fingerprint)
        {
            var writer =
                fingerprint == row.Layout.Fingerprint
                    ? row.Layout.Schema
                    : BuiltIn.Value.GetValueOrDefault(fingerprint);
            problem = writer is null
                ? Unreadable(
                    $"the schema fingerprint is {fingerprint:x16}; expected {row.Layout.Fingerprint:x16} or that of an earlier release"
                )
                : _avro.Decode(value[Framing.SingleObjectLength..], writer, row);
        }
        else if (Framing.SchemaIdOf(value) is { } id)
        {
            if (registry is null)
            {
                problem = Unreadable(
                    $"the value starts like Schema Registry framing, with schema id {id}; expected JSON or single-object Avro, as no registry is configured"
                );
                return true;
            }

            if (!registry.TryFind(id, out var writer, out problem))
            {
                return false;
            }

            problem = writer is null ? problem : _avro.Decode(value[Framing.RegistryLength..], writer, row);
        }
        else
        {
            var text = (value.StartsWith(Encoding.UTF8.Preamble) ? value[3..] : value).TrimStart(" \t\r\n"u8);
            problem = text is [(byte)'{', ..]
                ? JsonRows.Read(text, row)
                : Unreadable(
                    text.IsEmpty
                        ? $"the value is empty; {Expected}"
                        : $"the value starts with byte 0x{text[0]:X2}; {Expected}"
                );
        }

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

    /// <summary>Gives a lookup that is under way a moment to finish.</summary>
    public static void AwaitRegistry(CancellationToken cancellation)
    {
        cancellation.WaitHandle.WaitOne(TimeSpan.FromMilliseconds(10));
        cancellation.ThrowIfCancellationRequested();
    }

    public void Dispose() => _avro.Dispose();

    private static Problem Unreadable(string detail) => new(RejectionReason.Unreadable, detail);
}

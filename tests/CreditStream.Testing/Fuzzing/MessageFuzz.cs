using CreditStream.Formats.Inputs;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;
using CreditStream.Kafka.Messages;
using CreditStream.Kafka.Topics;

namespace CreditStream.Testing.Fuzzing;

/// <summary>A message through the decoder and into an engine. The first byte chooses the input topic.</summary>
internal static class MessageFuzz
{
    public static IEnumerable<byte[]> Seeds(bool isJson)
    {
        var writer = new MessageWriter(
            Topic.Inputs.ToDictionary(topic => topic, _ => isJson ? null : Array.Empty<byte>())
        );
        return FuzzMarket
            .Later.Concat(FuzzMarket.Opening)
            .DistinctBy(e => e.Kind)
            .Select(e =>
                (byte[])[(byte)e.Kind, .. writer.Encode(Topic.For(e.Kind), new Row(Layouts.For(e.Kind)).Fill(e))]
            );
    }

    public static void Run(byte[] bytes, bool isJson)
    {
        if (bytes is not [var choice, .. var body])
        {
            return;
        }

        var kind = (EventKind)(choice % Topic.Inputs.Length);
        var row = new Row(Layouts.For(kind));
        byte[] message = isJson ? body : [.. Framing.SingleObject(row.Layout.Fingerprint), .. body];
        using var reader = new MessageReader(null);
        if (
            reader.Read(message, row, CancellationToken.None) is not null
            || InputRows.Read(kind, row, out var e) is not null
        )
        {
            return;
        }

        using var engine = new SpreadPipeline();
        FuzzMarket.Apply(engine, [.. FuzzMarket.Opening, e]);
        FuzzMarket.Finish(engine);
    }
}

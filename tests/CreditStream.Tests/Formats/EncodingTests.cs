using System.Globalization;
using System.Text;
using System.Text.Json;
using CreditStream.Formats.Encodings;
using CreditStream.Formats.Inputs;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;
using CreditStream.Kafka.Messages;
using CreditStream.Kafka.Topics;
using CreditStream.Tests.Engine;
using CreditStream.Tests.Kafka.Fakes;
using FsCheck.Fluent;

namespace CreditStream.Tests.Formats;

public class EncodingTests
{
    /// <summary>Events of every kind but withdrawals, which have no row.</summary>
    private static readonly List<MarketEvent> Samples =
    [
        .. Turmoil.Events(1, 300).Where(e => e is not { Kind: EventKind.Bond, Bond: null }),
    ];

    public static TheoryData<EventKind> Kinds => [.. Enum.GetValues<EventKind>()];

    /// <summary>The characters that are most likely to change what JSON means.</summary>
    private static ReadOnlySpan<byte> JsonSyntax => "9-e.\"{[\\u"u8;

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Every_kind_of_input_has_a_mapping_and_a_topic_of_the_same_layout(EventKind kind) =>
        Assert.Same(InputMapping.For(kind).Layout, Topic.For(kind).Layout);

    [Fact]
    public void Every_kind_of_input_comes_back_from_Avro_and_from_JSON()
    {
        foreach (var sample in Samples)
        {
            var avro = Rig.Encode(sample);
            var fromAvro = Decode(sample.Kind, avro).Event;
            var fromJson = Decode(sample.Kind, Json(sample)).Event;

            Assert.Equal(avro, Rig.Encode(fromAvro));
            Assert.Equal(avro, Rig.Encode(fromJson));
        }
    }

    [Theory]
    [InlineData("""{"time":"2025-01-06T10:00:00+01:00","bond_id":"A","ask":100.5}""")]
    [InlineData("""{"time":"2025-01-06 09:00:00","bond_id":" A ","ask":"100.5","bid":null,"venue":{"x":[1]}}""")]
    [InlineData("""{"time":"2025-01-06T09:00:00.000000001Z","bond_id":"A","ask":100.5,"quote_type":"PRICE"}""")]
    [InlineData("\uFEFF \n{\"time\":1736154000000000,\"bond_id\":\"A\",\"ask\":{\"double\":100.5}}\n")]
    public void JSON_is_read_as_people_and_Avro_tools_write_it(string json)
    {
        var decoded = Decode(EventKind.BondQuote, Encoding.UTF8.GetBytes(json)).Event;

        Assert.Equal(new BondQuote(Desk.Start, "A", QuoteType.Price, null, 100.5), decoded.BondQuote);
    }

    [Fact]
    public void Mangled_messages_give_a_result_or_a_reason_and_never_an_exception() =>
        Seeded.ForAll(Gen.Choose(0, 1_000_000), 40, SendMangledMessages);

    [Theory]
    [InlineData(
        """{"name": "x", "type": {"type": "array", "items": "null"}}""",
        "FEFFFFFFFF0F",
        "more than the message can hold"
    )]
    [InlineData(
        """{"name": "x", "type": "R"}""",
        "0000000000000000000000000000000000000000",
        "nests more than 16 deep"
    )]
    [InlineData("""{"name": "bond_id", "type": "string"}""", "FEFFFFFF07", "claims 1073741823 bytes")]
    [InlineData("""{"name": "bid", "type": "string"}""", "0231", "bid is written as Avro 'string'; expected a number")]
    public void A_hostile_writer_schema_costs_only_its_message(string field, string hex, string detail)
    {
        var json = $$"""{"type": "record", "name": "R", "fields": [{{field}}]}""";
        var writerSchema = (Avro.RecordSchema)Avro.Schema.Parse(json);
        using var reader = new AvroRowReader();

        var problem = reader.Decode(Convert.FromHexString(hex), writerSchema, new Row(Layouts.BondQuote));

        Assert.Contains(detail, problem.Detail);
    }

    [Fact]
    public void Numbers_are_written_to_eight_decimals()
    {
        var magnitudesAndSigns = Seeded.Scale(1e-10, 1e12).Zip(Gen.Elements(-1, 1));
        Seeded.ForAll(magnitudesAndSigns, 3000, sample =>
        {
            var (magnitude, sign) = sample;
            var number = magnitude * sign;
            var buffer = new byte[DecimalText.MaxLength];

            var length = DecimalText.FormatRounded(number, buffer);

            var text = Encoding.UTF8.GetString(buffer, 0, length);
            Assert.Equal(number, double.Parse(text, CultureInfo.InvariantCulture), 0.7e-8);

            // There is no padding with zeros, no exponent and no negative zero.
            Assert.Matches(@"^(0|-?(0\.\d*[1-9]|[1-9]\d*(\.\d*[1-9])?))$", text);
        });
    }

    private static void SendMangledMessages(int seed)
    {
        var random = new Random(seed);
        using var run = new Recorder().Send(Samples);
        for (var i = 0; i < 1000; i++)
        {
            var sample = Samples[random.Next(Samples.Count)];
            var message = i % 2 == 0 ? Json(sample) : Rig.Encode(sample);
            var (problem, decoded) = Decode(sample.Kind, Mangle(message, random));
            var input = problem is null ? new Input(decoded) : Input.Rejected(sample.Kind, problem, default);
            run.Pipeline.OnNext(input);
        }

        Assert.InRange(run.Problems.Count, 400, 999);
        Assert.All(run.Issuers, spread => AssertFinite(spread.LiquiditySpreadBp + spread.DefaultProbability));
        Assert.All(run.Bonds, spread =>
            AssertFinite(spread.CleanPrice + spread.YieldPct + spread.BenchmarkSpreadBp + (spread.SwapSpreadBp ?? 0))
        );
    }

    private static void AssertFinite(double sum) => Assert.True(double.IsFinite(sum));

    /// <summary>
    /// Makes up to three edits. Each removes nothing, a byte or the rest, and inserts a byte or a run.
    /// </summary>
    private static byte[] Mangle(byte[] message, Random random)
    {
        var bytes = message.ToList();
        var edits = random.Next(1, 4);
        for (var edit = 0; edit < edits && bytes.Count > 1; edit++)
        {
            var at = random.Next(bytes.Count);
            var cutsShort = random.Next(6) == 0;
            var removed = cutsShort ? bytes.Count - at : random.Next(2);
            bytes.RemoveRange(at, removed);

            var isAnyByte = random.Next(2) == 0;
            var inserted = isAnyByte ? (byte)random.Next(256) : JsonSyntax[random.Next(JsonSyntax.Length)];
            var repeats = random.Next(8) == 0 ? 12 : 1;
            bytes.InsertRange(at, Enumerable.Repeat(inserted, repeats));
        }

        return [.. bytes];
    }

    private static byte[] Json(in MarketEvent e)
    {
        var row = new Row(Layouts.For(e.Kind)).Fill(e);
        using var stream = new MemoryStream();
        using (var writer = new Utf8JsonWriter(stream))
        {
            JsonRows.Write(writer, row);
        }

        return stream.ToArray();
    }

    private static (Problem? Problem, MarketEvent Event) Decode(EventKind kind, byte[] message)
    {
        using var reader = new MessageReader(registry: null);
        var row = new Row(Layouts.For(kind));
        if (reader.Read(message, row, CancellationToken.None) is { } unreadable)
        {
            return (unreadable, default);
        }

        var problem = InputRows.Read(kind, row, out var e);
        return (problem, e);
    }
}

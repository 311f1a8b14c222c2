using System.Globalization;
using System.Text;
using System.Text.Json;
using FsCheck.Fluent;

namespace CreditStream.Tests;

public class EncodingTests
{
    private static readonly List<MarketEvent> Samples =
    [
        .. Turmoil.Events(1, 300).Where(e => e is not { Kind: EventKind.Bond, Bond: null }),
    ];

    [Fact]
    public void Every_kind_of_input_comes_back_from_Avro_and_from_JSON() => Assert.All(Samples, e =>
        {
            Assert.Equal(Rig.Encode(e), Rig.Encode(Decode(e.Kind, Rig.Encode(e)).Event));
            Assert.Equal(Rig.Encode(e), Rig.Encode(Decode(e.Kind, Json(e)).Event));
        });

    [Theory]
    [InlineData("""{"time":"2025-01-06T10:00:00+01:00","bond_id":"A","ask":100.5}""")]
    [InlineData("""{"time":"2025-01-06 09:00:00","bond_id":" A ","ask":"100.5","bid":null,"venue":{"x":[1]}}""")]
    [InlineData("""{"time":"2025-01-06T09:00:00.000000001Z","bond_id":"A","ask":100.5,"quote_type":"PRICE"}""")]
    [InlineData("\uFEFF \n{\"time\":1736154000000000,\"bond_id\":\"A\",\"ask\":{\"double\":100.5}}\n")]
    public void JSON_is_read_as_people_and_Avro_tools_write_it(string json) =>
        Assert.Equal(
            new BondQuote(Desk.Start, "A", QuoteType.Price, null, 100.5),
            Decode(EventKind.BondQuote, Encoding.UTF8.GetBytes(json)).Event.BondQuote
        );

    [Fact]
    public void Mangled_messages_give_a_result_or_a_reason_and_never_an_exception() =>
        Seeded.ForAll(Gen.Choose(0, 1_000_000), 40, seed =>
        {
            var random = new Random(seed);
            using var run = new Recorder().Send(Samples);
            for (var i = 0; i < 1000; i++)
            {
                var e = Samples[random.Next(Samples.Count)];
                var bytes = (i % 2 == 0 ? Json(e) : Rig.Encode(e)).ToList();
                for (var edits = random.Next(1, 4); edits > 0 && bytes.Count > 1; edits--)
                {
                    var at = random.Next(bytes.Count);
                    bytes.RemoveRange(at, random.Next(6) == 0 ? bytes.Count - at : random.Next(2));
                    bytes.InsertRange(
                        at,
                        Enumerable.Repeat(
                            random.Next(2) == 0 ? (byte)random.Next(256) : "9-e.\"{[\\u"u8[random.Next(9)],
                            random.Next(8) == 0 ? 12 : 1
                        )
                    );
                }

                var (problem, decoded) = Decode(e.Kind, [.. bytes]);
                run.Pipeline.OnNext(problem is null ? new Input(decoded) : Input.Rejected(e.Kind, problem, default));
            }

            Assert.InRange(run.Problems.Count, 400, 999);
            Assert.All(run.Issuers, spread =>
                Assert.True(double.IsFinite(spread.LiquiditySpreadBp + spread.DefaultProbability))
            );
            Assert.All(run.Bonds, spread =>
                Assert.True(
                    double.IsFinite(
                        spread.CleanPrice + spread.YieldPct + spread.BenchmarkSpreadBp + (spread.SwapSpreadBp ?? 0)
                    )
                )
            );
        });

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
        using var reader = new AvroRowReader();
        var writer = (Avro.RecordSchema)
            Avro.Schema.Parse($$"""{"type": "record", "name": "R", "fields": [{{field}}]}""");
        Assert.Contains(detail, reader.Decode(Convert.FromHexString(hex), writer, new Row(Layouts.BondQuote)).Detail);
    }

    [Fact]
    public void Numbers_are_written_to_eight_decimals() =>
        Seeded.ForAll(Seeded.Scale(1e-10, 1e12).Zip(Gen.Elements(-1, 1)), 3000, c =>
        {
            var buffer = new byte[IsoText.MaxLength];
            var text = Encoding.UTF8.GetString(buffer, 0, IsoText.FormatNumber(c.Item1 * c.Item2, buffer));
            Assert.Equal(c.Item1 * c.Item2, double.Parse(text, CultureInfo.InvariantCulture), 0.7e-8);
            Assert.Matches(@"^(0|-?(0\.\d*[1-9]|[1-9]\d*(\.\d*[1-9])?))$", text);
        });

    private static byte[] Json(in MarketEvent e)
    {
        using var stream = new MemoryStream();
        using (var writer = new Utf8JsonWriter(stream))
        {
            JsonRows.Write(writer, new Row(Layouts.For(e.Kind)).Fill(e));
        }

        return stream.ToArray();
    }

    private static (Problem? Problem, MarketEvent Event) Decode(EventKind kind, byte[] message)
    {
        using var reader = new MessageReader(null);
        var (row, e) = (new Row(Layouts.For(kind)), default(MarketEvent));
        return (reader.Read(message, row, default) ?? InputRows.Read(kind, row, out e), e);
    }
}

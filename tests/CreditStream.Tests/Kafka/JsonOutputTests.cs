using System.Text.Json.Nodes;
using CreditStream.Formats.Encodings;
using CreditStream.Formats.Rows;
using CreditStream.Kafka.Messages;
using CreditStream.Kafka.Topics;
using CreditStream.Tests.Engine;
using CreditStream.Tests.Kafka.Fakes;

namespace CreditStream.Tests.Kafka;

public class JsonOutputTests
{
    [Fact]
    public void Every_output_is_plain_JSON_that_reads_back_as_its_Avro_does()
    {
        var avro = Run(OutputFormat.Avro);
        var json = Run(OutputFormat.Json);

        Assert.All(Topic.Outputs.Concat(Topic.Basis), topic =>
        {
            var values = json.Cluster.Committed(new TopicPartitionId(topic, 0)).Select(entry => entry.Value);
            Assert.NotEmpty(values);
            Assert.All(values, value => Assert.IsType<JsonObject>(JsonNode.Parse(value)));
            Assert.Equal(avro.Read(topic, AsAvro), json.Read(topic, AsAvro));
        });
    }

    private static string AsAvro(Row row) => Convert.ToHexString(new AvroRowWriter().Encode([], row));

    private static Rig Run(OutputFormat format)
    {
        var rig = Rig.With(partitions: 1);
        rig.Options = new()
        {
            OutputFormat = format,
            Basis = new() { Interval = TimeSpan.Zero },
            Engine = new()
            {
                Alerts = new()
                {
                    ConfirmQuotes = 1,
                    Thresholds = new() { MaxNonDefaultBp = 10 },
                },
            },
        };
        rig.Publish([Desk.Define("A", 3), Desk.Define("B", 7), Desk.Curve(CurveKind.Benchmark, 0, 0)]);
        rig.Publish([Desk.Quote("A", 0, 100), Desk.Quote("B", 0, 140), Desk.Cds(0, 60), Desk.Quote("A", 1, 500)]);
        rig.Cluster.Append(new TopicPartitionId(Topic.CdsQuotes, 0), null, [0xFF, 0x00, 0x80]);
        rig.Cluster.Append(new TopicPartitionId(Topic.CdsQuotes, 0), null, "base64:AAAA"u8.ToArray());
        rig.Start();
        return rig.Settle();
    }
}

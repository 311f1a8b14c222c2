using System.Text.Json;
using System.Text.Json.Nodes;
using CreditStream.Kafka.Topics;

namespace CreditStream.Acceptance;

/// <summary>Clients that this project did not write.</summary>
public class ForeignClientTests
{
    [Fact]
    [Trait("Needs", "VendorData")]
    public void Kcat_feeds_JSON_keyed_by_ISIN_and_Pythons_avro_decodes_the_output()
    {
        using var scratch = new Scratch();
        using var site = new Site();
        var market = Repository.Shared("data/usd-2024-04-25");
        Tool.Run("replay", market, "--out", scratch["replayed"]).Succeeded();
        List<Dictionary<string, string>> Rows(string name) => Csv.Read(Path.Combine(market, name + ".csv"));
        void Feed(string topic, IEnumerable<string> lines) =>
            Child
                .Run(
                    "kcat",
                    ["-P", "-b", site.Bootstrap, "-t", site.Prefix + topic, "-K", "|"],
                    string.Join('\n', lines) + "\n"
                )
                .Succeeded();

        var url = site.Worker().Url;
        Feed("bonds", Rows("bonds").Select(row => $"{row["bond_id"]}|{Json(row)}"));
        Feed(
            "curves",
            Rows("curves")
                .GroupBy(row => row["curve"])
                .Select(points =>
                    $$"""USD|{"time":"{{points.First()["time"]}}","currency":"USD","curve":"{{points.Key}}","points":[{{string.Join(',', points.Select(Json))}}]}"""
                )
        );
        Feed("cds-quotes", Rows("cds-quotes").Select(row => $"{row["issuer"]}|{Json(row)}"));
        Feed(
            "bond-quotes",
            Rows("bond-quotes").Select(row => $"{row["bond_id"]}|{Json(row)}").Prepend("poison|not JSON")
        );
        site.AwaitLastValuesOf(scratch["replayed"]);
        Eventually.True(() => Http.Metric(url, "creditstream_events_total", "bond_quote", "applied") == 966);
        Assert.InRange(Http.Metric(url, "creditstream_events_total", "bond_quote", "forwarded"), 600, 850);

        List<JsonNode> Decode(string topic)
        {
            Child
                .Run(
                    "sh",
                    [
                        "-c",
                        "kcat -C -e -q -b \"$0\" -t \"$1\" -f '%R%s' > \"$2\"",
                        site.Bootstrap,
                        site.Prefix + topic,
                        scratch[topic],
                    ]
                )
                .Succeeded();
            var decoded = Child.Run(
                "/usr/bin/python3",
                [
                    Repository.PathOf("tests/CreditStream.Acceptance/decode_avro.py"),
                    Repository.PathOf($"schemas/{topic}.avsc"),
                    scratch[topic],
                ]
            );
            return
            [
                .. decoded
                    .Succeeded()
                    .Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                    .Select(line => JsonNode.Parse(line)),
            ];
        }

        var spreads = Decode("issuer-spreads")
            .GroupBy(record => (string)record["issuer"])
            .ToDictionary(records => records.Key, records => records.Last());
        Assert.All(Csv.Read(Path.Combine(market, "expected-auto/issuer-spreads.csv")), expected =>
        {
            Assert.Equal(
                expected.Number("liquidity_spread_bp"),
                (double)spreads[expected["issuer"]]["liquidity_spread_bp"],
                0.001
            );
            Assert.Equal("2024-04-25 21:00:00+00:00", (string)spreads[expected["issuer"]]["time"]);
        });
        Assert.Equal(966, Decode("bond-spreads").DistinctBy(record => (string)record["bond_id"]).Count());
        Assert.Equal("b'not JSON'", (string)Assert.Single(Decode("rejected"))["original"]);
        Eventually.True(() => Decode("issuer-status").DistinctBy(record => (string)record["issuer"]).Count() == 125);
    }

    [Fact]
    public void Routing_agrees_with_librdkafkas_Java_compatible_partitioner()
    {
        using var site = new Site(partitions: 7);
        var keys = Enumerable.Range(1, 200).Select(n => $"{new string('é', n % 7)}{n * 7919}").ToList();
        Child
            .Run(
                "kcat",
                ["-P", "-b", site.Bootstrap, "-t", site.Prefix + "cds-quotes", "-K", "|", "-X", "partitioner=murmur2"],
                string.Concat(keys.Select(key => key + "|x\n"))
            )
            .Succeeded();
        var placed = Child
            .Run("kcat", ["-C", "-e", "-q", "-b", site.Bootstrap, "-t", site.Prefix + "cds-quotes", "-f", "%k %p\n"])
            .Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(keys.Select(key => $"{key} {Routing.PartitionOf(key, 7)}").ToHashSet(), [.. placed]);
    }

    private static string Json(Dictionary<string, string> row) =>
        JsonSerializer.Serialize(
            row.ToDictionary(
                cell => cell.Key,
                cell =>
                    cell.Value.All(c => char.IsAsciiDigit(c) || c == '.') ? (object)row.Number(cell.Key) : cell.Value
            )
        );
}

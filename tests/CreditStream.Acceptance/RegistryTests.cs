using Avro;
using Avro.Generic;
using Confluent.Kafka;
using Confluent.SchemaRegistry;
using Confluent.SchemaRegistry.Serdes;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Messages;
using CreditStream.Kafka.Topics;

namespace CreditStream.Acceptance;

public class RegistryTests
{
    /// <summary>
    /// Another team's schema: fields in another order, narrower types, an enum, extras, and no recovery.
    /// </summary>
    private static readonly RecordSchema TheirCds = (RecordSchema)
        Avro.Schema.Parse(
            """
            {"type": "record", "name": "Tick", "namespace": "elsewhere", "fields": [
              {"name": "venue", "type": {"type": "map", "values": {"type": "array", "items": "string"}}},
              {"name": "spread_bp", "type": "float"},
              {"name": "currency", "type": {"type": "enum", "name": "Currency", "symbols": ["USD", "EUR"]}},
              {"name": "issuer", "type": ["string", "null"]},
              {"name": "time", "type": {"type": "long", "logicalType": "timestamp-millis"}}]}
            """
        );

    [Fact]
    public void A_worker_that_may_only_read_a_registry_with_ACLs_runs_and_rejects_an_id_that_it_hides()
    {
        using var scratch = new Scratch();
        using var site = new Site();
        using var registry = new TestRegistry { MissingIdStatus = 403 };
        Tool.Run("simulate", "--out", scratch["market"], "--issuers", "1", "--events", "15").Succeeded();
        Tool.Run("replay", scratch["market"], "--out", scratch["replayed"]).Succeeded();
        Tool.Run(["schemas", "register", "--topic-prefix", site.Prefix, .. registry.Flags]).Succeeded();
        registry.IsReadOnly = true;

        site.Produce(Topic.Curves, [.. Framing.Registry(999), 1]);
        Tool.Run(["publish", scratch["market"], .. site.Flags, .. registry.Flags]).Succeeded();
        var url = site.Worker(more: registry.Flags).Url;
        site.AwaitLastValuesOf(scratch["replayed"], registry.Flags);
        Assert.Contains(
            "schema id 999 is not in the registry",
            Assert.Single(site.Tail("rejected", registry.Flags))["detail"]
        );
        Eventually.True(() => Http.Get(url + "/readyz").Status == 200);
    }

    [Fact]
    public async Task Confluents_serdes_write_our_input_and_read_our_output_through_a_registry_outage()
    {
        using var scratch = new Scratch();
        using var site = new Site();
        using var registry = new TestRegistry();
        var flags = registry.Flags;
        Tool.Run("simulate", "--out", scratch["market"], "--issuers", "1", "--events", "15").Succeeded();
        Tool.Run("replay", scratch["market"], "--out", scratch["replayed"]).Succeeded();

        // A worker that starts during an outage waits for the registry.
        registry.Server.Down();
        var (worker, url) = site.Worker(more: flags);
        Eventually.True(() =>
            Http.Get(url + "/readyz") is (503, var why) && why.Contains("schema registry", StringComparison.Ordinal)
        );
        registry.Server.Up();
        Tool.Run(["publish", scratch["market"], .. site.Flags, .. flags]).Succeeded();
        site.AwaitLastValuesOf(scratch["replayed"], flags);
        Assert.Contains(site.Prefix + "issuer-spreads-value", registry.Subjects.Keys);

        using var client = new CachedSchemaRegistryClient(
            new SchemaRegistryConfig { Url = registry.Server.Url, BasicAuthUserInfo = TestRegistry.Credentials }
        );
        var tick = new GenericRecord(TheirCds);
        tick.Add("venue", new Dictionary<string, object> { ["dealers"] = new[] { "one", "two" } });
        tick.Add("spread_bp", 181.5f);
        tick.Add("currency", new GenericEnum((EnumSchema)TheirCds["currency"].Schema, "EUR"));
        tick.Add("issuer", "ALDERMOOR-RAIL");
        tick.Add("time", new DateTime(2025, 1, 6, 9, 0, 0, 250, DateTimeKind.Utc));
        var topic = site.Prefix + "cds-quotes";
        var framed = await new AvroSerializer<GenericRecord>(
            client,
            new AvroSerializerConfig { SubjectNameStrategy = SubjectNameStrategy.Topic }
        ).SerializeAsync(tick, new SerializationContext(MessageComponentType.Value, topic));

        // A schema that the worker has not seen, during a second outage, and an id that does not exist.
        registry.Server.Down();
        using var producer = site.Connection.Producer();
        await producer.ProduceAsync(topic, new() { Value = framed });
        await producer.ProduceAsync(topic, new() { Value = [0, 0, 0, 9, 9, 1] });
        Eventually.True(() =>
            Http.Get(url + "/readyz") is (503, var why) && why.Contains("schema registry", StringComparison.Ordinal)
        );
        Assert.Equal(0, Http.Metric(url, "creditstream_events_total", "rejected"));
        registry.Server.Up();
        Eventually.True(() =>
            site.Tail("issuer-spreads", flags)[^1]["cds_bp"] == "181.5" && site.Tail("rejected", flags).Count > 0
        );
        Assert.Contains("schema id 2313 is not in the registry", Assert.Single(site.Tail("rejected", flags))["detail"]);

        using var reader = new TopicReader(
            site.Connection,
            TopicSet.Standard(site.Prefix, 4),
            FetchWait.Short,
            (Topic.IssuerSpreads, null)
        );
        FetchedRecord last = null;
        Eventually.True(() =>
            (last = reader.Read(TimeSpan.FromMilliseconds(100)) ?? last) is not null && reader.HasCaughtUp
        );
        var record = await new AvroDeserializer<GenericRecord>(
            client,
            new AvroDeserializerConfig { SubjectNameStrategy = SubjectNameStrategy.Topic }
        ).DeserializeAsync(
            last.Value,
            false,
            new SerializationContext(MessageComponentType.Value, site.Prefix + "issuer-spreads")
        );
        Assert.Equal(
            ("ALDERMOOR-RAIL", 181.5, 0.4, tick["time"]),
            (record["issuer"], record["cds_bp"], record["recovery"], record["time"])
        );
        Assert.DoesNotContain("registry-pass-91", worker.Error + Http.Get(url + "/metrics").Body);
    }
}

using System.Text.Json.Nodes;
using Avro;
using Avro.Generic;
using Avro.IO;

namespace CreditStream.Tests;

public class SchemaTests
{
    public static TheoryData<string> Current =>
        [.. Layout.Names.Where(name => !name.StartsWith("released/", StringComparison.Ordinal))];

    public static TheoryData<string> Released =>
        [.. Layout.Names.Where(name => name.StartsWith("released/", StringComparison.Ordinal))];

    [Theory]
    [MemberData(nameof(Current))]
    public void Every_field_says_its_unit_or_its_choices(string name)
    {
        static IEnumerable<Formats.Field> All(Layout layout) =>
            layout.Fields.SelectMany(field => field.Item is null ? [field] : All(field.Item).Prepend(field));
        Assert.All(All(Layout.Load(name)), field =>
            Assert.Matches(
                "(?i)basis points|percent|per 100|fraction|since 1970|seconds|days|years?|units of|count|number|offset|one of|list|text|name|code|bytes|true or false",
                field.Doc
            )
        );
    }

    [Theory]
    [MemberData(nameof(Current))]
    public void Every_schema_is_recorded_as_released_so_that_what_it_writes_stays_readable(string name) =>
        Assert.Contains(Layout.Names, released =>
            released.StartsWith("released/", StringComparison.Ordinal)
            && Layout.Load(released).Fingerprint == Layout.Load(name).Fingerprint
        );

    [Theory]
    [MemberData(nameof(Released))]
    public void A_released_schema_and_todays_can_each_read_what_the_other_writes(string name) =>
        Assert.Empty(Breaks(Layout.Load(name).Json, Layout.Load(name.Split('/', 3)[2]).Json));

    [Theory]
    [InlineData("drop a field")]
    [InlineData("drop an optional field")]
    [InlineData("rename a field")]
    [InlineData("add a field with no default")]
    [InlineData("make a field nullable")]
    [InlineData("change a unit of time")]
    [InlineData("change a nested type")]
    public void The_check_catches_a_change_that_would_break_readers(string change)
    {
        var schema = JsonNode.Parse(Layouts.Curve.Json);
        var (fields, nested) = (schema["fields"].AsArray(), schema["fields"][3]["type"]["items"]["fields"].AsArray());
        Action edit = change switch
        {
            "drop a field" => () => fields.RemoveAt(1),
            "drop an optional field" => () => nested.RemoveAt(3),
            "rename a field" => () => fields[1]["name"] = "ccy",
            "add a field with no default" => () => fields.Add(JsonNode.Parse("""{"name": "x", "type": "int"}""")),
            "make a field nullable" => () => fields[1]["type"] = JsonNode.Parse("""["null", "string"]"""),
            "change a unit of time" => () => fields[0]["type"]["logicalType"] = "timestamp-millis",
            _ => () => nested[1]["type"] = "float",
        };
        edit();
        Assert.NotEmpty(Breaks(Layouts.Curve.Json, schema.ToJsonString()));
    }

    [Fact]
    public void Apache_Avros_own_reader_and_writer_agree_with_ours_byte_for_byte()
    {
        using var run = Desk.Quoted();
        var avro = new AvroRowWriter();
        var ours = avro.Encode([], new Row(Layouts.IssuerStatus).Fill(run.Reports[0]));
        var record = new GenericDatumReader<GenericRecord>(
            Layouts.IssuerStatus.Schema,
            Layouts.IssuerStatus.Schema
        ).Read(null, new BinaryDecoder(new MemoryStream(ours)));
        Assert.Equal(
            (Desk.Start, run.Last.LiquiditySpreadBp),
            (record["time"], ((GenericRecord)((object[])record["result"])[0])["liquidity_spread_bp"])
        );

        using var theirs = new MemoryStream();
        new GenericDatumWriter<GenericRecord>(Layouts.IssuerStatus.Schema).Write(record, new BinaryEncoder(theirs));
        Assert.Equal(theirs.ToArray(), ours);

        using var reader = new AvroRowReader();
        var row = new Row(Layouts.IssuerStatus);
        Assert.Null(reader.Decode(ours, Layouts.IssuerStatus.Schema, row));
        Assert.Equivalent(run.Reports[0], StatusRows.Read(row), strict: true);
    }

    /// <summary>Stricter than Avro's own rules: a released field keeps its name, place and type, because CSV columns follow them.</summary>
    private static List<string> Breaks(string released, string current)
    {
        static IEnumerable<string> Compare(JsonNode old, JsonNode now)
        {
            var (before, after) = (old["fields"].AsArray(), now["fields"].AsArray());
            var added = after
                .Skip(before.Count)
                .Where(field => !field.AsObject().ContainsKey("default"))
                .Select(field => $"{field["name"]} has no default");
            return added.Concat(
                before.SelectMany(
                    (field, i) =>
                        i >= after.Count || (string)after[i]["name"] != (string)field["name"]
                            ? [$"{field["name"]} is gone or has moved"]
                        : (field["type"] as JsonObject)?["items"] is JsonObject item
                        && (after[i]["type"] as JsonObject)?["items"] is JsonObject newItem
                            ? Compare(item, newItem)
                        : JsonNode.DeepEquals(field["type"], after[i]["type"])
                        && JsonNode.DeepEquals(field["default"], after[i]["default"])
                            ? []
                        : [$"{field["name"]} has changed its type or default"]
                )
            );
        }

        var (oldSchema, newSchema) = (Schema.Parse(released), Schema.Parse(current));
        return
        [
            .. Compare(JsonNode.Parse(released), JsonNode.Parse(current)),
            .. oldSchema.CanRead(newSchema) && newSchema.CanRead(oldSchema) ? [] : new[] { "Avro cannot resolve them" },
        ];
    }
}

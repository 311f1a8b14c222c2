using System.Text.Json.Nodes;
using Avro.Generic;
using Avro.IO;
using CreditStream.Formats.Encodings;
using CreditStream.Formats.Inputs;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;
using CreditStream.Tests.Engine;
using Field = CreditStream.Formats.Rows.Field;

namespace CreditStream.Tests.Formats;

public class SchemaTests
{
    private const string UnitOrChoices =
        "(?i)basis points|percent|per 100|fraction|since 1970|seconds|days|years?|units of|count|number|offset"
        + "|one of|list|text|name|code|bytes|true or false";

    public static TheoryData<string> Current => [.. Layout.Names.Where(name => !IsReleased(name))];

    public static TheoryData<string> Released => [.. Layout.Names.Where(IsReleased)];

    [Theory]
    [MemberData(nameof(Current))]
    public void Every_field_says_its_unit_or_its_choices(string name) =>
        Assert.All(AllFields(Layout.Load(name)), field => Assert.Matches(UnitOrChoices, field.Doc));

    [Theory]
    [MemberData(nameof(Current))]
    public void Every_schema_is_recorded_as_released_so_that_what_it_writes_stays_readable(string name)
    {
        var releasedFingerprints = Layout.Names.Where(IsReleased).Select(released => Layout.Load(released).Fingerprint);

        Assert.Contains(Layout.Load(name).Fingerprint, releasedFingerprints);
    }

    [Theory]
    [MemberData(nameof(Released))]
    public void A_released_schema_and_todays_can_each_read_what_the_other_writes(string name)
    {
        // A released schema is named released/N/ and then as the current one is.
        var currentName = name.Split('/', 3)[2];

        Assert.Empty(SchemaCompatibility.Breaks(Layout.Load(name).Json, Layout.Load(currentName).Json));
    }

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
        var fields = schema["fields"].AsArray();
        var pointFields = fields[3]["type"]["items"]["fields"].AsArray();
        Action edit = change switch
        {
            "drop a field" => () => fields.RemoveAt(1),
            "drop an optional field" => () => pointFields.RemoveAt(3),
            "rename a field" => () => fields[1]["name"] = "ccy",
            "add a field with no default" => () => fields.Add(JsonNode.Parse("""{"name": "x", "type": "int"}""")),
            "make a field nullable" => () => fields[1]["type"] = JsonNode.Parse("""["null", "string"]"""),
            "change a unit of time" => () => fields[0]["type"]["logicalType"] = "timestamp-millis",
            _ => () => pointFields[1]["type"] = "float",
        };

        edit();

        Assert.NotEmpty(SchemaCompatibility.Breaks(Layouts.Curve.Json, schema.ToJsonString()));
    }

    [Fact]
    public void Apache_Avros_own_reader_and_writer_agree_with_ours_byte_for_byte()
    {
        using var run = Desk.Quoted();
        var report = run.Reports[0];
        var schema = Layouts.IssuerStatus.Schema;
        var ours = new AvroRowWriter().Encode([], new Row(Layouts.IssuerStatus).Fill(report));

        var theirReader = new GenericDatumReader<GenericRecord>(schema, schema);
        var record = theirReader.Read(null, new BinaryDecoder(new MemoryStream(ours)));
        var result = (GenericRecord)((object[])record["result"])[0];
        Assert.Equal(Desk.Start, record["time"]);
        Assert.Equal(run.Last.LiquiditySpreadBp, result["liquidity_spread_bp"]);

        using var theirs = new MemoryStream();
        new GenericDatumWriter<GenericRecord>(schema).Write(record, new BinaryEncoder(theirs));
        Assert.Equal(theirs.ToArray(), ours);

        using var ourReader = new AvroRowReader();
        var row = new Row(Layouts.IssuerStatus);
        Assert.Null(ourReader.Decode(ours, schema, row));
        Assert.Equivalent(report, StatusRows.Read(row), strict: true);
    }

    private static bool IsReleased(string name) => name.StartsWith("released/", StringComparison.Ordinal);

    /// <summary>A layout's fields, and those of its lists' rows.</summary>
    private static List<Field> AllFields(Layout layout)
    {
        var itemLayouts = layout.Fields.Select(field => field.Item).OfType<Layout>();
        return [.. layout.Fields, .. itemLayouts.SelectMany(AllFields)];
    }
}

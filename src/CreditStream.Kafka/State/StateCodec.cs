using System.Text;
using Avro;
using CreditStream.Formats.Encodings;
using CreditStream.Formats.Rows;
using CreditStream.Kafka.Messages;
using CreditStream.Kafka.Topics;

namespace CreditStream.Kafka.State;

/// <summary>State records to and from Avro. One instance serves one thread.</summary>
/// <remarks>
/// The state carries the schemas that it was written with, as records of their own. Any release can so resolve
/// any other's state, newer as well as older, which is what lets workers be upgraded one at a time.
/// </remarks>
internal sealed class StateCodec : IDisposable
{
    private const string CurveKind = "curve";

    /// <summary>The partitions of a worker write a curve in the same commit, so few need to be remembered.</summary>
    private const int MaxSharedCurves = 4096;

    private static readonly Dictionary<string, Layout> LayoutOfKind = new()
    {
        [CurveKind] = Layouts.Curve,
        ["benchmark"] = Layouts.Curve,
        ["swap"] = Layouts.Curve,
        ["terms"] = Layout.Load("state/state-terms"),
        ["quotes"] = Layout.Load("state/state-quotes"),
        ["window"] = Layout.Load("state/state-window"),
    };

    /// <summary>The checkpoint's is not among them, since it never changes.</summary>
    private static readonly Layout[] StoredLayouts = [.. LayoutOfKind.Values.Distinct(), InputIdentity.Layout];

    private readonly AvroRowWriter _writer = new();
    private readonly AvroRowReader _reader = new();
    private readonly Dictionary<Layout, Row> _rows = StoredLayouts.ToDictionary(
        layout => layout,
        layout => new Row(layout)
    );
    private readonly Row _checkpoint = new(Checkpoint.Layout);
    private readonly Dictionary<long, RecordSchema> _writerSchemas = [];
    private readonly Dictionary<string, byte[]> _sharedCurves = [];

    /// <summary>The layout of a state record, for showing it to people. A schema record is JSON and has none.</summary>
    public static Layout? LayoutOf(ReadOnlySpan<byte> value)
    {
        var fingerprint = Framing.FingerprintOf(value);
        return StoredLayouts.Append(Checkpoint.Layout).FirstOrDefault(layout => layout.Fingerprint == fingerprint);
    }

    /// <summary>Adds those of this release's schemas that a partition does not have yet.</summary>
    public static void SaveSchemas(StateChangelog changelog)
    {
        foreach (var layout in StoredLayouts)
        {
            var key = StateKeys.OfSchema(layout.Fingerprint);
            if (changelog.Find(key) is null)
            {
                changelog.Put(key, Encoding.UTF8.GetBytes(layout.Schema.ToString()));
            }
        }
    }

    public byte[] Encode(string kind, string name, Action<IFieldWriter> write)
    {
        var row = _rows[LayoutOfKind[kind]].Start();
        write(new RowFields(row));
        var value = Encode(row);
        return kind == CurveKind ? ShareCurve(name, value) : value;
    }

    public byte[] Encode(Checkpoint checkpoint) => Encode(checkpoint.Fill(_checkpoint));

    public byte[] Encode(IEnumerable<KeyValuePair<TopicPartitionId, InputIdentity>> inputs) =>
        Encode(InputIdentity.Fill(_rows[InputIdentity.Layout], inputs));

    /// <summary>The fields are valid until the next record of that kind is decoded.</summary>
    /// <exception cref="FormatException">The record cannot be read.</exception>
    public IFieldReader Decode(string kind, byte[] value, StateChangelog changelog) =>
        new RowFields(Decode(LayoutOfKind[kind], value, changelog));

    /// <summary>Empty for state of format 1, which does not have them.</summary>
    /// <exception cref="FormatException">The record cannot be read.</exception>
    public Dictionary<TopicPartitionId, InputIdentity> DecodeInputs(StateChangelog changelog)
    {
        try
        {
            return changelog.Find(StateKeys.Inputs) is { } value
                ? InputIdentity.Read(Decode(InputIdentity.Layout, value, changelog))
                : [];
        }
        catch (FormatException e)
        {
            throw new FormatException($"The state record '{StateKeys.Inputs}' cannot be read: {e.Message}.", e);
        }
    }

    public void Dispose() => _reader.Dispose();

    private byte[] Encode(Row row) => _writer.Encode(Framing.SingleObject(row.Layout.Fingerprint), row);

    private Row Decode(Layout layout, byte[] value, StateChangelog changelog)
    {
        var fingerprint = Framing.FingerprintOf(value) ?? 0;
        var writerSchema = fingerprint == layout.Fingerprint ? layout.Schema : FindSchema(fingerprint, changelog);
        var row = _rows[layout];
        var problem = _reader.Decode(value.AsSpan(Framing.SingleObjectLength), writerSchema, row);
        return problem is null ? row.Start() : throw new FormatException(problem.Detail);
    }

    private RecordSchema FindSchema(long fingerprint, StateChangelog changelog)
    {
        if (!_writerSchemas.TryGetValue(fingerprint, out var schema))
        {
            var json = changelog.Find(StateKeys.OfSchema(fingerprint));
            var parsed = json is null ? null : Schema.Parse(Encoding.UTF8.GetString(json));
            schema = parsed as RecordSchema ?? throw new FormatException("its schema is not in the state");
            _writerSchemas[fingerprint] = schema;
        }

        return schema;
    }

    /// <summary>Every partition keeps every curve, and this lets them keep one copy of its bytes.</summary>
    private byte[] ShareCurve(string name, byte[] value)
    {
        if (_sharedCurves.TryGetValue(name, out var shared) && shared.AsSpan().SequenceEqual(value))
        {
            return shared;
        }

        if (_sharedCurves.Count >= MaxSharedCurves)
        {
            _sharedCurves.Clear();
        }

        _sharedCurves[name] = value;
        return value;
    }
}

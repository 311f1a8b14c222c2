using System.Text.Json;
using System.Text.Json.Nodes;
using CreditStream.Engine.Snapshots;

namespace CreditStream.Engine;

/// <summary>A store in memory that turns into JSON and back. Every later release reads what this one writes.</summary>
public sealed class StateSnapshot : IStateStore
{
    /// <summary>It rises only for a change that an earlier release could misread.</summary>
    private const int FormatVersion = 1;

    private const string VersionField = "format_version";
    private const string StreamTimeField = "stream_time";
    private const string RecordsField = "records";

    private readonly JsonObject _root;
    private readonly JsonObject _records;

    /// <summary>An empty store.</summary>
    public StateSnapshot()
        : this(new JsonObject { [VersionField] = (long)FormatVersion, [RecordsField] = new JsonObject() }) { }

    private StateSnapshot(JsonObject root)
    {
        _root = root;
        _records = JsonFields.ObjectOf(root[RecordsField], RecordsField);
    }

    /// <inheritdoc/>
    public DateTime StreamTime
    {
        get => new JsonFields(_root).ReadTimeOrUnset(StreamTimeField);
        set => new JsonFields(_root).WriteTimeUnlessUnset(StreamTimeField, value);
    }

    /// <summary>Reads what <see cref="ToJson"/> gave.</summary>
    /// <exception cref="FormatException">The text is not a snapshot, or needs a later release.</exception>
    public static StateSnapshot FromJson(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        var root = JsonFields.ObjectOf(Parse(json), "the snapshot");
        var version = new JsonFields(root).RequireWhole(VersionField);
        if (version > FormatVersion)
        {
            throw new FormatException(
                $"The snapshot has format version {version}; expected at most {FormatVersion}. Upgrade the library."
            );
        }

        return new StateSnapshot(root);
    }

    /// <summary>The whole state as text.</summary>
    public string ToJson() => _root.ToJsonString();

    IReadOnlyList<string> IStateStore.Names(string kind) => [.. RecordsOf(kind).Select(record => record.Key)];

    void IStateStore.Write(string kind, string name, Action<IFieldWriter> write)
    {
        var record = new JsonObject();
        write(new JsonFields(record));
        RecordsOf(kind)[name] = record;
    }

    void IStateStore.Read(string kind, string name, Action<IFieldReader> read) =>
        read(new JsonFields(JsonFields.ObjectOf(RecordsOf(kind)[name], "the record")));

    void IStateStore.Delete(string kind, string name) => RecordsOf(kind).Remove(name);

    private static JsonNode? Parse(string json)
    {
        try
        {
            return JsonNode.Parse(json, documentOptions: new JsonDocumentOptions { AllowDuplicateProperties = false });
        }
        catch (JsonException e)
        {
            throw new FormatException($"The snapshot is not JSON: {e.Message}", e);
        }
    }

    private JsonObject RecordsOf(string kind)
    {
        _records[kind] ??= new JsonObject();
        return JsonFields.ObjectOf(_records[kind], kind);
    }
}

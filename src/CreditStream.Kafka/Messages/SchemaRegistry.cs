using System.Net;
using Avro;
using Confluent.SchemaRegistry;

namespace CreditStream.Kafka;

/// <summary>A Confluent Schema Registry. An outage is waited out: only a clear "no such schema" rejects a record.</summary>
internal sealed class SchemaRegistry : IDisposable
{
    private const int SchemaNotFound = 40403;
    private const int MaxLookups = 1000;
    private const int RetryMs = 500;

    /// <summary>A schema may be registered a moment after it was first asked for.</summary>
    private const int ForgetRefusalMs = 5000;

    private readonly CachedSchemaRegistryClient _client;
    private readonly ILogger _logger;
    private readonly Dictionary<int, (Task<(RecordSchema?, Problem?)> Answer, long StartedAt)> _lookups = [];
    private volatile string? _outage;

    public SchemaRegistry(string url, IReadOnlyDictionary<string, string> passThrough, ILogger logger)
    {
        // The client counts the first attempt among its retries, and with none it fails without trying.
        Dictionary<string, string> config = new() { ["schema.registry.request.timeout.ms"] = "5000", ["schema.registry.max.retries"] = "1", ["schema.registry.retries.wait.ms"] = "100" };
        foreach (var (key, value) in passThrough.Append(new("url", url)))
        {
            config[key.StartsWith("schema.registry.", StringComparison.Ordinal) ? key : "schema.registry." + key] = value;
        }

        try
        {
            (_client, _logger) = (new CachedSchemaRegistryClient(config), logger);
        }
        catch (Exception e) when (e is ArgumentException or FormatException)
        {
            throw new BadKafkaSettingException($"A schema_registry setting was refused: {e.Message}");
        }
    }

    /// <summary>Why the last call failed, or null if it did not.</summary>
    public string? Outage => _outage;

    public int Register(string subject, Layout layout, CancellationToken cancellation)
    {
        for (; ; cancellation.WaitHandle.WaitOne(RetryMs))
        {
            try
            {
                var id = _client.RegisterSchemaAsync(subject, new Confluent.SchemaRegistry.Schema(layout.Json, SchemaType.Avro)).WaitAsync(cancellation).GetAwaiter().GetResult();
                _outage = null;
                return id;
            }
            catch (SchemaRegistryException e) when (e.Status is HttpStatusCode.Conflict or HttpStatusCode.UnprocessableEntity or HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden)
            {
                throw new RefusalException($"The schema registry refused the schema for {subject}: {e.Message}", e);
            }
            catch (Exception e) when (e is not OperationCanceledException || !cancellation.IsCancellationRequested)
            {
                NoteOutage(e);
            }
        }
    }

    /// <summary>Never blocks: the first call starts a lookup, and a later one finds its answer.</summary>
    /// <returns>False while there is no answer. Otherwise one of the schema and the problem is set.</returns>
    public bool TryFind(int id, out RecordSchema? schema, out Problem? problem)
    {
        lock (_lookups)
        {
            var known = _lookups.TryGetValue(id, out var lookup);
            (schema, problem) = known && lookup.Answer.IsCompleted ? lookup.Answer.Result : default;
            if (schema is not null)
            {
                return true;
            }

            var expired = known && lookup.Answer.IsCompleted && Environment.TickCount64 - lookup.StartedAt > (problem is null ? RetryMs : ForgetRefusalMs);
            if (expired)
            {
                _lookups.Remove(id);
            }
            else if (!known)
            {
                if (_lookups.Count >= MaxLookups)
                {
                    _lookups.Clear();
                }

                _lookups[id] = (FetchAsync(id), Environment.TickCount64);
            }

            return problem is not null;
        }
    }

    public void Dispose() => _client.Dispose();

    private static (RecordSchema?, Problem?) Refusal(int id, string why) =>
        (null, new Problem(RejectionReason.Unreadable, $"schema id {id} {why}; expected a registered Avro record schema with no references"));

    private async Task<(RecordSchema?, Problem?)> FetchAsync(int id)
    {
        Confluent.SchemaRegistry.Schema found;
        try
        {
            found = await _client.GetSchemaAsync(id).ConfigureAwait(false);
            _outage = null;
        }
        catch (SchemaRegistryException e) when (e.ErrorCode == SchemaNotFound)
        {
            _outage = null;
            return Refusal(id, "is not in the registry");
        }
        catch (Exception e)
        {
            NoteOutage(e);
            return default;
        }

        try
        {
            return found.SchemaType == SchemaType.Avro && Avro.Schema.Parse(found.SchemaString) is RecordSchema record ? (record, null) : Refusal(id, "is of another kind");
        }
        catch (Exception e) when (e is AvroException or ArgumentException)
        {
            return Refusal(id, "cannot be parsed");
        }
    }

    private void NoteOutage(Exception e)
    {
        if (Interlocked.Exchange(ref _outage, e.Message) is null)
        {
            _logger.RegistryDown(e.Message);
        }
    }
}

using System.Net;
using Avro;
using Confluent.SchemaRegistry;
using RegistrySchema = Confluent.SchemaRegistry.Schema;

namespace CreditStream.Kafka;

/// <summary>A Confluent Schema Registry. An outage is waited out, and only an answer about one schema rejects a record.</summary>
internal sealed class SchemaRegistry : IDisposable
{
    private const int SchemaNotFound = 40403;
    private const int MaxLookups = 1000;
    private const int RetryMs = 500;

    /// <summary>A schema may be registered a moment after it was first asked for.</summary>
    private const int ForgetRefusalMs = 5000;

    /// <summary>Whoever needs the registry asks again well within this time, so an older failure holds nobody up.</summary>
    private const int ForgetOutageMs = 30_000;

    private readonly CachedSchemaRegistryClient _client;
    private readonly ILogger _logger;
    private readonly Dictionary<int, Lookup> _lookups = [];
    private volatile Failure? _lastFailure;

    // Ids that are known to exist, or zero. Asking for one again shows whether this client may read schemas at all.
    private volatile int _lastFetchedId;
    private volatile int _ownId;

    public SchemaRegistry(string url, IReadOnlyDictionary<string, string> passThrough, ILogger logger)
    {
        // The client counts the first attempt among its retries, and with none it fails without trying.
        Dictionary<string, string> config = new()
        {
            ["schema.registry.request.timeout.ms"] = "5000",
            ["schema.registry.max.retries"] = "1",
            ["schema.registry.retries.wait.ms"] = "100",
        };
        foreach (var (key, value) in passThrough.Append(new("url", url)))
        {
            config[key.StartsWith("schema.registry.", StringComparison.Ordinal) ? key : "schema.registry." + key] =
                value;
        }

        _logger = logger;
        try
        {
            _client = new CachedSchemaRegistryClient(config);
        }
        catch (Exception e) when (e is ArgumentException or FormatException)
        {
            throw new BadKafkaSettingException($"A schema_registry setting was refused: {e.Message}");
        }
    }

    /// <summary>Why the last call failed, or null if it did not or was long ago.</summary>
    public string? Outage =>
        _lastFailure is { } failure && Environment.TickCount64 - failure.At < ForgetOutageMs ? failure.Cause : null;

    /// <summary>The id of a schema under a subject. It is registered only if it is not there. Waits out an outage.</summary>
    public int FindOrRegister(string subject, Layout layout, CancellationToken cancellation)
    {
        var schema = new RegistrySchema(layout.Json, SchemaType.Avro);
        var pauses = Backoff.Constant(TimeSpan.FromMilliseconds(RetryMs));
        var policy = new RetryPolicy(pauses, failure => failure is not RefusalException)
        {
            OnRetry = (failure, _) => NoteOutage(failure),
        };
        _ownId = policy.Run(() => FindOrRegisterOnce(subject, schema, cancellation), cancellation);
        _lastFailure = null;
        return _ownId;
    }

    /// <summary>Never blocks: the first call starts a lookup, and a later one finds its answer.</summary>
    /// <returns>False while there is no answer. Otherwise one of the schema and the problem is set.</returns>
    public bool TryFind(int id, out RecordSchema? schema, out Problem? problem)
    {
        lock (_lookups)
        {
            if (!_lookups.TryGetValue(id, out var lookup))
            {
                lookup = StartLookup(id);
            }

            var answer = lookup.Answer.IsCompleted ? lookup.Answer.Result : null;
            schema = answer?.Schema;
            problem = answer?.Problem;
            var keptForMs = problem is null ? RetryMs : ForgetRefusalMs;
            if (answer is { Schema: null } && Environment.TickCount64 - lookup.StartedAt > keptForMs)
            {
                _lookups.Remove(id);
            }

            return schema is not null || problem is not null;
        }
    }

    public void Dispose() => _client.Dispose();

    private static Answer Refusal(int id, string why) =>
        new(
            null,
            new Problem(
                RejectionReason.Unreadable,
                $"schema id {id} {why}; expected a registered Avro record schema with no references"
            )
        );

    /// <summary>Whether the answer could be about what was asked for, and not about the registry or the credentials.</summary>
    private static bool IsRefusal(SchemaRegistryException failure) =>
        (int)failure.Status is >= 400 and < 500
        && failure.Status is not (HttpStatusCode.Unauthorized or HttpStatusCode.ProxyAuthenticationRequired)
        && failure.Status is not (HttpStatusCode.RequestTimeout or HttpStatusCode.TooManyRequests);

    private static Answer Parse(int id, RegistrySchema found)
    {
        try
        {
            return found.SchemaType == SchemaType.Avro && Avro.Schema.Parse(found.SchemaString) is RecordSchema record
                ? new Answer(record, null)
                : Refusal(id, "is of another kind");
        }
        catch (Exception)
        {
            // The parser throws exceptions of many types at a malformed schema.
            return Refusal(id, "cannot be parsed");
        }
    }

    private int FindOrRegisterOnce(string subject, RegistrySchema schema, CancellationToken cancellation)
    {
        try
        {
            return FindOrRegisterAsync(subject, schema).WaitAsync(cancellation).GetAwaiter().GetResult();
        }
        catch (SchemaRegistryException e)
            when (e.Status is HttpStatusCode.Conflict or HttpStatusCode.UnprocessableEntity)
        {
            throw new RefusalException($"The schema registry refused the schema for {subject}: {e.Message}", e);
        }
        catch (SchemaRegistryException e) when (e.Status is HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden)
        {
            throw new RefusalException(
                $"The schema registry has not shown this release's schema for {subject}, and does not let this client "
                    + $"register it: {e.Message}. Check the credentials, and that they may read the subject. "
                    + "Then run 'creditstream schemas register' with credentials that may write it.",
                e
            );
        }
    }

    private Lookup StartLookup(int id)
    {
        if (_lookups.Count >= MaxLookups)
        {
            _lookups.Clear();
        }

        return _lookups[id] = new Lookup(LookUpAsync(id), Environment.TickCount64);
    }

    private async Task<int> FindOrRegisterAsync(string subject, RegistrySchema schema)
    {
        try
        {
            return await _client.GetSchemaIdAsync(subject, schema).ConfigureAwait(false);
        }
        catch (SchemaRegistryException e) when (IsRefusal(e))
        {
            return await _client.RegisterSchemaAsync(subject, schema).ConfigureAwait(false);
        }
    }

    private async Task<Answer> LookUpAsync(int id)
    {
        try
        {
            var answer = await FetchAsync(id, clientIsAdmitted: false).ConfigureAwait(false);
            _lastFailure = null;
            return answer;
        }
        catch (Exception e)
        {
            NoteOutage(e);
            return new Answer(null, null);
        }
    }

    private async Task<Answer> FetchAsync(int id, bool clientIsAdmitted)
    {
        try
        {
            var found = await _client.GetSchemaAsync(id).ConfigureAwait(false);
            _lastFetchedId = id;
            return Parse(id, found);
        }
        catch (SchemaRegistryException e) when (e.ErrorCode == SchemaNotFound)
        {
            return Refusal(id, "is not in the registry");
        }
        catch (SchemaRegistryException e) when (IsRefusal(e) && clientIsAdmitted)
        {
            return Refusal(id, $"is not in the registry, or this client may not read it (status {(int)e.Status})");
        }
        catch (SchemaRegistryException e) when (IsRefusal(e))
        {
            // A registry with ACLs hides whether an id exists, and so refuses a missing id as it refuses a client.
            if (!await AnswersOtherRequestsAsync().ConfigureAwait(false))
            {
                throw;
            }

            // The client may have been admitted only since the first attempt.
            return await FetchAsync(id, clientIsAdmitted: true).ConfigureAwait(false);
        }
    }

    /// <summary>Asks for schemas that are known to exist or, when none is known, for the list of subjects.</summary>
    private async Task<bool> AnswersOtherRequestsAsync()
    {
        int[] knownIds = [.. new[] { _lastFetchedId, _ownId }.Where(id => id != 0).Distinct()];
        if (knownIds.Length == 0)
        {
            return await SucceedsAsync(_client.GetAllSubjectsAsync()).ConfigureAwait(false);
        }

        _client.ClearCaches();
        foreach (var id in knownIds)
        {
            if (await SucceedsAsync(_client.GetSchemaAsync(id)).ConfigureAwait(false))
            {
                return true;
            }
        }

        return false;
    }

    private static async Task<bool> SucceedsAsync(Task request)
    {
        try
        {
            await request.ConfigureAwait(false);
            return true;
        }
        catch (SchemaRegistryException e) when (IsRefusal(e))
        {
            return false;
        }
    }

    private void NoteOutage(Exception failure)
    {
        var cause = failure is SchemaRegistryException refused
            ? $"status {(int)refused.Status}, {failure.Message}"
            : failure.Message;
        if (Outage is null)
        {
            _logger.RegistryDown(cause);
        }

        _lastFailure = new Failure(cause, Environment.TickCount64);
    }

    /// <summary>Neither is set when the registry did not answer.</summary>
    private sealed record Answer(RecordSchema? Schema, Problem? Problem);

    private sealed record Lookup(Task<Answer> Answer, long StartedAt);

    private sealed record Failure(string Cause, long At);
}

using System.Net;
using Avro;
using Confluent.SchemaRegistry;
using CreditStream.Formats.Rows;
using CreditStream.Kafka.Clients;
using RegistrySchema = Confluent.SchemaRegistry.Schema;

namespace CreditStream.Kafka.Schemas;

/// <summary>Makes the requests to a Schema Registry, and tells an answer about a schema from an outage.</summary>
/// <remarks>An outage is thrown as whatever exception Confluent's client gave for it.</remarks>
internal sealed class RegistryClient : IDisposable
{
    private const string SettingPrefix = "schema.registry.";

    /// <summary>The registry's own error code, which is finer than the HTTP status.</summary>
    private const int SchemaNotFound = 40403;

    private const int NoId = 0;

    private readonly CachedSchemaRegistryClient _client;

    // These ids are known to exist. Asking for one again shows whether this client may read schemas at all.
    private volatile int _lastFetchedId = NoId;
    private volatile int _ownId = NoId;

    /// <param name="url">The registry.</param>
    /// <param name="userSettings">Settings of Confluent's client, with or without their prefix.</param>
    public RegistryClient(string url, IReadOnlyDictionary<string, string> userSettings)
    {
        var config = ConfigOf(url, userSettings);
        try
        {
            _client = new CachedSchemaRegistryClient(config);
        }
        catch (Exception e) when (e is ArgumentException or FormatException)
        {
            throw new BadKafkaSettingException($"A schema_registry setting was refused: {e.Message}");
        }
    }

    /// <summary>The id of a schema under a subject. It is registered only if it is not there.</summary>
    /// <exception cref="RefusalException">The registry will not take the schema, or not from this client.</exception>
    public int FindOrRegister(string subject, Layout layout, CancellationToken cancellation)
    {
        try
        {
            var request = FindOrRegisterAsync(subject, new RegistrySchema(layout.Json, SchemaType.Avro));
            var id = request.WaitAsync(cancellation).GetAwaiter().GetResult();
            _ownId = id;
            return id;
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

    public async Task<SchemaAnswer> FetchAsync(int id)
    {
        try
        {
            return await FetchOnceAsync(id).ConfigureAwait(false);
        }
        catch (SchemaRegistryException e) when (IsRefusal(e))
        {
            // A registry with ACLs hides whether an id exists, and so refuses a missing id as it refuses a client.
            var isAdmitted = await AnswersOtherRequestsAsync().ConfigureAwait(false);
            if (!isAdmitted)
            {
                throw;
            }
        }

        // The client may have been admitted only since the first attempt.
        try
        {
            return await FetchOnceAsync(id).ConfigureAwait(false);
        }
        catch (SchemaRegistryException e) when (IsRefusal(e))
        {
            var why = $"is not in the registry, or this client may not read it (status {(int)e.Status})";
            return SchemaAnswer.Refused(id, why);
        }
    }

    public void Dispose() => _client.Dispose();

    private static Dictionary<string, string> ConfigOf(string url, IReadOnlyDictionary<string, string> userSettings)
    {
        Dictionary<string, string> config = new()
        {
            ["schema.registry.request.timeout.ms"] = "5000",

            // The client counts the first attempt among its retries, and with none it fails without trying.
            ["schema.registry.max.retries"] = "1",
            ["schema.registry.retries.wait.ms"] = "100",
        };
        foreach (var (key, value) in userSettings)
        {
            var fullKey = key.StartsWith(SettingPrefix, StringComparison.Ordinal) ? key : SettingPrefix + key;
            config[fullKey] = value;
        }

        config["schema.registry.url"] = url;
        return config;
    }

    /// <summary>Whether a failure could be about what was asked for, and not the registry or the credentials.</summary>
    private static bool IsRefusal(SchemaRegistryException failure)
    {
        var status = failure.Status;
        var isClientError = status is >= HttpStatusCode.BadRequest and < HttpStatusCode.InternalServerError;
        var isAboutCredentials = status is HttpStatusCode.Unauthorized or HttpStatusCode.ProxyAuthenticationRequired;
        var isAboutLoad = status is HttpStatusCode.RequestTimeout or HttpStatusCode.TooManyRequests;
        return isClientError && !isAboutCredentials && !isAboutLoad;
    }

    private static SchemaAnswer Parse(int id, RegistrySchema found)
    {
        try
        {
            var parsed = found.SchemaType == SchemaType.Avro ? Avro.Schema.Parse(found.SchemaString) : null;
            if (parsed is not RecordSchema record)
            {
                return SchemaAnswer.Refused(id, "is of another kind");
            }

            return SchemaAnswer.Found(record);
        }
        catch (Exception)
        {
            // The parser throws exceptions of many types at a malformed schema.
            return SchemaAnswer.Refused(id, "cannot be parsed");
        }
    }

    /// <returns>False for a refusal. Any other failure is thrown.</returns>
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

    private async Task<SchemaAnswer> FetchOnceAsync(int id)
    {
        try
        {
            var found = await _client.GetSchemaAsync(id).ConfigureAwait(false);
            _lastFetchedId = id;
            return Parse(id, found);
        }
        catch (SchemaRegistryException e) when (e.ErrorCode == SchemaNotFound)
        {
            return SchemaAnswer.Refused(id, "is not in the registry");
        }
    }

    /// <summary>Asks for schemas that are known to exist or, when none is known, for the list of subjects.</summary>
    private async Task<bool> AnswersOtherRequestsAsync()
    {
        int[] candidates = [_lastFetchedId, _ownId];
        var knownIds = candidates.Where(id => id != NoId).Distinct().ToList();
        if (knownIds.Count == 0)
        {
            return await SucceedsAsync(_client.GetAllSubjectsAsync()).ConfigureAwait(false);
        }

        // An answer from the client's cache would show nothing.
        _client.ClearCaches();
        foreach (var id in knownIds)
        {
            var isAnswered = await SucceedsAsync(_client.GetSchemaAsync(id)).ConfigureAwait(false);
            if (isAnswered)
            {
                return true;
            }
        }

        return false;
    }
}

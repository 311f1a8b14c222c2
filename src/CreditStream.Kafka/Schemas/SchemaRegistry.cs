using Avro;
using Confluent.SchemaRegistry;
using CreditStream.Formats.Rows;
using CreditStream.Kafka.Retries;

namespace CreditStream.Kafka.Schemas;

/// <summary>A Confluent Schema Registry, with its answers remembered and its outages waited out.</summary>
/// <remarks>Only an answer about one schema rejects a record. Any thread may call it.</remarks>
internal sealed class SchemaRegistry(string url, IReadOnlyDictionary<string, string> passThrough, ILogger logger)
    : IDisposable
{
    /// <summary>
    /// Bad records can name any number of ids, so the lookups are forgotten when there are this many.
    /// </summary>
    private const int MaxLookups = 1000;

    /// <summary>How soon a request that the registry did not answer is made again.</summary>
    private const int RetryMs = 500;

    /// <summary>A schema may be registered a moment after it was first asked for.</summary>
    private const int ForgetRefusalMs = 5000;

    /// <summary>
    /// Whoever needs the registry asks again well within this time, so an older failure holds nobody up.
    /// </summary>
    private const int ForgetOutageMs = 30_000;

    private static readonly Backoff Pauses = Backoff.Constant(TimeSpan.FromMilliseconds(RetryMs));

    private readonly RegistryClient _client = new(url, passThrough);
    private readonly Dictionary<int, Lookup> _lookups = [];
    private volatile Failure? _lastFailure;

    /// <summary>Why the last call failed, or null if it did not or was long ago.</summary>
    public string? Outage
    {
        get
        {
            var failure = _lastFailure;
            if (failure is null || Environment.TickCount64 - failure.At >= ForgetOutageMs)
            {
                return null;
            }

            return failure.Cause;
        }
    }

    /// <summary>
    /// The id of a schema under a subject, which is registered if it is not there. Waits out an outage.
    /// </summary>
    public int FindOrRegister(string subject, Layout layout, CancellationToken cancellation)
    {
        var policy = new RetryPolicy(Pauses, failure => failure is not RefusalException)
        {
            OnRetry = (failure, _) => NoteOutage(failure),
        };
        var id = policy.Run(() => _client.FindOrRegister(subject, layout, cancellation), cancellation);
        _lastFailure = null;
        return id;
    }

    /// <summary>Never blocks: the first call starts a lookup, and a later one finds its answer.</summary>
    /// <returns>False while there is no answer. Otherwise one of the schema and the problem is set.</returns>
    public bool TryFind(int id, out RecordSchema? schema, out Problem? problem)
    {
        var answer = FindAnswer(id);
        schema = answer.Schema;
        problem = answer.Problem;
        return schema is not null || problem is not null;
    }

    public void Dispose() => _client.Dispose();

    /// <summary>A schema is kept for good. After any other outcome, the registry is soon asked again.</summary>
    private static bool HasExpired(Lookup lookup, SchemaAnswer answer)
    {
        if (answer.Schema is not null)
        {
            return false;
        }

        var keptForMs = answer.Problem is null ? RetryMs : ForgetRefusalMs;
        return Environment.TickCount64 - lookup.StartedAt > keptForMs;
    }

    private SchemaAnswer FindAnswer(int id)
    {
        lock (_lookups)
        {
            var lookup = _lookups.GetValueOrDefault(id) ?? StartLookup(id);
            if (!lookup.Answer.IsCompleted)
            {
                return SchemaAnswer.None;
            }

            var answer = lookup.Answer.Result;
            if (HasExpired(lookup, answer))
            {
                _lookups.Remove(id);
            }

            return answer;
        }
    }

    private Lookup StartLookup(int id)
    {
        if (_lookups.Count >= MaxLookups)
        {
            _lookups.Clear();
        }

        var lookup = new Lookup(LookUpAsync(id), Environment.TickCount64);
        _lookups[id] = lookup;
        return lookup;
    }

    private async Task<SchemaAnswer> LookUpAsync(int id)
    {
        try
        {
            var answer = await _client.FetchAsync(id).ConfigureAwait(false);
            _lastFailure = null;
            return answer;
        }
        catch (Exception e)
        {
            NoteOutage(e);
            return SchemaAnswer.None;
        }
    }

    private void NoteOutage(Exception failure)
    {
        var cause = failure is SchemaRegistryException refused
            ? $"status {(int)refused.Status}, {failure.Message}"
            : failure.Message;
        var isNewOutage = Outage is null;
        if (isNewOutage)
        {
            logger.RegistryDown(cause);
        }

        _lastFailure = new Failure(cause, Environment.TickCount64);
    }

    private sealed record Lookup(Task<SchemaAnswer> Answer, long StartedAt);

    private sealed record Failure(string Cause, long At);
}

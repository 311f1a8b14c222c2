using System.Text;

namespace CreditStream.Kafka;

/// <summary>Turns records of the input topics into pipeline inputs.</summary>
internal sealed class InputDecoder(Topology topology, MessageReader reader, TimeProvider clock, TimeSpan maxAhead, IssuerNames names)
{
    private readonly Row[] _rows = [.. Topic.Inputs.Select(topic => new Row(topic.Layout!))];
    private readonly string[] _names = [.. Topic.Inputs.Select(topology.NameOf)];
    private DateTime _latestAllowed;

    /// <returns>False while the record must wait for the registry.</returns>
    public bool TryDecode(EventKind kind, LogRecord record, out Input input)
    {
        if (record.Decoded is { } shared)
        {
            input = shared.Value;
            return true;
        }

        input = default;
        MarketEvent e = default;
        Problem? problem = null;
        if (record.Size > MessageReader.MaxInputBytes)
        {
            problem = Problem.OverLimit(FormattableString.Invariant($"the message has {record.Size:N0} bytes"), MessageReader.MaxInputBytes);
        }
        else if (kind == EventKind.Bond && record is { Value: null, Key: { } key })
        {
            e = MarketEvent.Withdrawal(Encoding.UTF8.GetString(key));
        }
        else if (reader.TryRead(record.Value, _rows[(int)kind], out problem))
        {
            problem ??= InputRows.Read(kind, _rows[(int)kind], out e) ?? CheckClock(e);
        }
        else
        {
            return false;
        }

        var origin = new Origin(_names[(int)kind], record.Offset, record.Shard.Partition, record.Value);
        input = problem is null ? new Input(names.HasAliases ? names.Resolve(e) : e, origin) : new Input(kind, problem, origin);
        record.Decoded = record.Shard.Topic.ByIssuer ? null : new(input);
        return true;
    }

    /// <summary>A quote from the future would make every real one late. Parameters may be announced ahead.</summary>
    private Problem? CheckClock(in MarketEvent e)
    {
        if (e.Time <= _latestAllowed || e.Kind == EventKind.Parameters)
        {
            return null;
        }

        _latestAllowed = clock.GetUtcNow().UtcDateTime + maxAhead;
        return e.Time <= _latestAllowed ? null : Problem.Invalid(
            "time", e.Time, FormattableString.Invariant($"a time at most {maxAhead.TotalSeconds} seconds ahead of the worker's clock"), RejectionReason.FutureTime);
    }
}

using System.Text;

namespace CreditStream.Kafka;

/// <summary>Turns records of the input topics into pipeline inputs.</summary>
internal sealed class InputDecoder(
    TopicSet topicSet,
    MessageReader reader,
    TimeProvider clock,
    TimeSpan maxAhead,
    IssuerNames names
)
{
    private readonly Row[] _rows = [.. Topic.Inputs.Select(topic => new Row(topic.Layout!))];
    private readonly string[] _names = [.. Topic.Inputs.Select(topicSet.NameOf)];
    private DateTime _latestAllowed;

    /// <returns>False while the record must wait for the registry.</returns>
    public bool TryDecode(EventKind kind, FetchedRecord record, out Input input)
    {
        if (record.Decoded is { } shared)
        {
            input = shared.Value;
            return true;
        }

        input = default;
        MarketEvent e = default;
        Problem? problem = null;
        if (CheckSize(record) is { } tooLarge)
        {
            problem = tooLarge;
        }
        else if (kind == EventKind.Bond && record is { Value: null, Key: { } key })
        {
            e = MarketEvent.Withdrawal(Encoding.UTF8.GetString(key));
        }
        else if (reader.TryRead(record.Value, _rows[(int)kind], out problem))
        {
            problem ??= InputRows.Read(kind, _rows[(int)kind], out e)
                ?? (kind == EventKind.Parameters ? null : CheckClock(e.Time));
        }
        else
        {
            return false;
        }

        var origin = new Origin(_names[(int)kind], record.Offset, record.TopicPartition.Partition, record.Value);
        input = problem is null
            ? new Input(names.HasAliases ? names.Resolve(e) : e, origin)
            : Input.Rejected(kind, problem, origin);
        record.Decoded = record.TopicPartition.Topic.ByIssuer ? null : new(input);
        return true;
    }

    /// <summary>Waits out a registry outage.</summary>
    public Input Decode(EventKind kind, FetchedRecord record, CancellationToken cancellation)
    {
        Input input;
        while (!TryDecode(kind, record, out input))
        {
            MessageReader.AwaitRegistry(cancellation);
        }

        return input;
    }

    public static Problem? CheckSize(FetchedRecord record) =>
        record.Size > MessageReader.MaxInputBytes
            ? Problem.OverLimit(
                FormattableString.Invariant($"the message has {record.Size:N0} bytes"),
                MessageReader.MaxInputBytes
            )
            : null;

    /// <summary>A quote from the future would make every real one late. Parameters may be announced ahead.</summary>
    public Problem? CheckClock(DateTime time)
    {
        if (time <= _latestAllowed)
        {
            return null;
        }

        _latestAllowed = clock.GetUtcNow().UtcDateTime + maxAhead;
        return time <= _latestAllowed
            ? null
            : Problem.Invalid(
                "time",
                time,
                FormattableString.Invariant(
                    $"a time at most {maxAhead.TotalSeconds} seconds ahead of the worker's clock"
                ),
                RejectionReason.FutureTime
            );
    }
}

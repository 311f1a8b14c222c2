using System.Runtime.CompilerServices;
using System.Text;
using CreditStream.Formats.Inputs;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Topics;

namespace CreditStream.Kafka.Messages;

/// <summary>Turns records of the input topics into pipeline inputs. One instance serves one thread.</summary>
/// <param name="topicSet">The topics, whose names a rejection gives as its source.</param>
/// <param name="reader">Decodes the records' values.</param>
/// <param name="clock">The worker's clock.</param>
/// <param name="maxAhead">How far ahead of that clock an event's time may be.</param>
/// <param name="names">The issuers' aliases.</param>
internal sealed class InputDecoder(
    TopicSet topicSet,
    MessageReader reader,
    TimeProvider clock,
    TimeSpan maxAhead,
    IssuerNames names
)
{
    private readonly Row[] _rowOfKind = Array.ConvertAll(Topic.Inputs, topic => new Row(topic.Layout!));
    private readonly string[] _topicNameOfKind = Array.ConvertAll(Topic.Inputs, topicSet.NameOf);

    /// <summary>The limit when the clock was last read. Only a later time needs the clock to be read again.</summary>
    private DateTime _latestAllowed;

    public static Problem? CheckSize(FetchedRecord record)
    {
        if (record.Size <= MessageReader.MaxInputBytes)
        {
            return null;
        }

        var size = FormattableString.Invariant($"the message has {record.Size:N0} bytes");
        return Problem.OverLimit(size, MessageReader.MaxInputBytes);
    }

    /// <returns>False while the record must wait for the registry.</returns>
    public bool TryDecode(EventKind kind, FetchedRecord record, out Input input)
    {
        if (record.Decoded is { } decoded)
        {
            input = decoded.Value;
            return true;
        }

        if (!TryReadEvent(kind, record, out var e, out var problem))
        {
            input = default;
            return false;
        }

        var topicName = _topicNameOfKind[(int)kind];
        var origin = new Origin(topicName, record.Offset, record.TopicPartition.Partition, record.Value);
        if (problem is null)
        {
            input = new Input(names.HasAliases ? names.Resolve(e) : e, origin);
        }
        else
        {
            input = Input.Rejected(kind, problem, origin);
        }

        var isReadByEveryPartition = !record.TopicPartition.Topic.ByIssuer;
        if (isReadByEveryPartition)
        {
            record.Decoded = new StrongBox<Input>(input);
        }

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

    /// <summary>Rejects a time in the future. A quote with such a time would make every real one late.</summary>
    public Problem? CheckClock(DateTime time)
    {
        if (time <= _latestAllowed)
        {
            return null;
        }

        _latestAllowed = clock.GetUtcNow().UtcDateTime + maxAhead;
        if (time <= _latestAllowed)
        {
            return null;
        }

        var seconds = maxAhead.TotalSeconds;
        var expected = FormattableString.Invariant($"a time at most {seconds} seconds ahead of the worker's clock");
        return Problem.Invalid("time", time, expected, RejectionReason.FutureTime);
    }

    /// <returns>False while the record must wait for the registry.</returns>
    private bool TryReadEvent(EventKind kind, FetchedRecord record, out MarketEvent e, out Problem? problem)
    {
        e = default;
        problem = CheckSize(record);
        if (problem is not null)
        {
            return true;
        }

        // A tombstone in the bonds topic withdraws the bond that its key names.
        if (kind == EventKind.Bond && record is { Value: null, Key: { } bondId })
        {
            e = MarketEvent.Withdrawal(Encoding.UTF8.GetString(bondId));
            return true;
        }

        var row = _rowOfKind[(int)kind];
        if (!reader.TryRead(record.Value, row, out problem))
        {
            return false;
        }

        problem ??= InputRows.Read(kind, row, out e);

        // Parameters may be announced ahead of the time that they take effect.
        if (kind != EventKind.Parameters)
        {
            problem ??= CheckClock(e.Time);
        }

        return true;
    }
}

using System.Collections.Concurrent;
using Confluent.Kafka;
using CreditStream.Kafka.Clients;

namespace CreditStream.Tests.Kafka;

public sealed class RecordSenderTests : IDisposable
{
    private readonly ConcurrentQueue<int> _produced = [];
    private readonly RecordSender _sender;
    private volatile Func<int, ErrorCode> _answer = _ => ErrorCode.NoError;

    public RecordSenderTests() => _sender = new RecordSender(Produce, TimeSpan.FromMilliseconds(20));

    [Fact]
    public void A_full_producer_holds_the_caller_back_and_trying_again_neither_loses_nor_repeats_a_record()
    {
        _answer = number => number == 700 ? ErrorCode.Local_QueueFull : ErrorCode.NoError;
        var next = 0;
        Eventually.True(() => !Send(ref next, 100_000) && _produced.Count == 700);
        Assert.InRange(next, 701, 6000);
        Assert.False(_sender.TryDrain());

        _answer = _ => ErrorCode.NoError;
        Eventually.True(() => Send(ref next, 10_000) && _sender.TryDrain());
        Assert.Equal(Enumerable.Range(0, 10_000), _produced);
    }

    [Fact]
    public void Large_records_are_held_back_by_their_size()
    {
        _answer = _ => ErrorCode.Local_QueueFull;
        var record = Numbered(0) with { Value = new byte[1 << 20] };
        Assert.Equal(8, Enumerable.Range(0, 1000).TakeWhile(_ => _sender.TrySend(record)).Count());
    }

    [Fact]
    public void Keys_and_values_of_any_length_or_none_reach_the_producer_as_they_were()
    {
        var random = new Random(1);
        int?[] lengths = [null, 0, 1, 8, 8, 2047, 2048, 300_000];
        byte[] Draw(int? length) => length is null ? null : random.GetItems<byte>([1, 2, 3], length.Value);
        string Show(OutgoingRecord record) =>
            $"{record.Partition} {record.IsForwarded} {Hex(record.Key)} {Hex(record.Value)}";
        string Hex(byte[] bytes) => bytes is null ? "null" : Convert.ToHexString(bytes);
        var records = lengths
            .SelectMany(_ => lengths, (key, value) => (Key: Draw(key), Value: Draw(value)))
            .Select((pair, i) => new OutgoingRecord(new TopicPartition("t", i), pair.Key, pair.Value, i % 3 == 0))
            .ToList();
        List<string> produced = [];
        using var sender = new RecordSender(record => produced.Add(Show(record)), TimeSpan.FromMinutes(1));

        Assert.All(records, record => Assert.True(sender.TrySend(record)));
        Assert.True(sender.TryDrain());

        Assert.Equal(records.Select(Show), produced);
    }

    [Fact]
    public void After_a_refusal_nothing_more_is_produced_and_no_drain_succeeds_until_the_transaction_is_discarded()
    {
        _answer = number => number == 3 ? ErrorCode.Local_State : ErrorCode.NoError;
        var next = 0;
        Assert.True(Send(ref next, 10));
        Assert.Equal(
            ErrorCode.Local_State,
            Assert.Throws<KafkaException>(() => Eventually.True(_sender.TryDrain)).Error.Code
        );
        Assert.Throws<KafkaException>(() => _sender.TryDrain());
        Assert.Throws<KafkaException>(() => _sender.TrySend(Numbered(10)));

        _sender.Discard();
        Assert.True(_sender.TrySend(Numbered(11)));
        Eventually.True(_sender.TryDrain);
        Assert.Equal([0, 1, 2, 11], _produced);
    }

    [Fact]
    public void No_record_of_a_discarded_transaction_reaches_the_next()
    {
        _answer = _ => ErrorCode.Local_QueueFull;
        var next = 0;
        Assert.True(Send(ref next, 1500));
        _sender.Discard();

        _answer = _ => ErrorCode.NoError;
        Eventually.True(() => Send(ref next, 1502) && _sender.TryDrain());
        Assert.Equal([1500, 1501], _produced);
    }

    public void Dispose() => _sender.Dispose();

    private static OutgoingRecord Numbered(int number) =>
        new(new TopicPartition("t", 0), BitConverter.GetBytes(number), null, false);

    private bool Send(ref int next, int end)
    {
        while (next < end && _sender.TrySend(Numbered(next)))
        {
            next++;
        }

        return next == end;
    }

    private void Produce(OutgoingRecord record)
    {
        var number = BitConverter.ToInt32(record.Key);
        _produced.Enqueue(
            _answer(number) is var code && code == ErrorCode.NoError ? number : throw new KafkaException(code)
        );
    }
}

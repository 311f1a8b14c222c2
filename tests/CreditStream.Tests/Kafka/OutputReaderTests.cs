using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using CreditStream.Application.Readers;
using CreditStream.Formats.Encodings;
using CreditStream.Formats.Inputs;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Topics;
using CreditStream.Tests.Engine;
using CreditStream.Tests.Kafka.Fakes;
using Microsoft.Extensions.Logging;

namespace CreditStream.Tests.Kafka;

public sealed class OutputReaderTests : IDisposable
{
    private readonly Rig _log = Rig.With();
    private readonly OutputReader _reader;

    public OutputReaderTests() => _reader = Readers.For("127.0.0.1:1", _log);

    public void Dispose() => _reader.Dispose();

    [Theory]
    [InlineData("bond_age_seconds", "1.7e15", "bond_age_seconds is 1700000000000000; expected")]
    [InlineData("cds_age_seconds", "-1", "cds_age_seconds is -1; expected")]
    [InlineData("total_intensity_bp", "\"NaN\"", "total_intensity_bp is NaN; expected")]
    [InlineData("benchmark_spread_bp", "1e300", "benchmark_spread_bp is 1E+300; expected")]
    [InlineData("time", "\"2190-01-01T00:00:00Z\"", "expected a time that is not in the future")]
    [InlineData("time", "\"0001-01-01T00:00:00Z\"", "expected a time from 1950")]
    [InlineData("currency", "\"dollars\"", "currency is 'dollars'; expected")]
    [InlineData("cds_bp", "[]", "cds_bp is")]
    public void A_value_that_no_worker_writes_is_skipped_counted_and_named(string field, string value, string message)
    {
        var used = 0;
        _reader.Use(Spread("recovery", "0.25"), (_, _) => used++, default);
        _reader.Use(Spread(field, value), (_, _) => used++, default);
        Assert.Equal((1, 1), (used, _reader.Health.Skipped));
        Assert.Contains(message, Assert.Single(_log.Logged("skipped issuer-spreads[2] at offset 7")));
    }

    [Fact]
    public void A_record_that_makes_its_user_throw_is_skipped_and_a_flood_of_them_is_counted_but_not_logged()
    {
        for (var i = 0; i < 1000; i++)
        {
            _reader.Use(Spread("recovery", "0.25"), (_, _) => throw new OverflowException(), default);
        }

        Assert.Equal(1000, _reader.Health.Skipped);
        Assert.InRange(_log.Log.Count, 10, 20);
    }

    [Fact]
    public void A_reader_that_fails_in_any_way_shows_it_and_is_started_again()
    {
        using var stop = new CancellationTokenSource();
        List<string> troubles = [];
        _reader.Supervise(
            _ =>
            {
                troubles.Add(_reader.Health.Trouble);
                if (troubles.Count == 1)
                {
                    throw new InvalidCastException("It broke.");
                }

                stop.Cancel();
            },
            stop.Token
        );
        Assert.Equal(["connecting", "It broke."], troubles);
        Assert.Equal(LogLevel.Warning, Assert.Single(_log.Log).Level);
    }

    private static FetchedRecord Spread(string field, string value)
    {
        using var run = Desk.Quoted();
        using var buffer = new MemoryStream();
        using (var writer = new Utf8JsonWriter(buffer))
        {
            JsonRows.Write(writer, new Row(Layouts.IssuerSpread).Fill(run.Last));
        }

        var json = JsonNode.Parse(buffer.ToArray()).AsObject();
        json.Remove("flags");
        json[field] = JsonNode.Parse(value);
        return new FetchedRecord(FetchKind.Record, new TopicPartitionId(Topic.IssuerSpreads, 2), 7)
        {
            Value = Encoding.UTF8.GetBytes(json.ToJsonString()),
        };
    }
}

using CreditStream.Application.Monitoring;
using CreditStream.Formats.Rows;
using CreditStream.History.Databases;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Messages;
using CreditStream.Kafka.Retries;
using CreditStream.Kafka.Schemas;
using CreditStream.Kafka.Topics;

namespace CreditStream.Application.Readers;

/// <summary>What every reader of the outputs needs so that nothing it reads or does can reach a worker.</summary>
/// <param name="connection">The broker.</param>
/// <param name="registry">One of the reader's own, so that its troubles are not the worker's.</param>
/// <param name="health">Where its troubles show.</param>
/// <param name="maxAhead">How far ahead of the clock a worker lets an event be dated.</param>
internal sealed class OutputReader(
    Connection connection,
    SchemaRegistry? registry,
    ReaderHealth health,
    TimeSpan maxAhead
) : IDisposable
{
    private static readonly Backoff RestartPauses = new(TimeSpan.FromSeconds(2), TimeSpan.FromMinutes(1));

    /// <summary>The worker that wrote a record may have a clock that is ahead of this one.</summary>
    private static readonly TimeSpan ClockSkew = TimeSpan.FromMinutes(5);

    private readonly Dictionary<Topic, Row> _rows = [];

    public Connection Connection { get; } = connection;

    public SchemaRegistry? Registry { get; } = registry;

    public ReaderHealth Health { get; } = health;

    /// <summary>How a reader encodes any records that it publishes.</summary>
    public OutputFormat Format { get; init; }

    public MessageReader Messages { get; } = new(registry);

    /// <summary>Runs a reader until asked to stop, and starts it again after a failure of any kind.</summary>
    public void Supervise(Action<CancellationToken> read, CancellationToken stop)
    {
        var policy = new RetryPolicy(RestartPauses, CanPass: _ => true)
        {
            ForgetAfter = RestartPauses.Longest,
            OnRetry = NoteFailure,
        };
        try
        {
            policy.Run(() => read(stop), stop);
        }
        catch (Exception) when (stop.IsCancellationRequested)
        {
            // However it ended, it was asked to.
        }
    }

    /// <summary>
    /// Decodes a record of an output topic and hands it over. One that is wrong, or makes its user throw, is skipped
    /// and counted.
    /// </summary>
    public void Use(FetchedRecord record, Action<FetchedRecord, Row> use, CancellationToken stop)
    {
        var row = RowFor(record.TopicPartition.Topic);
        try
        {
            var latest = DateTime.UtcNow + maxAhead + ClockSkew;
            var problem = Messages.Read(record.Value, row, stop) ?? OutputValidation.Check(row, latest);
            if (problem is null)
            {
                use(record, row);
            }
            else
            {
                Health.NoteSkipped(record, problem.Detail);
            }
        }
        catch (Exception e) when (!stop.IsCancellationRequested)
        {
            Health.NoteSkipped(record, $"{e.GetType().Name}: {e.Message.TrimEnd('.')}");
        }
    }

    public TopicSet DescribeTopics(CancellationToken stop)
    {
        using var admin = new TopicAdmin(Connection);
        return admin.Describe(stop);
    }

    public void Dispose()
    {
        Messages.Dispose();
        Registry?.Dispose();
    }

    private Row RowFor(Topic topic)
    {
        if (!_rows.TryGetValue(topic, out var row))
        {
            row = new Row(topic.Layout!);
            _rows[topic] = row;
        }

        return row;
    }

    private void NoteFailure(Exception failure, TimeSpan pause)
    {
        var isOperational = failure is HistoryException || BrokerException.IsOperational(failure);
        var cause = isOperational ? failure.Message.TrimEnd('.') + "." : failure.ToString();
        Health.Trouble = failure.Message;
        Connection.Logger.ReaderFailed(Health.Name, cause, (int)pause.TotalSeconds);
    }
}

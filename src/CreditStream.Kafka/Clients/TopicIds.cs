using System.Collections.Concurrent;
using Confluent.Kafka;
using Confluent.Kafka.Admin;

namespace CreditStream.Kafka;

/// <summary>The ids of the input topics, asked for again every few seconds in the background, and whenever the caller insists.</summary>
internal sealed class TopicIds : IDisposable
{
    private const int RefreshMs = 5000;

    /// <summary>A broker that has not answered by then may never do so, and a worker can go on without ids.</summary>
    private static readonly TimeSpan AnswerWait = TimeSpan.FromMilliseconds(500);

    private readonly IAdminClient _admin;
    private readonly Dictionary<string, Topic> _topics;
    private readonly ConcurrentDictionary<Topic, string> _ids = [];

    /// <summary>The latest request. Its result says whether the broker answered.</summary>
    private Task<bool> _request = Task.FromResult(true);
    private long _askedAt;

    public TopicIds(Connection connection)
    {
        _admin = connection.Admin(isLongLived: true);
        _topics = Topic.Inputs.ToDictionary(connection.NameOf);
        Ask();
        _request.Wait(AnswerWait);
    }

    /// <summary>The latest id that the broker gave, or null if it has given none.</summary>
    public string? Find(Topic topic)
    {
        if (_request.IsCompleted && Environment.TickCount64 - _askedAt >= RefreshMs)
        {
            Ask();
        }

        return _ids.GetValueOrDefault(topic);
    }

    /// <summary>Asks now and waits for the answer, unless the broker gives no ids or has stopped answering.</summary>
    public void Refresh()
    {
        var isOverdue = !_request.IsCompleted && Environment.TickCount64 - _askedAt >= AnswerWait.TotalMilliseconds;
        if (_ids.IsEmpty || isOverdue || _request is { IsCompletedSuccessfully: true, Result: false })
        {
            return;
        }

        Ask();
        _request.Wait(AnswerWait);
    }

    public void Dispose() => _admin.Dispose();

    private void Ask()
    {
        _askedAt = Environment.TickCount64;
        _request = DescribeAsync();
    }

    private async Task<bool> DescribeAsync()
    {
        try
        {
            var names = TopicCollection.OfTopicNames(_topics.Keys);
            var options = new DescribeTopicsOptions { RequestTimeout = Connection.CallTimeout };
            var described = await _admin.DescribeTopicsAsync(names, options).ConfigureAwait(false);
            described.TopicDescriptions.ForEach(Note);
            return true;
        }
        catch (DescribeTopicsException e)
        {
            e.Results.TopicDescriptions.ForEach(Note);
            return true;
        }
        catch (KafkaException)
        {
            // The worker reports an outage through its other calls, and the last ids stand until the next answer.
            return false;
        }
    }

    private void Note(TopicDescription description)
    {
        // Brokers before Kafka 2.8 give an id of zero.
        var id = description.TopicId;
        var hasId = id is not null && (id.MostSignificantBits != 0 || id.LeastSignificantBits != 0);
        if (hasId && description.Error?.IsError != true && _topics.TryGetValue(description.Name, out var topic))
        {
            _ids[topic] = $"{id}";
        }
    }
}

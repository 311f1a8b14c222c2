using System.Collections.Concurrent;
using Confluent.Kafka;
using Confluent.Kafka.Admin;
using CreditStream.Kafka.Topics;

namespace CreditStream.Kafka.Clients;

/// <summary>
/// The ids of the input topics. They are refreshed every few seconds in the background, or on demand.
/// </summary>
internal sealed class TopicIds : IDisposable
{
    private const int RefreshIntervalMs = 5000;

    /// <summary>A broker that has not answered by then may never do so, and a worker can go on without ids.</summary>
    private const int AnswerWaitMs = 500;

    private readonly IAdminClient _admin;
    private readonly Dictionary<string, Topic> _topicOfName;
    private readonly ConcurrentDictionary<Topic, string> _ids = [];

    /// <summary>The latest request. Its result says whether the broker answered.</summary>
    private Task<bool> _request = Task.FromResult(true);
    private long _askedAt;

    public TopicIds(Connection connection)
    {
        _admin = connection.Admin(isLongLived: true);
        _topicOfName = Topic.Inputs.ToDictionary(connection.NameOf);
        AskAndWait();
    }

    private long MsSinceAsking => Environment.TickCount64 - _askedAt;

    /// <summary>The latest id that the broker gave, or null if it has given none.</summary>
    public string? Find(Topic topic)
    {
        if (_request.IsCompleted && MsSinceAsking >= RefreshIntervalMs)
        {
            Ask();
        }

        return _ids.GetValueOrDefault(topic);
    }

    /// <summary>Asks now and waits for the answer, unless the broker gives no ids or has stopped answering.</summary>
    public void Refresh()
    {
        var isOverdue = !_request.IsCompleted && MsSinceAsking >= AnswerWaitMs;
        var wentUnanswered = _request is { IsCompletedSuccessfully: true, Result: false };
        if (_ids.IsEmpty || isOverdue || wentUnanswered)
        {
            return;
        }

        AskAndWait();
    }

    public void Dispose() => _admin.Dispose();

    /// <summary>Brokers before Kafka 2.8 give an id of zero.</summary>
    private static bool IsRealId(Uuid? id) =>
        id is not null && (id.MostSignificantBits != 0 || id.LeastSignificantBits != 0);

    private void AskAndWait()
    {
        Ask();
        _request.Wait(AnswerWaitMs);
    }

    private void Ask()
    {
        _askedAt = Environment.TickCount64;
        _request = DescribeAsync();
    }

    private async Task<bool> DescribeAsync()
    {
        try
        {
            var names = TopicCollection.OfTopicNames(_topicOfName.Keys);
            var options = new DescribeTopicsOptions { RequestTimeout = Connection.CallTimeout };
            var described = await _admin.DescribeTopicsAsync(names, options).ConfigureAwait(false);
            described.TopicDescriptions.ForEach(Note);
            return true;
        }
        catch (DescribeTopicsException e)
        {
            // An error for one topic leaves the answers for the others good.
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
        if (!IsRealId(description.TopicId) || description.Error is { IsError: true })
        {
            return;
        }

        if (_topicOfName.TryGetValue(description.Name, out var topic))
        {
            _ids[topic] = description.TopicId.ToString();
        }
    }
}

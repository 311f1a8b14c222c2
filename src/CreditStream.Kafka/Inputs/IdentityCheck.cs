using CreditStream.Kafka.Clients;
using CreditStream.Kafka.State;
using CreditStream.Kafka.Topics;

namespace CreditStream.Kafka.Inputs;

/// <summary>Notices that a queue's offsets belong to another partition than the one that now has its name.</summary>
/// <remarks>
/// A changed topic id shows it. So does reading the last processed record again and finding another in its place,
/// which needs nothing from the broker, and also catches a partition that lost its tail and grew back.
/// </remarks>
internal sealed class IdentityCheck(TopicPartitionId topicPartition, InputIdentity? stored)
{
    private InputIdentity _identity = stored ?? InputIdentity.Unknown;

    /// <summary>Hashed only when its digest is asked for, which is once a commit and not once a tick.</summary>
    private FetchedRecord? _lastProcessed;

    public InputIdentity Identity
    {
        get
        {
            if (_lastProcessed is not null)
            {
                _identity = _identity with { LastRecord = RecordDigest.Of(_lastProcessed) };
                _lastProcessed = null;
            }

            return _identity;
        }
    }

    /// <summary>Whether the queue's offset is still the one that it was restored with.</summary>
    public bool IsAsRestored { get; private set; } = stored is not null;

    /// <summary>The record that must be seen again before anything after it is trusted, or null.</summary>
    public RecordDigest? Awaited { get; private set; }

    /// <summary>Whether the identity must be saved even if no input is processed.</summary>
    public bool HasChanged { get; set; }

    public void NoteProcessed(FetchedRecord record)
    {
        _lastProcessed = record;
        IsAsRestored = false;
    }

    /// <returns>What shows that the topic is another, or null.</returns>
    public string? Compare(string? topicId)
    {
        if (topicId is null || topicId == _identity.TopicId)
        {
            return null;
        }

        if (_identity.TopicId is not null)
        {
            return $"has the topic id {topicId}, but it was read under the id {_identity.TopicId}";
        }

        Change(Identity with { TopicId = topicId });
        return null;
    }

    public void AwaitLastRecord() => Awaited ??= Identity.LastRecord;

    public void StopAwaitingBefore(long start) => Awaited = Awaited?.Offset < start ? null : Awaited;

    /// <summary>Looks at a fetched record or notice while one is <see cref="Awaited"/>.</summary>
    /// <returns>What shows that the partition is another, or null.</returns>
    public string? Compare(FetchedRecord fetched)
    {
        var passed = fetched.Kind == FetchKind.Record ? fetched.Offset : fetched.Offset - 1;
        if (Awaited is not { } awaited || passed < awaited.Offset)
        {
            return null;
        }

        Awaited = null;
        var isThere = fetched.Kind == FetchKind.Record && fetched.Offset == awaited.Offset;

        // Compaction may have removed the record, which says nothing about the topic.
        var isSame = isThere ? RecordDigest.Of(fetched) == awaited : topicPartition.Topic.IsCompacted;
        return isSame ? null : $"no longer has the record that was read at offset {awaited.Offset}";
    }

    /// <summary>Forgets the earlier topic.</summary>
    public void Replace(string? topicId, bool hadRecords)
    {
        Awaited = null;
        Change(new InputIdentity(topicId, null, hadRecords || _identity.ReplacesEarlierTopic));
    }

    /// <summary>Notes that nothing in the state rests on an earlier topic any more.</summary>
    public void ForgetEarlierTopic()
    {
        if (_identity.ReplacesEarlierTopic)
        {
            Change(Identity with { ReplacesEarlierTopic = false });
        }
    }

    private void Change(InputIdentity identity)
    {
        _identity = identity;
        _lastProcessed = null;
        HasChanged = true;
    }
}

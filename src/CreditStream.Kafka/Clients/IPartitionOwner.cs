namespace CreditStream.Kafka.Clients;

/// <summary>Told of changes in a group member's partitions, during <see cref="IBrokerClient.PollGroup"/>.</summary>
internal interface IPartitionOwner
{
    void Assigned(IReadOnlyList<int> partitions);

    /// <summary>The partitions are still this member's until the call returns.</summary>
    void Revoked(IReadOnlyList<int> partitions);

    /// <summary>Another member may own them already.</summary>
    void Lost(IReadOnlyList<int> partitions);
}

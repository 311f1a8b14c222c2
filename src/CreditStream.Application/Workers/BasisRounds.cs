using CreditStream.Kafka.Topics;

namespace CreditStream.Application.Workers;

/// <summary>Chooses the issuers of one partition whose hazard curve and basis go into each commit.</summary>
/// <remarks>
/// A round takes in every issuer that has changed, and starts at most once in each interval. It is spread over as many
/// commits as it needs, so a large book stretches the interval and does not delay the spreads.
/// </remarks>
internal sealed class BasisRounds(BasisSchedule schedule, WorkerContext context)
{
    /// <summary>Over all partitions, this many issuers add a few milliseconds to a commit.</summary>
    private const int IssuersPerCommit = 32;

    private const int MinIssuersPerPartition = 2;

    private readonly int _limit = Math.Max(MinIssuersPerPartition, IssuersPerCommit / context.TopicSet.PartitionCount);
    private Queue<IssuerKey> _round = [];
    private long? _startedAt;

    public bool IsOn { get; } = context.Options.Basis.IsOn && Topic.Basis.All(context.TopicSet.Has);

    public bool HasWork => IsOn && (_round.Count > 0 || MayStartRound);

    private bool MayStartRound =>
        schedule.MayHaveDue
        && (_startedAt is null || context.Clock.GetElapsedTime(_startedAt.Value) >= context.Options.Basis.Interval);

    public List<IssuerKey> Next()
    {
        if (_round.Count == 0 && MayStartRound)
        {
            _round = new Queue<IssuerKey>(schedule.FindDue());
            _startedAt = _round.Count > 0 ? context.Clock.GetTimestamp() : _startedAt;
        }

        List<IssuerKey> next = [];
        while (next.Count < _limit && _round.Count > 0)
        {
            next.Add(_round.Dequeue());
        }

        return next;
    }
}

using System.Reactive;
using System.Reactive.Disposables;
using System.Reactive.Subjects;
using CreditStream.Application.Pipeline;
using CreditStream.Kafka.Inputs;
using CreditStream.Kafka.State;
using CreditStream.Kafka.Topics;

namespace CreditStream.Application.Workers;

/// <summary>
/// One partition's issuers: a pipeline from its inputs to the open transaction, and its stored state.
/// </summary>
internal sealed class PartitionTask : IDisposable
{
    private readonly WorkerContext _context;
    private readonly PartitionState _state;
    private readonly MarketPipeline _pipeline;
    private readonly Subject<Unit> _commits = new();
    private readonly CompositeDisposable _subscriptions;
    private readonly BasisRounds _basisRounds;

    /// <summary>Whether a calibration or a basis has changed the state, which no input's offset shows.</summary>
    private bool _hasUnsavedWork;

    public PartitionTask(StateRestore restored, WorkerContext context)
    {
        var options = context.Options;
        var writer = context.Writer;
        _context = context;
        _state = new PartitionState(restored, options.Engine, context.TopicSet, context.Codec, writer);
        Partition = restored.TopicPartition.Partition;
        Status = new StatusPublisher(Partition, Engine.Market, context);
        Inputs = new PartitionInputs(Partition, _state.Positions, Engine, context.Fetcher, writer, context.Logger);

        _basisRounds = new BasisRounds(Engine.Basis, context);

        var pacing = Pacing.ForPartition(Engine, _commits, options.Conflate, _basisRounds.Next, options.Background);
        _pipeline = new MarketPipeline(Inputs.Feeds, Engine, pacing);
        _subscriptions =
        [
            _pipeline.BondSpreads.Subscribe(spread => writer.Publish(Partition, spread)),
            _pipeline.IssuerSpreads.Subscribe(spread => writer.Publish(Partition, spread)),
            _pipeline.Rejections.Subscribe(rejection => writer.Publish(Partition, rejection)),
            _pipeline.Alerts.Subscribe(Publish),
            _pipeline.Calibrations.Subscribe(Publish),
            _basisRounds.IsOn ? _pipeline.Basis.Subscribe(Publish) : Disposable.Empty,
        ];
    }

    public int Partition { get; }

    public SpreadPipeline Engine => _state.Engine;

    public PartitionInputs Inputs { get; }

    public StatusPublisher Status { get; }

    /// <summary>Whether the task is ahead of its last checkpoint.</summary>
    public bool HasAdvanced => Inputs.HasAdvanced || _state.HasUnwritten || _hasUnsavedWork;

    public bool IsIdle =>
        !HasAdvanced
        && !Status.HasWork
        && !_basisRounds.HasWork
        && !Engine.Calibration.MayHaveJobs
        && Inputs.IsCaughtUp;

    /// <summary>
    /// The offsets for the consumer group, which are for fencing and lag monitors. A restore ignores them.
    /// </summary>
    public IEnumerable<(TopicPartitionId TopicPartition, long Next)> QuoteOffsets =>
        Inputs
            .Queues.Where(queue => queue.Source.Topic.ByIssuer)
            .Select(queue => (queue.Source.TopicPartition, queue.Next));

    /// <returns>How many records were processed.</returns>
    public long Process(int limit)
    {
        var before = Inputs.Processed;
        _pipeline.Process(limit);
        Inputs.PassMarkers();
        return Inputs.Processed - before;
    }

    /// <summary>Publishes what has been waiting for a commit: conflated rows, calibrations and basis.</summary>
    public void ReleaseResults() => _commits.OnNext(Unit.Default);

    public void WriteState()
    {
        Inputs.NoteSaved();
        _hasUnsavedWork = false;
        foreach (var issuer in _state.WriteChanges(Inputs.Queues))
        {
            Status.NoteChanged(issuer);
        }
    }

    public void WriteCheckpoint() => _state.WriteCheckpoint(Inputs.Queues);

    public void Dispose()
    {
        _subscriptions.Dispose();
        _pipeline.Dispose();
        _commits.Dispose();
        Inputs.Dispose();
        Engine.Dispose();
        _context.Metrics.Forget(Partition);
    }

    /// <summary>The rows leave in the transaction that marks their issuer as no longer due.</summary>
    private void Publish(IssuerBasis basis)
    {
        _hasUnsavedWork = true;
        _context.Writer.Publish(Partition, basis);
    }

    private void Publish(LiquidityAlert alert)
    {
        _context.Metrics.Note(alert);
        _context.Writer.Publish(Partition, alert);
    }

    /// <summary>
    /// New parameters leave in the transaction that marks their window as fitted. They take effect when they come back
    /// through their topic, like anybody else's.
    /// </summary>
    private void Publish(Calibrated calibrated)
    {
        _context.Metrics.Note(calibrated.Result.Outcome);
        _hasUnsavedWork = true;
        if (calibrated.Parameters is { } parameters)
        {
            _context.Writer.Publish(parameters);
        }
    }
}

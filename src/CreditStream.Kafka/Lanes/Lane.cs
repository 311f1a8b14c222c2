using System.Reactive;
using System.Reactive.Disposables;
using System.Reactive.Linq;
using System.Reactive.Subjects;

namespace CreditStream.Kafka;

/// <summary>One partition's issuers: merges its inputs by event time into a pipeline whose results go to the open transaction.</summary>
internal sealed class Lane : IDisposable
{
    private readonly LaneServices _services;
    private readonly Subject<Unit> _commits = new();
    private readonly CompositeDisposable _subscriptions;

    /// <summary>Null once the restored bonds have been squared with the <c>bonds</c> topic.</summary>
    private MissedWithdrawals? _missedWithdrawals;

    public Lane(int partition, StateRestore restored, LaneServices services)
    {
        (Partition, _services) = (partition, services);
        Pipeline = new SpreadPipeline(services.Options.Engine);
        Store = new LaneStore(partition, Pipeline.Engine, restored, services);
        Status = new StatusPublisher(partition, Pipeline.Engine, services);
        Calibration = new LaneCalibration(Pipeline.Engine, Store, services);
        Queues = services.InputFetcher.Open(
            partition,
            restored.Checkpoint?.Offsets,
            services.Codec.RestoreInputs(restored.StateChangelog)
        );
        _missedWithdrawals = restored.Checkpoint is null ? null : new MissedWithdrawals(partition, Queues, services);
        var issuerSpreads = services.Options.Conflate
            ? Pipeline.IssuerSpreads.LatestPerIssuer(_commits).Select(spread => Pipeline.Engine.WithLongstaff(spread))
            : Pipeline.IssuerSpreads;
        _subscriptions =
        [
            Pipeline.BondSpreads.Subscribe(spread => services.TransactionalWriter.Publish(partition, spread)),
            issuerSpreads.Subscribe(spread => services.TransactionalWriter.Publish(partition, spread)),
            Pipeline
                .Alerts.Do(services.Metrics.Note)
                .Subscribe(alert => services.TransactionalWriter.Publish(partition, alert)),
            Pipeline.Rejections.Subscribe(rejection => services.TransactionalWriter.Publish(partition, rejection)),
            Pipeline,
            _commits,
        ];
    }

    public int Partition { get; }

    public SpreadPipeline Pipeline { get; }

    public InputQueue[] Queues { get; }

    public LaneStore Store { get; }

    public StatusPublisher Status { get; }

    public LaneCalibration Calibration { get; }

    /// <summary>How many inputs the lane has processed.</summary>
    public long Processed { get; private set; }

    public bool IsCaughtUp => _missedWithdrawals is null && Queues.All(queue => queue.Lag == 0 && !queue.IsStarved);

    /// <summary>Null when the lane has nothing to do, or can do it.</summary>
    public StallCause? FindObstacle() =>
        IsCaughtUp
            ? null
            : Queues
                .Concat(_services.Directory.Queues)
                .Select(queue => StallCause.In(queue, _services))
                .FirstOrDefault(obstacle => obstacle is not null);

    /// <summary>Processes events in order of time for as long as it is certain which comes next.</summary>
    /// <returns>How many were processed.</returns>
    public int Process(int limit)
    {
        if (_missedWithdrawals is { CanFind: false })
        {
            return 0;
        }

        ApplyMissedWithdrawals();
        var done = 0;
        for (; done < limit && Earliest() is { } queue && TryHandle(queue); done++)
        {
            if (queue.Source.TopicPartition.Topic.ByIssuer)
            {
                _services.Metrics.NoteInput(queue.HeadRecord.TimestampMs);
                queue.LookAhead(_services.Decoder, Pipeline.Engine);
            }

            queue.Pop();
            Store.HasAdvanced = true;
        }

        foreach (var queue in Queues)
        {
            Store.HasAdvanced |= queue.PassMarkers() || queue.Check.HasChanged;
            queue.Check.HasChanged = false;
        }

        Processed += done;
        return done;
    }

    /// <summary>Conflated rows leave in the transaction that passes their inputs, so a crash can neither lose nor repeat one.</summary>
    public void PrepareCommit()
    {
        Calibration.Exchange();
        _commits.OnNext(default);
    }

    public bool IsDeadlockedOn(Source source) =>
        Array.Exists(Queues, queue => queue.Source == source && queue.IsStarved)
        && Array.Exists(Queues, queue => !queue.HasRoom && !queue.Source.TopicPartition.Topic.ByIssuer);

    public void Dispose()
    {
        _services.InputFetcher.Close(Queues);
        _services.Metrics.Forget(Partition);
        _subscriptions.Dispose();
    }

    private void ApplyMissedWithdrawals()
    {
        if (_missedWithdrawals is null)
        {
            return;
        }

        var restored = Pipeline.Engine.Book.IssuersInOrder.SelectMany(issuer => issuer.Bonds).Select(bond => bond.Id);
        foreach (var bondId in _missedWithdrawals.Find(restored))
        {
            Pipeline.Push(new Input(MarketEvent.Withdrawal(bondId)));
            Store.HasAdvanced = true;
        }

        _missedWithdrawals = null;
    }

    private InputQueue? Earliest()
    {
        InputQueue? earliest = null;
        foreach (var queue in Queues)
        {
            if (queue.IsEmpty ? queue.IsStarved : !queue.TryDecodeHead(_services.Decoder))
            {
                return null;
            }

            earliest = !queue.IsEmpty && (earliest is null || queue.Head.Time < earliest.Head.Time) ? queue : earliest;
        }

        return earliest;
    }

    /// <returns>False when the event must wait for more of the bonds topic.</returns>
    private bool TryHandle(InputQueue queue)
    {
        ref readonly var input = ref queue.Head;
        if (!queue.Source.TopicPartition.Topic.ByIssuer)
        {
            HandleShared(input);
            return true;
        }

        int? owner = Partition;
        if (input.Problem is null && input.Kind == EventKind.CdsQuote)
        {
            owner = OwnerOf(input.Event.CdsQuote.Issuer);
        }
        else if (input.Problem is null && Pipeline.Engine.Book.FindBond(input.Event.BondId) is null)
        {
            owner = Locate(input.Event.BondId, queue.HeadRecord);
        }

        if (owner == Partition || (owner is not null && Validation.Check(input.Event) is not null))
        {
            Pipeline.Push(input);
        }
        else if (owner is not null)
        {
            Forward(input, queue.HeadRecord, owner.Value);
        }

        return owner is not null;
    }

    /// <summary>Every lane sees terms, parameters and curves, and exactly one answers for each: the issuer's, or else lane 0.</summary>
    private void HandleShared(in Input input)
    {
        var problem = input.Problem ?? Validation.Check(input.Event);
        var issuer =
            problem is not null ? null
            : input.Kind == EventKind.Parameters ? input.Event.Parameters.Issuer
            : input.Event.Bond?.Issuer;
        if (Partition == (issuer is null ? 0 : OwnerOf(issuer)))
        {
            Pipeline.Push(input);
        }
        else if (problem is null && input.Kind != EventKind.Parameters)
        {
            Pipeline.Engine.Apply(
                input.Kind == EventKind.Bond ? MarketEvent.Withdrawal(input.Event.BondId) : input.Event,
                out _
            );
        }
    }

    /// <summary>The lane for a bond that this one does not hold: this one if nobody does, and null if it is too early to say.</summary>
    private int? Locate(string bondId, FetchedRecord record)
    {
        // The directory's word is taken at once only for sending a quote on, since that can be put right and a rejection cannot.
        var directory = _services.Directory;
        if (
            !directory.IsCurrent
            || (
                (record.IsForwarded || directory.Find(bondId) is null) && !_services.InputFetcher.HasAllTermsFor(record)
            )
        )
        {
            return null;
        }

        // A bond's first terms hold from the beginning, so terms that are still queued behind a later time are applied now.
        var version = directory.Find(bondId);
        while (version?.Previous is { } previous && IsPending(previous))
        {
            version = previous;
        }

        if (version is not null && IsPending(version))
        {
            if (version.Previous is { } inForce && inForce.Lane != Partition)
            {
                return record.IsForwarded && version.Lane == Partition ? Adopt(version) : inForce.Lane;
            }

            return version.Lane == Partition ? Adopt(version) : version.Lane;
        }

        return version?.Lane ?? Partition;
    }

    private int Adopt(BondDirectory.Version version)
    {
        Pipeline.Engine.Apply(MarketEvent.From(version.Bond), out _);
        return Partition;
    }

    private bool IsPending(BondDirectory.Version version) =>
        Array.Find(Queues, queue => queue.Source.TopicPartition == version.TopicPartition)!.Next <= version.Offset;

    private void Forward(in Input input, FetchedRecord record, int owner)
    {
        if (record.IsForwarded)
        {
            var problem = new Problem(
                RejectionReason.Misrouted,
                $"the quote was forwarded to partition {Partition}; expected partition {owner}, which now owns its issuer"
            );
            Pipeline.Push(new Input(input.Kind, problem, input.Origin));
            return;
        }

        _services.TransactionalWriter.Forward(record, owner);
        Pipeline.Counts[input.Kind, Outcome.Forwarded]++;
    }

    private int OwnerOf(string issuer) => Routing.PartitionOf(issuer, _services.TopicSet.PartitionCount);
}

/// <summary>What all of a worker's lanes share.</summary>
internal sealed record LaneServices(
    WorkerOptions Options,
    TopicSet TopicSet,
    InputFetcher InputFetcher,
    InputDecoder Decoder,
    BondDirectory Directory,
    TransactionalWriter TransactionalWriter,
    StateCodec Codec,
    WorkerMetrics Metrics,
    TimeProvider Clock,
    ILogger Logger
);

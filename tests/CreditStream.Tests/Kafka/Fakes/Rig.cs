using System.Text;
using CreditStream.Application.Monitoring;
using CreditStream.Application.Workers;
using CreditStream.Formats.Encodings;
using CreditStream.Formats.Inputs;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;
using CreditStream.Kafka.Messages;
using CreditStream.Kafka.Schemas;
using CreditStream.Kafka.Topics;
using Microsoft.Extensions.Logging;
using Prometheus;

namespace CreditStream.Tests.Kafka.Fakes;

/// <summary>Real workers on a <see cref="FakeCluster"/>, stepped one at a time by a seeded schedule.</summary>
internal sealed class Rig(FakeCluster cluster, int seed = 0) : ILogger
{
    private readonly Dictionary<string, string> _issuerOfBond = [];

    public FakeCluster Cluster { get; } = cluster;

    public Random Random { get; } = new(seed);

    public ManualClock Clock { get; } = new(new DateTime(2030, 1, 1, 0, 0, 0, DateTimeKind.Utc));

    public List<Process> Processes { get; } = [];

    public List<(LogLevel Level, string Text)> Log { get; } = [];

    public WorkerOptions Options { get; set; } = new();

    public SchemaRegistry? Registry { get; set; }

    /// <summary>Whether bonds are published as JSON, which release 0.1.0 reads too.</summary>
    public bool PublishesForFormerRelease { get; set; }

    public static Rig With(int partitions = 3, int seed = 0, bool honoursTransactions = true) =>
        new(new FakeCluster(TopicSet.Standard("t.", partitions), honoursTransactions), seed);

    public static byte[] Encode(in MarketEvent e)
    {
        var avro = new AvroRowWriter();
        return avro.Encode(Framing.SingleObject(Layouts.For(e.Kind).Fingerprint), new Row(Layouts.For(e.Kind)).Fill(e));
    }

    public Process Start(string id = "a")
    {
        var (client, registry) = (
            new FakeClient(Cluster, id, Random) { TransactionTimeout = Options.NewTransactionTimeout().Value },
            Metrics.NewCustomRegistry()
        );
        var health = new WorkerHealth(Clock, () => Registry?.Outage);
        var worker = new Worker(
            client,
            Cluster.TopicSet,
            Options with
            {
                Background = System.Reactive.Concurrency.Scheduler.Immediate,
            },
            new MessageReader(Registry),
            MessageWriter.For(
                Cluster.TopicSet,
                [.. Topic.Outputs, .. Topic.Basis, Topic.Parameters],
                null,
                default,
                Options.OutputFormat
            ),
            health,
            new WorkerMetrics(registry, health, 2),
            Clock,
            this,
            default
        );
        Processes.Add(new Process(client, worker, health, registry));
        return Processes[^1];
    }

    /// <summary>Starts a worker of release 0.1.0.</summary>
    public Process StartFormer(string id)
    {
        var client = new FakeClient(Cluster, id, Random) { TransactionTimeout = Options.NewTransactionTimeout().Value };
        var former = new FormerWorker(client, Cluster.TopicSet, Options.BatchSize, Clock);
        Processes.Add(new Process(client, Worker: null, Health: null, Collectors: null) { Former = former });
        return Processes[^1];
    }

    /// <summary>Ends a process without a word, and lets its session and its transaction time out.</summary>
    public void Kill(Process process)
    {
        Processes.Remove(process);
        Cluster.Members.Remove(process.Client);
        Cluster.InitProducer(process.Client.Id);
    }

    /// <summary>Kills every worker, lets something happen meanwhile, and starts one again.</summary>
    public Rig Restart(Action<Rig>? whileDown = null)
    {
        Processes.ToList().ForEach(Kill);
        whileDown?.Invoke(this);
        Start();
        return this;
    }

    public List<string> Logged(string part) =>
        [.. Log.Select(line => line.Text).Where(text => text.Contains(part, StringComparison.Ordinal))];

    public int PartitionOf(in MarketEvent e) =>
        !Topic.For(e.Kind).ByIssuer
            ? 0
            : Routing.PartitionOf(
                e.Kind == EventKind.CdsQuote
                    ? e.CdsQuote.Issuer
                    : _issuerOfBond.GetValueOrDefault(e.BondQuote.BondId, ""),
                Cluster.TopicSet.PartitionCount
            );

    public Rig Publish(IEnumerable<MarketEvent> events, int? partition = null)
    {
        foreach (var e in events)
        {
            if (e.Bond is { } bond)
            {
                _issuerOfBond[bond.Id] = bond.Issuer;
            }

            var topicPartition = new TopicPartitionId(Topic.For(e.Kind), partition ?? PartitionOf(e));
            Cluster.Append(
                topicPartition,
                e.Kind == EventKind.Bond ? Encoding.UTF8.GetBytes(e.BondId) : null,
                e is { Kind: EventKind.Bond, Bond: null } ? null : EncodeForWorkers(e)
            );
        }

        return this;
    }

    public bool IsSettled =>
        !Cluster.HasOpenTransactions
        && Processes.Count > 0
        && Cluster.Members.Count == Processes.Count
        && Processes.TrueForAll(process => process.IsIdle && Cluster.Members.Contains(process.Client))
        && Enumerable
            .Range(0, Cluster.TopicSet.PartitionCount)
            .All(partition => Cluster.TargetOf(partition).Owned.Contains(partition));

    public Rig Step(int count)
    {
        for (var i = 0; i < count; i++)
        {
            Clock.Advance(TimeSpan.FromMilliseconds(150));
            Cluster.ExpireTransactions();
            Processes.ForEach(process => process.Step());
        }

        return this;
    }

    /// <summary>Steps until nothing is left to do.</summary>
    public Rig Settle()
    {
        for (int quiet = 0, steps = 0; quiet < 2; quiet = Step(1).IsSettled ? quiet + 1 : 0)
        {
            Assert.True(steps++ < 100_000, "The workers never settled.");
        }

        return this;
    }

    public List<T> Read<T>(Topic topic, Func<Row, T> read)
    {
        using var reader = new MessageReader(null);
        var row = new Row(topic.Layout);
        return
        [
            .. Cluster
                .TopicSet.PartitionsOf(topic)
                .SelectMany(Cluster.Committed)
                .Where(entry => entry.Value is not null)
                .Select(entry =>
                    reader.Read(entry.Value, row, default) is { } problem
                        ? throw new InvalidOperationException(problem.Detail)
                        : read(row)
                ),
        ];
    }

    /// <summary>The keys of a state partition that have not been deleted.</summary>
    public List<string> StateKeys(int partition) =>
        [
            .. Cluster
                .Committed(new TopicPartitionId(Topic.State, partition))
                .GroupBy(entry => Encoding.UTF8.GetString(entry.Key))
                .Where(versions => versions.Last().Value is not null)
                .Select(versions => versions.Key),
        ];

    public List<IssuerSpread> Spreads => Read(Topic.IssuerSpreads, ResultRows.ReadIssuerSpread);

    public List<(string Source, long Position, string Reason, string Detail, byte[] Original)> Rejected =>
        Read(Topic.Rejected, row =>
            (
                (string)row.Cells[0].Reference,
                row.Cells[2].Integer,
                (string)row.Cells[3].Reference,
                (string)row.Cells[4].Reference,
                (byte[])row.Cells[5].Reference
            )
        );

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;

    bool ILogger.IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Warning;

    void ILogger.Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    ) => Log.Add((logLevel, formatter(state, exception)));

    private byte[] EncodeForWorkers(in MarketEvent e) =>
        PublishesForFormerRelease && e.Kind == EventKind.Bond
            ? new MessageWriter(new Dictionary<Topic, byte[]?> { [Topic.Bonds] = null }).Encode(
                Topic.Bonds,
                new Row(Layouts.Bond).Fill(e)
            )
            : Encode(e);

    internal sealed record Process(FakeClient Client, Worker Worker, WorkerHealth Health, CollectorRegistry Collectors)
    {
        /// <summary>
        /// The worker, when it is of release 0.1.0. The process then has nothing else but its client.
        /// </summary>
        public FormerWorker? Former { get; init; }

        public bool IsIdle => Former?.IsIdle ?? Worker.IsIdle;

        public Action Step => Former is null ? Worker.Step : Former.Step;

        public Action Finish => Former is null ? Worker.Finish : Former.Finish;

        public string Scrape()
        {
            using var text = new MemoryStream();
            Collectors.CollectAndExportAsTextAsync(text).GetAwaiter().GetResult();
            return Encoding.UTF8.GetString(text.ToArray());
        }
    }
}

using System.Reflection;
using System.Runtime.Loader;
using CreditStream.Kafka;
using CreditStream.Kafka.Topics;
using Microsoft.Extensions.Logging.Abstractions;
using Prometheus;

namespace CreditStream.Tests.Kafka.Fakes;

/// <summary>The worker of release 0.1.0, loaded beside this one and connected to a <see cref="FakeClient"/>.</summary>
internal sealed class FormerWorker
{
    private static readonly Lazy<Assembly> Kafka = new(() =>
        new FormerAssemblies().LoadFromAssemblyName(new AssemblyName("CreditStream.Kafka"))
    );

    private readonly object _worker;

    public FormerWorker(FakeClient client, TopicSet topicSet, int batchSize, TimeProvider clock)
    {
        var topology = TypeOf("Topology")
            .GetMethod("Standard")
            .Invoke(null, [topicSet.Prefix, topicSet.PartitionCount]);
        var options = New("WorkerOptions");
        Set(options, "BatchSize", batchSize);
        Set(options, "Background", new TaskFactory(new InlineScheduler()));
        var allTopics = ((Array)TypeOf("Topic").GetField("All").GetValue(null)).Cast<object>().ToArray();
        var published = Array.FindAll(allTopics, topic => Get(topic, "Layout") is not null);
        var publishedTopics = Array.CreateInstance(TypeOf("Topic"), published.Length);
        published.CopyTo(publishedTopics, 0);

        var writer = TypeOf("MessageWriter")
            .GetMethod("For")
            .Invoke(null, [topology, publishedTopics, null, CancellationToken.None]);
        var health = New("WorkerHealth", clock, () => (string?)null);
        var metrics = New("WorkerMetrics", Metrics.NewCustomRegistry(), health, 2);
        var log = FormerClient.Over(client, allTopics);
        var reader = New("MessageReader", [null]);
        _worker = New(
            "Worker",
            log,
            topology,
            options,
            reader,
            writer,
            health,
            metrics,
            clock,
            NullLogger.Instance,
            CancellationToken.None
        );
    }

    public bool IsIdle => (bool)Get(_worker, "IsIdle");

    public static Type TypeOf(string name) => Kafka.Value.GetType($"CreditStream.Kafka.{name}", throwOnError: true);

    public static object New(string type, params object?[] arguments) =>
        TypeOf(type).GetConstructors().MaxBy(constructor => constructor.GetParameters().Length).Invoke(arguments);

    public static object Get(object owner, string property) => owner.GetType().GetProperty(property).GetValue(owner);

    public static void Set(object owner, string property, object? value) =>
        owner.GetType().GetProperty(property).SetValue(owner, value);

    public void Step() => Call("Step");

    public void Finish() => Call("Finish");

    private void Call(string method)
    {
        try
        {
            _worker.GetType().GetMethod(method).CreateDelegate<Action>(_worker)();
        }
        catch (Exception e) when (e.GetType() == TypeOf("RefusalException"))
        {
            throw new RefusalException(e.Message);
        }
    }

    /// <summary>Only the product's own assemblies are the former ones. The libraries are shared.</summary>
    private sealed class FormerAssemblies : AssemblyLoadContext
    {
        protected override Assembly? Load(AssemblyName name) =>
            name.Name.StartsWith("CreditStream.", StringComparison.Ordinal)
                ? LoadFromAssemblyPath(Path.Combine(FormerRelease.Folder, $"{name.Name}.dll"))
                : null;
    }

    private sealed class InlineScheduler : TaskScheduler
    {
        protected override IEnumerable<Task> GetScheduledTasks() => [];

        protected override void QueueTask(Task task) => TryExecuteTask(task);

        protected override bool TryExecuteTaskInline(Task task, bool taskWasPreviouslyQueued) => TryExecuteTask(task);
    }
}

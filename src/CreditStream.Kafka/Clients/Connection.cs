using Confluent.Kafka;
using CreditStream.Kafka.Topics;

namespace CreditStream.Kafka.Clients;

/// <summary>Where the broker is and how to talk to it. Every Kafka client is built here.</summary>
/// <param name="bootstrap">The brokers to ask first.</param>
/// <param name="prefix">What the topics' names start with.</param>
/// <param name="passThrough">The user's own settings, under librdkafka's names.</param>
/// <param name="logger">Told of the clients' messages and errors.</param>
internal sealed class Connection(
    string bootstrap,
    string prefix,
    IReadOnlyDictionary<string, string> passThrough,
    ILogger logger
)
{
    /// <summary>How long one blocking call may take before its caller gets a chance to stop or report.</summary>
    public static readonly TimeSpan CallTimeout = TimeSpan.FromSeconds(2);

    /// <summary>How long a request may take when it is made only once, so that its failure ends a command.</summary>
    public static readonly TimeSpan SingleAttemptTimeout = TimeSpan.FromSeconds(15);

    /// <summary>How long a stopping process waits for its clients to close, since the broker may be gone.</summary>
    public static readonly TimeSpan LeaveTimeout = TimeSpan.FromSeconds(4);

    private readonly ClientSettings _settings = new(bootstrap, prefix, passThrough);
    private readonly ClientMonitor _monitor = new(logger);

    /// <inheritdoc cref="ClientSettings.Reserved"/>
    public static string[] Reserved => ClientSettings.Reserved;

    public string Bootstrap { get; } = bootstrap;

    public string Prefix { get; } = prefix;

    public ILogger Logger { get; } = logger;

    public string GroupId => _settings.GroupId;

    /// <inheritdoc cref="ClientSettings.ChosenTransactionTimeout"/>
    public TimeSpan? ChosenTransactionTimeout => _settings.ChosenTransactionTimeout;

    /// <summary>The latest complaint from any client, which says more than a time-out does.</summary>
    public string? LastError => _monitor.LastError;

    /// <inheritdoc cref="ClientMonitor.Disconnects"/>
    public long Disconnects => _monitor.Disconnects;

    /// <summary>
    /// Opens a reader's connection. One that is assigned partitions before it has a connection finds their leaders
    /// only a second later.
    /// </summary>
    public static void WarmUp(IConsumer<byte[]?, byte[]?> reader, TopicPartition any)
    {
        try
        {
            reader.QueryWatermarkOffsets(any, CallTimeout);
        }
        catch (KafkaException)
        {
            // The reads that follow wait for the broker, and report it.
        }
    }

    public string NameOf(Topic topic) => Prefix + topic.Name;

    /// <summary>A topic partition as Kafka's client names it.</summary>
    public TopicPartition AddressOf(TopicPartitionId id) => new(NameOf(id.Topic), id.Partition);

    public IAdminClient Admin(bool isLongLived = false)
    {
        var builder = new AdminClientBuilder(_settings.ForAdmin(isLongLived))
            .SetLogHandler((_, message) => _monitor.NoteMessage(message))
            .SetErrorHandler((_, error) => _monitor.NoteError(error));
        return Build(builder.Build);
    }

    /// <summary>An idempotent producer that writes outside any transaction.</summary>
    public IProducer<byte[]?, byte[]?> Producer() => BuildProducer(_settings.ForProducer());

    public IProducer<byte[]?, byte[]?> Producer(string transactionalId, TimeSpan transactionTimeout) =>
        BuildProducer(_settings.ForTransactionalProducer(transactionalId, transactionTimeout));

    /// <summary>A consumer of committed records that is told its partitions and offsets, and joins no group.</summary>
    public IConsumer<byte[]?, byte[]?> Reader(TimeSpan fetchWait, Action<Dictionary<string, string>>? adjust = null)
    {
        var config = _settings.ForReader(fetchWait);
        adjust?.Invoke(config);
        return Build(NewConsumerBuilder(config).Build);
    }

    /// <summary>A consumer whose view of a partition's end includes the records of open transactions.</summary>
    public IConsumer<byte[]?, byte[]?> UncommittedReader() =>
        Reader(FetchWait.Short, config => config["isolation.level"] = "read_uncommitted");

    /// <summary>A member of a consumer group, under whichever protocol the settings choose.</summary>
    public IConsumer<byte[]?, byte[]?> Member(
        Action<ConsumerBuilder<byte[]?, byte[]?>> setHandlers,
        Dictionary<string, string>? overrides = null
    )
    {
        var builder = NewConsumerBuilder(_settings.ForGroupMember(overrides));
        setHandlers(builder);
        return Build(builder.Build);
    }

    /// <summary>Leaves the group, so that the others take over at once, and disposes of the member.</summary>
    public Task LeaveAsync(IConsumer<byte[]?, byte[]?> member) => Task.Run(() => Leave(member));

    /// <summary>Settings are first checked when a client is built from them.</summary>
    private static T Build<T>(Func<T> build)
    {
        try
        {
            return build();
        }
        catch (Exception e) when (e is ArgumentException or InvalidOperationException or FormatException)
        {
            throw new BadKafkaSettingException($"A kafka setting was refused: {e.Message}");
        }
    }

    private IProducer<byte[]?, byte[]?> BuildProducer(Dictionary<string, string> config)
    {
        var builder = new ProducerBuilder<byte[]?, byte[]?>(config)
            .SetLogHandler((_, message) => _monitor.NoteMessage(message))
            .SetErrorHandler((_, error) => _monitor.NoteError(error));
        return Build(builder.Build);
    }

    private ConsumerBuilder<byte[]?, byte[]?> NewConsumerBuilder(Dictionary<string, string> config) =>
        new ConsumerBuilder<byte[]?, byte[]?>(config)
            .SetLogHandler((_, message) => _monitor.NoteMessage(message))
            .SetErrorHandler((_, error) => _monitor.NoteError(error));

    private void Leave(IConsumer<byte[]?, byte[]?> member)
    {
        try
        {
            member.Close();
        }
        catch (KafkaException e)
        {
            Logger.ClientError(e.Message);
        }
        finally
        {
            member.Dispose();
        }
    }
}

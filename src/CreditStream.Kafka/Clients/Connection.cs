using Confluent.Kafka;

namespace CreditStream.Kafka;

/// <summary>Where the broker is and how to talk to it. Every Kafka client is built here.</summary>
internal sealed class Connection(
    string bootstrap,
    string prefix,
    IReadOnlyDictionary<string, string> passThrough,
    ILogger logger
)
{
    /// <summary>How long one blocking call may take before its caller gets a chance to stop or report.</summary>
    public static readonly TimeSpan CallTimeout = TimeSpan.FromSeconds(2);

    /// <summary>How long a stopping process waits for its clients to say goodbye to a broker that may be gone.</summary>
    public static readonly TimeSpan LeaveTimeout = TimeSpan.FromSeconds(4);

    /// <summary>Settings that the guarantees rest on.</summary>
    public static readonly string[] Reserved =
    [
        "bootstrap.servers",
        "metadata.broker.list",
        "enable.auto.commit",
        "isolation.level",
        "auto.offset.reset",
        "enable.partition.eof",
        "transactional.id",
        "enable.idempotence",
        "acks",
        "request.required.acks",
    ];

    /// <summary>A client's event thread wakes this often when there is no event, and its disposal takes up to as long.</summary>
    private const string EventPollKey = "dotnet.cancellation.delay.max.ms";
    private const string SeldomPollMs = "500";

    private long _disconnects;
    private long _lastErrorLogged;

    public string Bootstrap { get; } = bootstrap;

    public string Prefix { get; } = prefix;

    public ILogger Logger { get; } = logger;

    public string GroupId => passThrough.GetValueOrDefault("group.id") ?? Prefix + "engine";

    /// <summary>The user's own <c>transaction.timeout.ms</c>, if there is one.</summary>
    public TimeSpan? ChosenTransactionTimeout =>
        int.TryParse(passThrough.GetValueOrDefault("transaction.timeout.ms"), out var ms)
            ? TimeSpan.FromMilliseconds(ms)
            : null;

    public bool UsesConsumerProtocol =>
        "consumer".Equals(passThrough.GetValueOrDefault("group.protocol"), StringComparison.OrdinalIgnoreCase);

    /// <summary>The latest complaint from any client, which says more than a time-out does.</summary>
    public string? LastError { get; private set; }

    /// <summary>Rises whenever a client loses a broker.</summary>
    public long Disconnects => Interlocked.Read(ref _disconnects);

    public string NameOf(Topic topic) => Prefix + topic.Name;

    public IAdminClient Admin(bool isLongLived = false) =>
        Build(() =>
            new AdminClientBuilder(Configure(isLongLived ? new() { [EventPollKey] = SeldomPollMs } : []))
                .SetLogHandler((_, message) => OnLog(message))
                .SetErrorHandler((_, error) => OnError(error))
                .Build()
        );

    public IProducer<byte[]?, byte[]?> Producer(string? transactionalId = null, TimeSpan transactionTimeout = default)
    {
        var config = Configure(
            new()
            {
                ["linger.ms"] = "5",
                ["queue.buffering.max.kbytes"] = "65536",
                ["dotnet.producer.delivery.report.fields"] = "none",
            }
        );
        config["enable.idempotence"] = "true";
        if (transactionalId is not null)
        {
            // A failed delivery fails its transaction, so nothing is gained by a report for each record.
            (config["transactional.id"], config["dotnet.producer.enable.delivery.reports"]) = (
                transactionalId,
                "false"
            );
            config.TryAdd(EventPollKey, SeldomPollMs);
            config.TryAdd("transaction.timeout.ms", Milliseconds(transactionTimeout));

            // After librdkafka bootstraps again by itself, sending offsets can wait for ever on a broker that it has
            // discarded. The worker replaces a producer that has lost its brokers, which bootstraps just as well.
            config.TryAdd("metadata.recovery.strategy", "none");

            // Sending offsets ignores its own time-out and blocks for this long.
            config.TryAdd(
                "socket.timeout.ms",
                int.TryParse(config["transaction.timeout.ms"], out var ms) && ms < 4000
                    ? config["transaction.timeout.ms"]
                    : "4000"
            );
        }

        return Build(() =>
            new ProducerBuilder<byte[]?, byte[]?>(config)
                .SetLogHandler((_, message) => OnLog(message))
                .SetErrorHandler((_, error) => OnError(error))
                .Build()
        );
    }

    /// <summary>A consumer of committed records that is told its partitions and offsets, and joins no group.</summary>
    public IConsumer<byte[]?, byte[]?> Reader(TimeSpan fetchWait, Action<Dictionary<string, string>>? adjust = null)
    {
        var config = ConsumerConfig(fetchWait);
        config["enable.partition.eof"] = "true";
        config.Remove("group.protocol");
        config.Remove("group.remote.assignor");
        config.Remove("group.instance.id");
        adjust?.Invoke(config);
        return Build(() => ConsumerBuilder(config).Build());
    }

    /// <summary>A consumer whose view of a partition's end includes the records of open transactions.</summary>
    public IConsumer<byte[]?, byte[]?> UncommittedReader() =>
        Reader(FetchWait.Short, config => config["isolation.level"] = "read_uncommitted");

    /// <summary>A member of a consumer group, under whichever protocol the settings choose.</summary>
    public IConsumer<byte[]?, byte[]?> Member(
        Action<ConsumerBuilder<byte[]?, byte[]?>> handlers,
        Dictionary<string, string>? overrides = null
    )
    {
        var config = ConsumerConfig(FetchWait.Background);
        config["auto.offset.reset"] = "earliest";
        overrides?.ToList().ForEach(setting => config[setting.Key] = setting.Value);
        if (!UsesConsumerProtocol)
        {
            config.TryAdd("partition.assignment.strategy", "cooperative-sticky");
            config.TryAdd("session.timeout.ms", "10000");
            config.TryAdd("heartbeat.interval.ms", "1000");
        }

        var builder = ConsumerBuilder(config);
        handlers(builder);
        return Build(builder.Build);
    }

    /// <summary>Leaves the group, so that the others take over at once, and disposes of the member.</summary>
    public Task LeaveAsync(IConsumer<byte[]?, byte[]?> member) =>
        Task.Run(() =>
        {
            using var leaving = member;
            try
            {
                leaving.Close();
            }
            catch (KafkaException e)
            {
                Logger.ClientError(e.Message);
            }
        });

    /// <summary>A consumer that is assigned partitions before it has a connection finds their leaders only a second later.</summary>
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

    private static string Milliseconds(TimeSpan time) => FormattableString.Invariant($"{(long)time.TotalMilliseconds}");

    private Dictionary<string, string> ConsumerConfig(TimeSpan fetchWait)
    {
        // By default a client waits a second when its queue is full, which would dominate catching up.
        var config = Configure(
            new()
            {
                ["fetch.wait.max.ms"] = Milliseconds(fetchWait),
                ["fetch.queue.backoff.ms"] = "5",
                ["fetch.error.backoff.ms"] = "100",
                ["queued.max.messages.kbytes"] = "32768",
            }
        );

        // Each fetched record takes several hundred bytes of native memory, which the process then keeps.
        config.TryAdd("queued.min.messages", "30000");
        (config["group.id"], config["enable.auto.commit"], config["isolation.level"], config["auto.offset.reset"]) = (
            GroupId,
            "false",
            "read_committed",
            "error"
        );
        return config;
    }

    private ConsumerBuilder<byte[]?, byte[]?> ConsumerBuilder(Dictionary<string, string> config) =>
        new ConsumerBuilder<byte[]?, byte[]?>(config)
            .SetLogHandler((_, message) => OnLog(message))
            .SetErrorHandler((_, error) => OnError(error));

    private Dictionary<string, string> Configure(Dictionary<string, string> defaults)
    {
        (defaults["client.id"], defaults["reconnect.backoff.max.ms"], defaults["socket.nagle.disable"]) = (
            "creditstream",
            "1000",
            "true"
        );
        foreach (var (key, value) in passThrough)
        {
            defaults[key] = value;
        }

        defaults["bootstrap.servers"] = Bootstrap;
        return defaults;
    }

    // librdkafka raises its failures as errors too, and warns of each consumer setting that a producer is given.
    private void OnLog(LogMessage message) =>
        Logger.ClientMessage(
            message.Facility is "CONFWARN" or "FAIL" || message.Level > SyslogLevel.Warning
                ? LogLevel.Debug
                : LogLevel.Warning,
            message.Facility,
            message.Message
        );

    private void OnError(Error error)
    {
        Interlocked.Increment(ref _disconnects);
        if (error.Code == ErrorCode.Local_AllBrokersDown)
        {
            return;
        }

        // An outage makes every client complain several times a second.
        LastError = error.Reason;
        var (now, last) = (Environment.TickCount64, Interlocked.Read(ref _lastErrorLogged));
        if ((last == 0 || now - last > 10_000) && Interlocked.CompareExchange(ref _lastErrorLogged, now, last) == last)
        {
            Logger.ClientError(error.Reason);
        }
    }
}

/// <summary>librdkafka does not know a pass-through setting, or will not take its value.</summary>
internal sealed class BadKafkaSettingException(string message) : Exception(message);

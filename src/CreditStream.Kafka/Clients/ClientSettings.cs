using System.Globalization;

namespace CreditStream.Kafka.Clients;

/// <summary>The librdkafka settings of each kind of client.</summary>
/// <remarks>
/// They are made in three layers: this product's defaults, then the user's own, then those that the user may not
/// change. A setting that is added with <c>TryAdd</c> is a default too.
/// </remarks>
/// <param name="bootstrap">The brokers to ask first.</param>
/// <param name="prefix">What the topics' names start with, and by default the group's id.</param>
/// <param name="userSettings">The user's own settings, under librdkafka's names.</param>
internal sealed class ClientSettings(string bootstrap, string prefix, IReadOnlyDictionary<string, string> userSettings)
{
    /// <summary>The user may not give these, because the guarantees rest on them.</summary>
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

    private const string TransactionTimeoutKey = "transaction.timeout.ms";

    /// <summary>
    /// An idle client's event thread wakes this often, and disposing of the client takes up to as long.
    /// </summary>
    private const string EventPollKey = "dotnet.cancellation.delay.max.ms";

    /// <summary>For clients that live as long as a worker, where idle wake-ups cost more than a slower exit.</summary>
    private const string LongLivedEventPollMs = "500";

    /// <summary>Sending offsets ignores its own time-out, and blocks for as long as the socket's.</summary>
    private const int MaxSocketTimeoutMs = 4000;

    public string GroupId => userSettings.GetValueOrDefault("group.id") ?? prefix + "engine";

    /// <summary>The user's own <c>transaction.timeout.ms</c>, if there is one.</summary>
    public TimeSpan? ChosenTransactionTimeout
    {
        get
        {
            var text = userSettings.GetValueOrDefault(TransactionTimeoutKey);
            return int.TryParse(text, out var milliseconds) ? TimeSpan.FromMilliseconds(milliseconds) : null;
        }
    }

    private bool UsesConsumerProtocol =>
        "consumer".Equals(userSettings.GetValueOrDefault("group.protocol"), StringComparison.OrdinalIgnoreCase);

    public Dictionary<string, string> ForAdmin(bool isLongLived)
    {
        Dictionary<string, string> config = [];
        if (isLongLived)
        {
            config[EventPollKey] = LongLivedEventPollMs;
        }

        AddCommonSettings(config);
        return config;
    }

    public Dictionary<string, string> ForProducer()
    {
        Dictionary<string, string> config = new()
        {
            ["linger.ms"] = "5",
            ["queue.buffering.max.kbytes"] = "65536",
            ["dotnet.producer.delivery.report.fields"] = "none",
        };
        AddCommonSettings(config);
        config["enable.idempotence"] = "true";
        return config;
    }

    public Dictionary<string, string> ForTransactionalProducer(string transactionalId, TimeSpan transactionTimeout)
    {
        var config = ForProducer();
        config["transactional.id"] = transactionalId;

        // A failed delivery fails its transaction, so nothing is gained by a report for each record.
        config["dotnet.producer.enable.delivery.reports"] = "false";
        config.TryAdd(EventPollKey, LongLivedEventPollMs);
        config.TryAdd(TransactionTimeoutKey, Milliseconds(transactionTimeout));

        // After librdkafka bootstraps again by itself, sending offsets can wait for ever on a broker that it has
        // discarded. The worker replaces a producer that has lost its brokers, which bootstraps just as well.
        config.TryAdd("metadata.recovery.strategy", "none");
        config.TryAdd("socket.timeout.ms", SocketTimeoutWithin(config[TransactionTimeoutKey]));
        return config;
    }

    /// <summary>For a consumer that is told its partitions and offsets, and joins no group.</summary>
    public Dictionary<string, string> ForReader(TimeSpan fetchWait)
    {
        var config = ForConsumer(fetchWait);
        config["enable.partition.eof"] = "true";
        config.Remove("group.protocol");
        config.Remove("group.remote.assignor");
        config.Remove("group.instance.id");
        return config;
    }

    /// <param name="overrides">Settings that go before even the user's.</param>
    public Dictionary<string, string> ForGroupMember(Dictionary<string, string>? overrides)
    {
        var config = ForConsumer(FetchWait.Background);
        config["auto.offset.reset"] = "earliest";
        foreach (var (key, value) in overrides ?? [])
        {
            config[key] = value;
        }

        // Under the consumer protocol the broker decides these.
        if (!UsesConsumerProtocol)
        {
            config.TryAdd("partition.assignment.strategy", "cooperative-sticky");
            config.TryAdd("session.timeout.ms", "10000");
            config.TryAdd("heartbeat.interval.ms", "1000");
        }

        return config;
    }

    private static string Milliseconds(TimeSpan time) =>
        ((long)time.TotalMilliseconds).ToString(CultureInfo.InvariantCulture);

    private static string SocketTimeoutWithin(string transactionTimeoutMs)
    {
        var isShorter = int.TryParse(transactionTimeoutMs, out var milliseconds) && milliseconds < MaxSocketTimeoutMs;
        return isShorter ? transactionTimeoutMs : MaxSocketTimeoutMs.ToString(CultureInfo.InvariantCulture);
    }

    private Dictionary<string, string> ForConsumer(TimeSpan fetchWait)
    {
        Dictionary<string, string> config = new()
        {
            ["fetch.wait.max.ms"] = Milliseconds(fetchWait),

            // By default a client waits a second when its queue is full, which would dominate catching up.
            ["fetch.queue.backoff.ms"] = "5",
            ["fetch.error.backoff.ms"] = "100",
            ["queued.max.messages.kbytes"] = "32768",
        };
        AddCommonSettings(config);

        // Each fetched record takes several hundred bytes of native memory, which the process then keeps.
        config.TryAdd("queued.min.messages", "30000");
        config["group.id"] = GroupId;
        config["enable.auto.commit"] = "false";
        config["isolation.level"] = "read_committed";
        config["auto.offset.reset"] = "error";
        return config;
    }

    /// <summary>Adds the defaults of every client, and lays the user's settings over all that is there.</summary>
    private void AddCommonSettings(Dictionary<string, string> config)
    {
        config["client.id"] = "creditstream";
        config["reconnect.backoff.max.ms"] = "1000";
        config["socket.nagle.disable"] = "true";
        foreach (var (key, value) in userSettings)
        {
            config[key] = value;
        }

        config["bootstrap.servers"] = bootstrap;
    }
}

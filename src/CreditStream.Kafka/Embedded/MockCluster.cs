using System.Diagnostics;
using System.Reflection;
using System.Runtime.InteropServices;
using Confluent.Kafka;

namespace CreditStream.Kafka.Embedded;

/// <summary>librdkafka's mock cluster functions, which Confluent.Kafka ships but does not wrap.</summary>
internal static partial class MockCluster
{
    /// <summary>No file has this name. <see cref="Resolve"/> maps it to the library that is in use.</summary>
    private const string LibraryName = "creditstream-librdkafka";

    /// <summary>librdkafka's <c>RD_KAFKA_CONF_OK</c>.</summary>
    private const int ConfigAccepted = 0;

    /// <summary>librdkafka's <c>RD_KAFKA_PRODUCER</c>.</summary>
    private const int ProducerType = 0;

    static MockCluster() => NativeLibrary.SetDllImportResolver(typeof(MockCluster).Assembly, Resolve);

    /// <summary>A cluster lives inside a client. This one connects to nothing and logs nothing.</summary>
    /// <returns>The client, or zero if it could not be made.</returns>
    public static nint CreateHost()
    {
        var config = NewConfig();
        var outcome = SetConfig(config, "log_level", "0", error: nint.Zero, errorSize: 0);
        if (outcome != ConfigAccepted)
        {
            return nint.Zero;
        }

        return NewClient(ProducerType, config, error: nint.Zero, errorSize: 0);
    }

    [LibraryImport(LibraryName, EntryPoint = "rd_kafka_destroy")]
    public static partial void DestroyHost(nint client);

    [LibraryImport(LibraryName, EntryPoint = "rd_kafka_mock_cluster_new")]
    public static partial nint Create(nint client, int brokers);

    [LibraryImport(LibraryName, EntryPoint = "rd_kafka_mock_cluster_destroy")]
    public static partial void Destroy(nint cluster);

    [LibraryImport(LibraryName, EntryPoint = "rd_kafka_mock_cluster_bootstraps")]
    public static partial nint Bootstraps(nint cluster);

    [LibraryImport(LibraryName, EntryPoint = "rd_kafka_mock_topic_create", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int CreateTopic(nint cluster, string topic, int partitions, int replicationFactor);

    [LibraryImport(LibraryName, EntryPoint = "rd_kafka_mock_topic_delete", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int DeleteTopic(nint cluster, string topic);

    [LibraryImport(LibraryName, EntryPoint = "rd_kafka_mock_set_controller_id")]
    public static partial void SetController(nint cluster, int broker);

    [LibraryImport(LibraryName, EntryPoint = "rd_kafka_mock_set_apiversion")]
    public static partial int SetApiVersions(nint cluster, short apiKey, short lowest, short highest);

    [LibraryImport(LibraryName, EntryPoint = "rd_kafka_mock_start_request_tracking")]
    public static partial void StartTracking(nint cluster);

    [LibraryImport(LibraryName, EntryPoint = "rd_kafka_mock_stop_request_tracking")]
    public static partial void StopTracking(nint cluster);

    [LibraryImport(LibraryName, EntryPoint = "rd_kafka_mock_get_requests")]
    public static partial nint TrackedRequests(nint cluster, out nuint count);

    [LibraryImport(LibraryName, EntryPoint = "rd_kafka_mock_request_api_key")]
    public static partial short ApiKeyOf(nint request);

    [LibraryImport(LibraryName, EntryPoint = "rd_kafka_mock_request_destroy_array")]
    public static partial void DestroyRequests(nint requests, nuint count);

    [LibraryImport(
        LibraryName,
        EntryPoint = "rd_kafka_mock_partition_set_leader",
        StringMarshalling = StringMarshalling.Utf8
    )]
    public static partial int SetLeader(nint cluster, string topic, int partition, int broker);

    [LibraryImport(LibraryName, EntryPoint = "rd_kafka_mock_broker_set_down")]
    public static partial int SetDown(nint cluster, int broker);

    [LibraryImport(LibraryName, EntryPoint = "rd_kafka_mock_broker_set_up")]
    public static partial int SetUp(nint cluster, int broker);

    [LibraryImport(LibraryName, EntryPoint = "rd_kafka_mock_push_request_errors_array")]
    public static partial void PushRequestErrors(nint cluster, short apiKey, nuint count, int[] errors);

    [LibraryImport(LibraryName, EntryPoint = "rd_kafka_mock_clear_request_errors")]
    public static partial void ClearRequestErrors(nint cluster, short apiKey);

    [LibraryImport(LibraryName, EntryPoint = "rd_kafka_mock_group_initial_rebalance_delay_ms")]
    public static partial void SetInitialRebalanceDelay(nint cluster, int milliseconds);

    [LibraryImport(LibraryName, EntryPoint = "rd_kafka_mock_set_group_consumer_session_timeout_ms")]
    public static partial void SetSessionTimeout(nint cluster, int milliseconds);

    [LibraryImport(LibraryName, EntryPoint = "rd_kafka_mock_set_group_consumer_heartbeat_interval_ms")]
    public static partial void SetHeartbeatInterval(nint cluster, int milliseconds);

    [LibraryImport(LibraryName, EntryPoint = "rd_kafka_conf_new")]
    private static partial nint NewConfig();

    [LibraryImport(LibraryName, EntryPoint = "rd_kafka_conf_set", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetConfig(nint config, string name, string value, nint error, nuint errorSize);

    [LibraryImport(LibraryName, EntryPoint = "rd_kafka_new")]
    private static partial nint NewClient(int type, nint config, nint error, nuint errorSize);

    private static nint Resolve(string name, Assembly assembly, DllImportSearchPath? searchPath) =>
        name == LibraryName ? FindLibraryLoadedByConfluent() : nint.Zero;

    /// <summary>
    /// Confluent.Kafka picks one of several builds for Linux, and the default one needs libraries that Debian lacks.
    /// </summary>
    private static nint FindLibraryLoadedByConfluent()
    {
        // Asking for the version makes Confluent.Kafka load its choice.
        _ = Library.Version;
        using var process = Process.GetCurrentProcess();
        var loaded = process.Modules.Cast<ProcessModule>().FirstOrDefault(IsLibrdkafka);
        if (loaded is null)
        {
            return NativeLibrary.Load("librdkafka", typeof(Library).Assembly, searchPath: null);
        }

        return NativeLibrary.Load(loaded.FileName);
    }

    private static bool IsLibrdkafka(ProcessModule module) =>
        Path.GetFileNameWithoutExtension(module.FileName).EndsWith("librdkafka", StringComparison.Ordinal);
}

using CreditStream.Application.Monitoring;
using CreditStream.Application.Readers;
using CreditStream.Application.Workers;
using CreditStream.Kafka.Clients;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Prometheus;

namespace CreditStream.Testing;

internal static class Readers
{
    /// <summary>A reader of the outputs under the default prefix, with no registry.</summary>
    public static OutputReader For(string bootstrap, ILogger? logger = null)
    {
        logger ??= NullLogger.Instance;
        var connection = new Connection(bootstrap, "creditstream.", new Dictionary<string, string>(), logger);
        var health = new ReaderHealth("reader", null, Metrics.NewCustomRegistry(), logger);
        return new OutputReader(connection, null, health, new WorkerOptions().MaxAhead);
    }
}

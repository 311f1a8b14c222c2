using CreditStream.Dashboard;
using Microsoft.Extensions.Logging;
using Prometheus;

namespace CreditStream.Cli;

/// <summary>What <c>run</c> and <c>demo</c> both start: a worker and its web server.</summary>
internal sealed partial class Service : IDisposable
{
    private readonly WorkerHost _worker;
    private readonly WebServer _web;
    private readonly ILogger _logger;

    public Service(Invocation run, Connection connection)
    {
        var (settings, collectors) = (run.Settings, Metrics.NewCustomRegistry());
        DotNetStats.Register(collectors);
        (_logger, Registry) = (run.Logger, run.OpenRegistry());
        _worker = new WorkerHost(connection, Registry, settings.Worker with { Engine = settings.Model }, settings.InstanceId, collectors, settings.MaxIssuerSeries);
        string? Hidden(string? text) => text is null ? null : run.Secrets.Hide(text);
        _web = WebServer.Start(settings.Urls, new WebContent(collectors, () => Hidden(_worker.Health.WhyDead), () => Hidden(_worker.Health.WhyNotReady)), run.Log);
        Listening(_web.Url);
    }

    public string Url => _web.Url;

    public SchemaRegistry? Registry { get; }

    public void Run(CancellationToken stop)
    {
        _worker.Run(stop);
        var totals = _worker.Metrics.Totals;
        Stopped(totals.Total, totals.Of(Outcome.Rejected));
    }

    public void Dispose()
    {
        _web.Dispose();
        Registry?.Dispose();
    }

    [LoggerMessage(100, LogLevel.Information, "Serving HTTP at {Url}.")]
    private partial void Listening(string url);

    [LoggerMessage(101, LogLevel.Information, "Stopped after {Events} events, of which {Rejected} were rejected.")]
    private partial void Stopped(long events, long rejected);
}

using CreditStream.Dashboard;
using Microsoft.Extensions.Logging;
using Prometheus;

namespace CreditStream.Cli;

/// <summary>What <c>run</c> and <c>demo</c> both start: a worker, its web server and dashboard, the webhook's courier and the second opinions.</summary>
internal sealed partial class Service : IDisposable
{
    private readonly List<Action<CancellationToken>> _jobs = [];
    private readonly List<OutputReader> _readers = [];
    private readonly SchemaRegistry? _registry;
    private readonly Webhook? _webhook;
    private readonly WorkerHost _worker;
    private readonly WebServer _web;
    private readonly ILogger _logger;

    public Service(Invocation run, Connection connection, bool isSimulated = false)
    {
        var (settings, collectors) = (run.Settings, Metrics.NewCustomRegistry());
        DotNetStats.Register(collectors);
        (_logger, _registry) = (run.Logger, run.OpenRegistry());
        var engine = settings.Model with { Names = run.ReadIssuerNames() ?? IssuerNames.None };
        _worker = new WorkerHost(
            connection,
            _registry,
            settings.Worker with
            {
                Engine = engine,
            },
            settings.InstanceId,
            collectors,
            settings.MaxIssuerSeries
        );
        _jobs.Add(_worker.Run);
        OutputReader NewReader(string name)
        {
            var registry = run.OpenRegistry();
            var health = new ReaderHealth(name, registry, collectors, _logger);
            _readers.Add(new OutputReader(connection, registry, health, settings.Worker.MaxAhead));
            return _readers[^1];
        }

        ReaderHealth? boardReader = null;
        if (settings.Dashboard)
        {
            Board = new MarketBoard(isLive: true) { IsSimulated = isSimulated };
            var outputs = NewReader("dashboard");
            boardReader = outputs.Health;
            _jobs.Add(new BoardFeeder(Board, outputs).Run);
        }

        if (settings.WebhookUrl is { } url)
        {
            _webhook = new Webhook(new Uri(url), settings.WebhookToken);
            _jobs.Add(new WebhookPublisher(NewReader("webhook"), _webhook, collectors).Run);
        }

        if (settings.Panel.IsOn)
        {
            _jobs.Add(
                new ModelPublisher(NewReader("models"), settings.Panel, settings.Worker with { Engine = engine }).Run
            );
        }

        _web = run.Serve(
            new WebContent
            {
                Board = Board,
                Metrics = collectors,
                Health = _worker.Health,
                Readers = _readers.ConvertAll(reader => reader.Health),
                BoardReader = boardReader,
            }
        );
        Listening(_web.Url);
    }

    public string Url => _web.Url;

    public MarketBoard? Board { get; }

    public void Run(CancellationToken stop)
    {
        Crew.Run(stop, [.. _jobs]);
        var totals = _worker.Metrics.Totals;
        Stopped(totals.Total, totals.Of(Outcome.Rejected));
    }

    public void Dispose()
    {
        _web.Dispose();
        _webhook?.Dispose();
        _registry?.Dispose();
        _readers.ForEach(reader => reader.Dispose());
    }

    [LoggerMessage(100, LogLevel.Information, "Serving HTTP at {Url}.")]
    private partial void Listening(string url);

    [LoggerMessage(101, LogLevel.Information, "Stopped after {Events} events, of which {Rejected} were rejected.")]
    private partial void Stopped(long events, long rejected);
}

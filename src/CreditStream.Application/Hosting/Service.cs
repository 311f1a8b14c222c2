using CreditStream.Application.Monitoring;
using CreditStream.Application.Opinions;
using CreditStream.Application.Readers;
using CreditStream.Application.Storing;
using CreditStream.Application.Webhooks;
using CreditStream.Application.Workers;
using CreditStream.Dashboard.Web;
using CreditStream.History.Writing;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Schemas;
using Prometheus;

namespace CreditStream.Application.Hosting;

/// <summary>
/// A worker, its web server, and the readers of its outputs: the dashboard, the history store, the webhook and the
/// models.
/// </summary>
internal sealed class Service : IDisposable
{
    private readonly ServiceSettings _settings;
    private readonly Connection _connection;
    private readonly Func<SchemaRegistry?> _openRegistry;
    private readonly CollectorRegistry _collectors = Metrics.NewCustomRegistry();
    private readonly List<Action<CancellationToken>> _jobs = [];
    private readonly List<OutputReader> _readers = [];
    private readonly SchemaRegistry? _registry;
    private readonly Webhook? _webhook;
    private readonly WorkerHost _worker;
    private readonly WebServer _web;

    /// <param name="settings">What to run.</param>
    /// <param name="connection">The broker.</param>
    /// <param name="openRegistry">Opens a new client of the schema registry, or gives null if there is none.</param>
    /// <param name="serve">Starts the web server.</param>
    public Service(
        ServiceSettings settings,
        Connection connection,
        Func<SchemaRegistry?> openRegistry,
        Func<WebContent, WebServer> serve
    )
    {
        _settings = settings;
        _connection = connection;
        _openRegistry = openRegistry;
        DotNetStats.Register(_collectors);

        _registry = openRegistry();
        _worker = new WorkerHost(
            connection,
            _registry,
            settings.Worker,
            settings.InstanceId,
            _collectors,
            settings.MaxIssuerSeries
        );
        _jobs.Add(_worker.Run);
        _jobs.Add(NativeHeapTrimmer.Run);

        OutputReader? boardReader = null;
        if (settings.Board is { } board)
        {
            boardReader = AddReader("dashboard");
            _jobs.Add(new BoardFeeder(board, boardReader).Run);
        }

        if (settings.History is { } history)
        {
            AddHistory(history);
        }

        if (settings.WebhookUrl is { } url)
        {
            _webhook = new Webhook(url, settings.WebhookToken);
            _jobs.Add(new WebhookPublisher(AddReader("webhook"), _webhook, _collectors).Run);
        }

        if (settings.Opinions.IsOn)
        {
            _jobs.Add(new ModelPublisher(AddReader("models"), settings.Opinions, settings.Worker).Run);
        }

        _web = serve(DescribeContent(boardReader?.Health));
        connection.Logger.Listening(_web.Url);
    }

    public string Url => _web.Url;

    /// <summary>Runs until told to stop, or until the worker or one of the further jobs ends.</summary>
    public void Run(CancellationToken stop, params Action<CancellationToken>[] furtherJobs)
    {
        ServiceHost.Run([.. _jobs, .. furtherJobs], stop);
        var events = _worker.Metrics.Events;
        _connection.Logger.Stopped(events.Total, events.Rejected);
    }

    public void Dispose()
    {
        _web.Dispose();
        _webhook?.Dispose();
        _registry?.Dispose();
        _readers.ForEach(reader => reader.Dispose());
    }

    private void AddHistory(HistoryWriter history)
    {
        var names = _settings.Worker.Names;
        _jobs.Add(
            new HistoryFeeder(AddReader("history"), history, names, () => _worker.Health.IsBehind, _collectors).Run
        );
        if (_settings.Board is { Store: { } store } board)
        {
            _jobs.Add(new ContextFeeder(board, store).Run);
        }
    }

    private OutputReader AddReader(string name)
    {
        var registry = _openRegistry();
        var health = new ReaderHealth(name, registry, _collectors, _connection.Logger);
        var reader = new OutputReader(_connection, registry, health, _settings.Worker.MaxAhead)
        {
            Format = _settings.Worker.OutputFormat,
        };
        _readers.Add(reader);
        return reader;
    }

    private WebContent DescribeContent(ReaderHealth? boardReader) =>
        new()
        {
            Board = _settings.Board,
            Metrics = _collectors,
            WhyDead = () => _worker.Health.WhyDead,
            WhyNotReady = () => _worker.Health.WhyNotReady,
            BoardTrouble = () => boardReader?.Trouble,
            Readers = () => _readers.ConvertAll(reader => reader.Health.Status),
        };
}

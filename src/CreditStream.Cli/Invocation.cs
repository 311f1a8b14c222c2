using CreditStream.Application.Hosting;
using CreditStream.Cli.Commands;
using CreditStream.Cli.Settings;
using CreditStream.Cli.Terminal;
using CreditStream.Dashboard.Board;
using CreditStream.Dashboard.Web;
using CreditStream.Files;
using CreditStream.Files.Markets;
using CreditStream.Formats.Mappings;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Schemas;
using CreditStream.Kafka.Topics;

namespace CreditStream.Cli;

/// <summary>One run of a command: its arguments, settings, streams and log, and what its settings open.</summary>
internal sealed class Invocation : IDisposable
{
    private readonly ParseResult _parsed;

    public Invocation(ParseResult parsed, Shell shell, AppSettings settings, Secrets secrets)
    {
        _parsed = parsed;
        Shell = shell;
        Settings = settings;
        Secrets = secrets;

        // A service's log is read by a program, unless it goes to a terminal.
        var isService = parsed.CommandResult.Command.Name == RunCommand.Name;
        var logsAsJson = settings.LogAsJson ?? (isService && !shell.ErrorIsTerminal);
        Log = new StderrLog(shell.Error, settings.LogLevel, logsAsJson, secrets);
    }

    public Shell Shell { get; }

    public AppSettings Settings { get; }

    public Secrets Secrets { get; }

    public StderrLog Log { get; }

    public CancellationToken Stop => Shell.Stop;

    public T? Value<T>(Option<T> option) => _parsed.GetValue(option);

    public T RequiredValue<T>(Option<T> option) => _parsed.GetRequiredValue(option);

    public T RequiredValue<T>(Argument<T> argument) => _parsed.GetRequiredValue(argument);

    /// <summary>The connection to the broker that the settings name.</summary>
    public Connection Connect()
    {
        if (Settings.Bootstrap is null)
        {
            throw new UsageException("No broker is set. Give --bootstrap HOST:PORT, or the bootstrap setting.");
        }

        return ConnectTo(Settings.Bootstrap);
    }

    public Connection ConnectTo(string bootstrap) => new(bootstrap, Settings.TopicPrefix, Settings.Kafka, Log);

    public TopicSet DescribeTopics(Connection connection)
    {
        using var admin = new TopicAdmin(connection);
        return admin.Describe(Stop);
    }

    /// <returns>Null when the settings name no registry.</returns>
    public SchemaRegistry? OpenRegistry()
    {
        if (Settings.RegistryUrl is null)
        {
            return null;
        }

        return new SchemaRegistry(Settings.RegistryUrl, Settings.Registry, Log);
    }

    public MarketFolder OpenMarket(string directory) => new(directory, Settings.Files, ReadIssuerNames(), Stop);

    public WebServer StartWebServer(WebContent content)
    {
        var guardedContent = content with { Token = Settings.HttpToken, Hide = Secrets.Hide };
        return WebServer.Start(Settings.Urls, guardedContent, Log);
    }

    /// <summary>Starts the web server of a service, which is then ready to run.</summary>
    /// <param name="connection">The broker.</param>
    /// <param name="board">Null leaves out the dashboard.</param>
    /// <param name="history">Null keeps no history.</param>
    /// <param name="defaultNames">The names and groups to use if the settings give no file of them.</param>
    public Service OpenService(
        Connection connection,
        MarketBoard? board,
        HistoryStore? history,
        IssuerNames defaultNames
    )
    {
        var names = ReadIssuerNames() ?? defaultNames;
        var serviceSettings = new ServiceSettings
        {
            InstanceId = Settings.InstanceId,
            Worker = Settings.Worker with { Engine = Settings.Engine, Basis = Settings.Basis, Names = names },
            MaxIssuerSeries = Settings.MaxIssuerSeries,
            Board = board,
            History = history?.Writer,
            WebhookUrl = Settings.WebhookUrl is { } url ? new Uri(url) : null,
            WebhookToken = Settings.WebhookToken,
            Opinions = Settings.Opinions,
        };
        return new Service(serviceSettings, connection, OpenRegistry, StartWebServer);
    }

    /// <summary>Blocks until Ctrl-C or SIGTERM.</summary>
    public void WaitForStop() => Stop.WaitHandle.WaitOne();

    public void Dispose() => Log.Dispose();

    /// <returns>Null when the settings name no file.</returns>
    private IssuerNames? ReadIssuerNames()
    {
        if (Settings.IssuersFile is null)
        {
            return null;
        }

        return IssuerFile.Read(Settings.IssuersFile, Settings.Files, new Notes());
    }
}

using CreditStream.Dashboard;
using Microsoft.Extensions.Logging;

namespace CreditStream.Cli;

/// <summary>One run of a command: its arguments, settings, streams and log.</summary>
internal sealed class Invocation(ParseResult parsed, Shell shell, AppSettings settings, Secrets secrets) : IDisposable
{
    public ParseResult Parsed { get; } = parsed;

    public Shell Shell { get; } = shell;

    public AppSettings Settings { get; } = settings;

    public Secrets Secrets { get; } = secrets;

    public StderrLog Log { get; } =
        new(
            shell.Error,
            settings.LogLevel,
            settings.LogAsJson ?? (parsed.CommandResult.Command.Name == "run" && !shell.ErrorIsTerminal),
            secrets
        );

    public CancellationToken Stop => Shell.Stop;

    public ILogger Logger => Log;

    public T? Value<T>(Option<T> option) => Parsed.GetValue(option);

    public Connection Connect(string? bootstrap = null) =>
        new(
            bootstrap
                ?? Settings.Bootstrap
                ?? throw new UsageException("No broker is set. Give --bootstrap HOST:PORT, or the bootstrap setting."),
            Settings.TopicPrefix,
            Settings.Kafka,
            Logger
        );

    public SchemaRegistry? OpenRegistry() =>
        Settings.RegistryUrl is { } url ? new SchemaRegistry(url, Settings.Registry, Logger) : null;

    /// <summary>Null when the settings name no file.</summary>
    public IssuerNames? ReadIssuerNames() =>
        Settings.IssuersFile is { } path ? IssuerFile.Read(path, Settings.Files, new Notes()) : null;

    public MarketFolder OpenMarket(string directory) => new(directory, Settings.Files, ReadIssuerNames(), Stop);

    public WebServer Serve(WebContent content) =>
        WebServer.Start(Settings.Urls, content with { Token = Settings.HttpToken, Hide = Secrets.Hide }, Log);

    /// <summary>Starts the web server of a service, which is then ready to run.</summary>
    /// <param name="connection">The broker.</param>
    /// <param name="board">Null leaves out the dashboard.</param>
    public Service OpenService(Connection connection, MarketBoard? board)
    {
        var service = new ServiceSettings
        {
            InstanceId = Settings.InstanceId,
            Worker = Settings.Worker with { Engine = Settings.Model, Names = ReadIssuerNames() ?? IssuerNames.None },
            MaxIssuerSeries = Settings.MaxIssuerSeries,
            Board = board,
            WebhookUrl = Settings.WebhookUrl is { } url ? new Uri(url) : null,
            WebhookToken = Settings.WebhookToken,
            Opinions = Settings.Opinions,
        };
        return new Service(service, connection, OpenRegistry, Serve);
    }

    public TopicSet DescribeTopics(Connection connection)
    {
        using var admin = new TopicAdmin(connection);
        return admin.Describe(Stop);
    }

    public void Dispose() => Log.Dispose();
}

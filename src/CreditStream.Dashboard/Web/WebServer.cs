using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Prometheus;

namespace CreditStream.Dashboard;

/// <summary>What a web server shows, and to whom.</summary>
internal sealed record WebContent
{
    /// <summary>Null leaves out the dashboard and its API.</summary>
    public MarketBoard? Board { get; init; }

    public CollectorRegistry? Metrics { get; init; }

    public WorkerHealth? Health { get; init; }

    /// <summary>The readers of the outputs that this process runs.</summary>
    public IReadOnlyList<ReaderHealth> Readers { get; init; } = [];

    /// <summary>The one among them that fills the board.</summary>
    public ReaderHealth? BoardReader { get; init; }

    public string? Token { get; init; }

    /// <summary>Takes secrets out of text that describes a failure.</summary>
    public Func<string, string> Hide { get; init; } = text => text;
}

/// <summary>The process's HTTP server: the dashboard, its API, metrics and health.</summary>
internal sealed partial class WebServer : IDisposable
{
    public const string DefaultUrl = "http://127.0.0.1:5080";

    private readonly WebApplication _app;

    private WebServer(string urls, WebContent content, ILoggerProvider logs)
    {
        // The empty builder reads no environment variables or files, so nothing but the settings decides where it listens.
        var builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory }
        );
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel => kestrel.AddServerHeader = false)
            .UseUrls(urls.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));
        builder
            .Logging.AddProvider(logs)
            .AddFilter(
                (category, level) =>
                    level >= LogLevel.Warning && category != "Microsoft.Extensions.Hosting.Internal.Host"
            );
        builder
            .Services.AddRoutingCore()
            .AddSingleton<IHostLifetime, CallerLifetime>()
            .Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(1));
        _app = builder.Build();

        var gate = new AccessControl(content.Token);
        string? Hidden(string? problem) => problem is null ? null : content.Hide(problem);
        IResult Verdict(HttpContext http, string? problem, string well) =>
            problem is null
                ? Results.Text(well + "\n")
                : Results.Text(
                    (gate.Admits(http) ? Hidden(problem) : "not " + well) + "\n",
                    statusCode: StatusCodes.Status503ServiceUnavailable
                );

        _app.Use(gate.Guard);
        _app.MapGet("/healthz", (HttpContext http) => Verdict(http, content.Health?.WhyDead, "alive"));
        _app.MapGet("/readyz", (HttpContext http) => Verdict(http, content.Health?.WhyNotReady, "ready"));
        _app.MapGet("/readers", () => DescribeReaders(content));
        if (content.Metrics is { } metrics)
        {
            _app.MapMetrics("/metrics", metrics);
        }

        if (content.Board is { } board)
        {
            new BoardApi(board, () => Hidden(content.Health?.WhyNotReady ?? content.BoardReader?.Trouble)).Map(
                _app,
                _app.Lifetime.ApplicationStopping
            );
            PageFiles.Map(_app);
        }
    }

    public string Url => _app.Urls.First();

    /// <summary>With no address given it takes the default, or any free loopback port when that is in use.</summary>
    public static WebServer Start(string? urls, WebContent content, ILoggerProvider logs)
    {
        var server = new WebServer(urls ?? DefaultUrl, content, logs);
        try
        {
            server._app.Start();
        }
        catch (Exception e)
            when (e
                    is IOException
                        or InvalidOperationException
                        or FormatException
                        or ArgumentException
                        or System.Net.Sockets.SocketException
            )
        {
            ((IDisposable)server._app).Dispose();
            return urls is null
                ? Start("http://127.0.0.1:0", content, logs)
                : throw new IOException($"Cannot listen on {urls}: {e.InnerException?.Message ?? e.Message}", e);
        }

        if (content.Token is null && server._app.Urls.FirstOrDefault(url => !new Uri(url).IsLoopback) is { } open)
        {
            Unprotected(server._app.Logger, open);
        }

        return server;
    }

    public void Dispose()
    {
        _app.StopAsync().GetAwaiter().GetResult();
        ((IDisposable)_app).Dispose();
    }

    private static IResult DescribeReaders(WebContent content)
    {
        var readers = content.Readers.Select(reader => (reader.Name, reader.Trouble, reader.Skipped)).ToList();
        var lines = readers.Select(reader =>
            $"{reader.Name}: {reader.Trouble ?? "working"}; {reader.Skipped} skipped\n"
        );
        var status = readers.TrueForAll(reader => reader.Trouble is null)
            ? StatusCodes.Status200OK
            : StatusCodes.Status503ServiceUnavailable;
        return Results.Text(content.Hide(string.Concat(lines)), statusCode: status);
    }

    [LoggerMessage(200, LogLevel.Warning, "Anyone who can reach {Url} can read it. Set http.token to require a token.")]
    private static partial void Unprotected(ILogger logger, string url);

    /// <summary>Leaves signals to the command, which must commit before the process ends.</summary>
    private sealed class CallerLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}

using System.Net.Sockets;
using CreditStream.Dashboard.Api;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Prometheus;

namespace CreditStream.Dashboard.Web;

/// <summary>The process's HTTP server: the dashboard, its API, metrics and health.</summary>
internal sealed partial class WebServer : IDisposable
{
    public const string DefaultUrl = "http://127.0.0.1:5080";

    private const string AnyLoopbackPort = "http://127.0.0.1:0";

    /// <summary>The host logs a failure to start with its stack, and the caller reports it better.</summary>
    private const string HostLogCategory = "Microsoft.Extensions.Hosting.Internal.Host";

    private static readonly TimeSpan ShutdownTimeout = TimeSpan.FromSeconds(1);

    private readonly WebApplication _app;

    private WebServer(string urls, WebContent content, ILoggerProvider logs)
    {
        _app = Build(urls, logs);
        var access = new AccessControl(content.Token);
        _app.Use(access.Guard);
        new HealthRoutes(content, access).Map(_app);
        if (content.Metrics is { } metrics)
        {
            _app.MapMetrics("/metrics", metrics);
        }

        if (content.Board is { } board)
        {
            new BoardApi(board, () => TroubleOf(content)).Map(_app, _app.Lifetime.ApplicationStopping);
            new HistoryApi(board, content.Hide).Map(_app);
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
        catch (Exception e) when (IsAboutAddress(e))
        {
            ((IDisposable)server._app).Dispose();
            return urls is null
                ? Start(AnyLoopbackPort, content, logs)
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

    /// <summary>
    /// The empty builder reads no environment variables or files, so only the settings say where it listens.
    /// </summary>
    private static WebApplication Build(string urls, ILoggerProvider logs)
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore();
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.AddServerHeader = false);
        builder.WebHost.UseUrls(
            urls.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        );
        builder.Logging.AddProvider(logs);
        builder.Logging.AddFilter((category, level) => level >= LogLevel.Warning && category != HostLogCategory);
        builder.Services.AddRoutingCore();
        builder.Services.AddSingleton<IHostLifetime, CallerLifetime>();
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = ShutdownTimeout);
        return builder.Build();
    }

    private static string? TroubleOf(WebContent content) =>
        (content.WhyNotReady() ?? content.BoardTrouble()) is { } trouble ? content.Hide(trouble) : null;

    private static bool IsAboutAddress(Exception failure) =>
        failure is IOException or InvalidOperationException or FormatException or ArgumentException or SocketException;

    [LoggerMessage(200, LogLevel.Warning, "Anyone who can reach {Url} can read it. Set http.token to require a token.")]
    private static partial void Unprotected(ILogger logger, string url);
}

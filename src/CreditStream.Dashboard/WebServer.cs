using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Prometheus;

namespace CreditStream.Dashboard;

/// <summary>What a web server shows.</summary>
internal sealed record WebContent(CollectorRegistry Metrics, Func<string?> WhyDead, Func<string?> WhyNotReady);

/// <summary>The process's HTTP server: metrics and health.</summary>
internal sealed class WebServer : IDisposable
{
    public const string DefaultUrl = "http://127.0.0.1:5080";

    private readonly WebApplication _app;

    private WebServer(string urls, WebContent content, ILoggerProvider logs)
    {
        // The empty builder reads no environment variables or files, so nothing but the settings decides where it listens.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.AddServerHeader = false).UseUrls(urls.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));
        builder.Logging.AddProvider(logs).AddFilter((category, level) => level >= LogLevel.Warning && category != "Microsoft.Extensions.Hosting.Internal.Host");
        builder.Services.AddRoutingCore().AddSingleton<IHostLifetime, CallerLifetime>().Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(1));
        _app = builder.Build();
        _app.MapMetrics("/metrics", content.Metrics);
        _app.MapGet("/healthz", () => Verdict(content.WhyDead(), "alive"));
        _app.MapGet("/readyz", () => Verdict(content.WhyNotReady(), "ready"));
    }

    public string Url => _app.Urls.First();

    /// <summary>With no address given it takes the default, or any free loopback port when that is in use.</summary>
    public static WebServer Start(string? urls, WebContent content, ILoggerProvider logs)
    {
        var server = new WebServer(urls ?? DefaultUrl, content, logs);
        try
        {
            server._app.Start();
            return server;
        }
        catch (Exception e) when (e is IOException or InvalidOperationException or FormatException or ArgumentException or System.Net.Sockets.SocketException)
        {
            ((IDisposable)server._app).Dispose();
            return urls is null ? Start("http://127.0.0.1:0", content, logs) : throw new IOException($"Cannot listen on {urls}: {e.InnerException?.Message ?? e.Message}", e);
        }
    }

    public void Dispose()
    {
        _app.StopAsync().GetAwaiter().GetResult();
        ((IDisposable)_app).Dispose();
    }

    private static IResult Verdict(string? problem, string otherwise) =>
        Results.Text((problem ?? otherwise) + "\n", statusCode: problem is null ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable);

    /// <summary>Leaves signals to the command, which must commit before the process ends.</summary>
    private sealed class CallerLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}

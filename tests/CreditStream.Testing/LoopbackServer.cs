using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Hosting;

namespace CreditStream.Testing;

/// <summary>A web server on a free loopback port that can go down and come back on the same one.</summary>
internal sealed class LoopbackServer : IDisposable
{
    private readonly RequestDelegate _handle;
    private WebApplication? _app;

    public LoopbackServer(RequestDelegate handle)
    {
        _handle = handle;
        Up();
    }

    public string Url { get; private set; } = "http://127.0.0.1:0";

    public void Up()
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls(Url);
        _app = builder.Build();
        _app.Run(_handle);
        _app.Start();
        Url = _app.Urls.Single();
    }

    public void Down()
    {
        _app?.StopAsync(new CancellationToken(canceled: true)).GetAwaiter().GetResult();
        ((IDisposable)_app)?.Dispose();
        _app = null;
    }

    public void Dispose() => Down();
}

using CreditStream.Dashboard.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace CreditStream.Application.Hosting;

/// <summary>Runs blocking jobs as the hosted services of a Generic Host.</summary>
internal static class ServiceHost
{
    /// <summary>Runs until told to stop. When one job ends the others are stopped, and any failure is thrown.</summary>
    public static void Run(IEnumerable<Action<CancellationToken>> jobs, CancellationToken stop)
    {
        // The empty builder reads no environment variables or files, and logs nothing of its own.
        var builder = Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddSingleton<IHostLifetime, CallerLifetime>();
        builder.Services.Configure<HostOptions>(options =>
        {
            // Each job bounds its own stop, and a worker's last commit must not be cut short.
            options.ServicesStopConcurrently = true;
            options.ShutdownTimeout = Timeout.InfiniteTimeSpan;
        });
        foreach (var job in jobs)
        {
            builder.Services.AddSingleton<IHostedService>(services => new ThreadService(
                job,
                services.GetRequiredService<IHostApplicationLifetime>()
            ));
        }

        using var host = builder.Build();
        var threads = host.Services.GetServices<IHostedService>().OfType<ThreadService>().ToList();
        host.Start();
        host.WaitForShutdownAsync(stop).GetAwaiter().GetResult();
        threads.ForEach(thread => thread.ThrowIfFailed());
    }
}

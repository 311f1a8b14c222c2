using System.Runtime.ExceptionServices;
using Microsoft.Extensions.Hosting;

namespace CreditStream.Application.Hosting;

/// <summary>
/// A hosted service that runs a blocking job on a thread of its own, and stops the host when it ends.
/// </summary>
internal sealed class ThreadService(Action<CancellationToken> job, IHostApplicationLifetime host) : IHostedService
{
    private Task _running = Task.CompletedTask;
    private ExceptionDispatchInfo? _failure;

    public Task StartAsync(CancellationToken cancellationToken)
    {
        _running = Task.Factory.StartNew(
            Run,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => _running;

    public void ThrowIfFailed() => _failure?.Throw();

    private void Run()
    {
        var stop = host.ApplicationStopping;
        try
        {
            job(stop);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // Being stopped is how a job ends.
        }
        catch (Exception e)
        {
            _failure = ExceptionDispatchInfo.Capture(e);
        }

        // A host that is stopped while it is starting throws, which would hide the job's own failure.
        host.ApplicationStarted.WaitHandle.WaitOne();
        host.StopApplication();
    }
}

using Microsoft.Extensions.Hosting;

namespace CreditStream.Dashboard.Web;

/// <summary>
/// Makes a host leave signals to the command that started it, which must commit before the process ends.
/// </summary>
internal sealed class CallerLifetime : IHostLifetime
{
    public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}

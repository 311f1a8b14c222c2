using System.Buffers;

namespace CreditStream.Dashboard;

/// <summary>
/// Server-sent events. A client is sent what changed since its last update, so nothing queues for it, and one
/// that does not take an update in time is dropped. A browser then reconnects and starts afresh.
/// </summary>
internal sealed class EventStream(Func<long, (byte[] Json, long Version)> update, CancellationToken stopping)
{
    public const int MaxClients = 100;

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private int _clients;

    public async Task Serve(HttpContext http)
    {
        using var gone = CancellationTokenSource.CreateLinkedTokenSource(http.RequestAborted, stopping);
        try
        {
            if (Interlocked.Increment(ref _clients) > MaxClients)
            {
                await Results
                    .Problem(
                        $"There are already {MaxClients} clients.",
                        statusCode: StatusCodes.Status503ServiceUnavailable
                    )
                    .ExecuteAsync(http);
                return;
            }

            http.Response.ContentType = "text/event-stream";
            http.Response.Headers["X-Accel-Buffering"] = "no";
            for (var version = -1L; ; await Task.Delay(Interval, gone.Token))
            {
                (var json, version) = update(version);
                http.Response.BodyWriter.Write("event: update\ndata: "u8);
                http.Response.BodyWriter.Write(json);
                http.Response.BodyWriter.Write("\n\n"u8);
                gone.CancelAfter(Patience);
                await http.Response.BodyWriter.FlushAsync(gone.Token);
                gone.CancelAfter(Timeout.Infinite);
            }
        }
        catch (OperationCanceledException)
        {
            http.Abort();
        }
        finally
        {
            Interlocked.Decrement(ref _clients);
        }
    }
}

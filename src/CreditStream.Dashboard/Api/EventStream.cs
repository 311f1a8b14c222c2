using System.Buffers;
using System.IO.Pipelines;
using CreditStream.Formats.Batches;

namespace CreditStream.Dashboard.Api;

/// <summary>
/// Server-sent events. A client is sent what changed since its last update, so nothing queues for it, and one
/// that does not take an update in time is dropped. A browser then reconnects and starts afresh.
/// </summary>
/// <param name="updateSince">Gives the changes since a version of the board, or the whole board for null.</param>
/// <param name="stopping">Ends every stream when the server stops.</param>
internal sealed class EventStream(Func<long?, BoardUpdate> updateSince, CancellationToken stopping)
{
    /// <summary>Each client's update is written under the board's lock, so their number is bounded.</summary>
    private const int MaxClients = 100;

    private static readonly TimeSpan UpdateInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan SendTimeout = TimeSpan.FromSeconds(5);

    private int _clientCount;

    public async Task Serve(HttpContext http)
    {
        var clientCount = Interlocked.Increment(ref _clientCount);
        try
        {
            if (clientCount > MaxClients)
            {
                await Refuse(http);
                return;
            }

            await SendUpdates(http);
        }
        catch (OperationCanceledException)
        {
            // The client has left or is too slow, or the server is stopping.
            http.Abort();
        }
        finally
        {
            Interlocked.Decrement(ref _clientCount);
        }
    }

    private static Task Refuse(HttpContext http)
    {
        var detail = $"There are already {MaxClients} clients.";
        return Results.Problem(detail, statusCode: StatusCodes.Status503ServiceUnavailable).ExecuteAsync(http);
    }

    /// <summary>Ends only by throwing <see cref="OperationCanceledException"/>.</summary>
    private async Task SendUpdates(HttpContext http)
    {
        using var cancellation = CancellationTokenSource.CreateLinkedTokenSource(http.RequestAborted, stopping);
        http.Response.ContentType = "text/event-stream";

        // Without this header, nginx holds events back until its buffer is full.
        http.Response.Headers["X-Accel-Buffering"] = "no";

        var body = http.Response.BodyWriter;
        long? clientVersion = null;
        while (true)
        {
            var update = updateSince(clientVersion);
            WriteEvent(body, update.Json);
            clientVersion = update.Version;

            cancellation.CancelAfter(SendTimeout);
            await body.FlushAsync(cancellation.Token);
            cancellation.CancelAfter(Timeout.Infinite);

            await Task.Delay(UpdateInterval, cancellation.Token);
        }
    }

    private static void WriteEvent(PipeWriter body, byte[] json)
    {
        body.Write("event: update\ndata: "u8);
        body.Write(json);
        body.Write("\n\n"u8);
    }
}

namespace CreditStream.Application.Storing;

/// <summary>Makes background work leave the processors to a worker that is behind its inputs.</summary>
/// <remarks>The work still gets a short turn now and then, so it cannot be starved for good.</remarks>
internal sealed class BacklogCourtesy(Func<bool> isWorkerBehind)
{
    private const int MaxWaitMs = 20_000;
    private const int TurnMs = 1000;
    private const int PollMs = 100;

    private long _turnEndsAt;

    public void GiveWay(CancellationToken stop)
    {
        if (!isWorkerBehind() || Environment.TickCount64 < _turnEndsAt)
        {
            return;
        }

        var waitEndsAt = Environment.TickCount64 + MaxWaitMs;
        while (isWorkerBehind() && !stop.IsCancellationRequested)
        {
            if (Environment.TickCount64 >= waitEndsAt)
            {
                _turnEndsAt = Environment.TickCount64 + TurnMs;
                return;
            }

            stop.WaitHandle.WaitOne(PollMs);
        }
    }
}

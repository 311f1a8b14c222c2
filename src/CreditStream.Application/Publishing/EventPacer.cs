using System.Diagnostics;

namespace CreditStream.Application.Publishing;

/// <summary>Holds recorded events back, so that their times pass at a multiple of the clock's speed.</summary>
/// <param name="speed">The seconds of event time that pass in one second.</param>
internal sealed class EventPacer(double speed)
{
    /// <summary>A thread cannot wait for less than this.</summary>
    private const double ShortestWaitMs = 1;

    private DateTime? _firstEventTime;
    private long _startTimestamp;

    /// <summary>Makes an event time stand for the present moment. Only the first call has an effect.</summary>
    public void StartAt(DateTime eventTime)
    {
        if (_firstEventTime is null)
        {
            _firstEventTime = eventTime;
            _startTimestamp = Stopwatch.GetTimestamp();
        }
    }

    /// <summary>Blocks until an event is due, or until a stop. Before the start, every event is due at once.</summary>
    public void WaitUntilDue(DateTime eventTime, CancellationToken stop)
    {
        if (_firstEventTime is not { } firstEventTime)
        {
            return;
        }

        var dueAfterMs = (eventTime - firstEventTime).TotalMilliseconds / speed;
        var elapsedMs = Stopwatch.GetElapsedTime(_startTimestamp).TotalMilliseconds;
        var waitMs = dueAfterMs - elapsedMs;
        if (waitMs >= ShortestWaitMs)
        {
            stop.WaitHandle.WaitOne((int)Math.Min(waitMs, int.MaxValue));
        }
    }
}

using System.Diagnostics;

namespace CreditStream.Application.Storing;

/// <summary>Spaces out the refreshes of the store's context, so that a large book spends little time on them.</summary>
internal sealed class RefreshSchedule
{
    /// <summary>The pause after a refresh is this many times as long as it took.</summary>
    private const int PausePerWork = 10;

    private static readonly TimeSpan MaxPause = TimeSpan.FromMinutes(5);

    /// <summary>An earlier process may have ended with a refresh still due.</summary>
    private bool _hasChanged = true;

    private long _endedAt;
    private TimeSpan _pause;

    public void NoteChange() => _hasChanged = true;

    public void RunIfDue(Action refresh)
    {
        if (!_hasChanged || Stopwatch.GetElapsedTime(_endedAt) < _pause)
        {
            return;
        }

        var startedAt = Stopwatch.GetTimestamp();
        refresh();
        _hasChanged = false;
        _endedAt = Stopwatch.GetTimestamp();

        var pause = PausePerWork * Stopwatch.GetElapsedTime(startedAt, _endedAt);
        _pause = pause < MaxPause ? pause : MaxPause;
    }
}

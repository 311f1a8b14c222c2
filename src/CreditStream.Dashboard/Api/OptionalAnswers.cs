using CreditStream.History.Databases;

namespace CreditStream.Dashboard.Api;

/// <summary>
/// Asks the history store for what a page can do without, so that a database that hangs freezes no page.
/// </summary>
internal sealed class OptionalAnswers
{
    private const int WaitMs = 5000;

    /// <summary>A store that did not answer in time is left alone for this long.</summary>
    private const int RestMs = 30_000;

    private long _restsUntil;

    public List<T> OrNone<T>(Func<List<T>?> ask)
    {
        if (Environment.TickCount64 < Volatile.Read(ref _restsUntil))
        {
            return [];
        }

        var answer = Task.Run(ask);
        if (Task.WaitAny([answer], WaitMs) < 0)
        {
            Volatile.Write(ref _restsUntil, Environment.TickCount64 + RestMs);
            return [];
        }

        return answer.Exception?.InnerException is HistoryException ? [] : answer.GetAwaiter().GetResult() ?? [];
    }
}

using CreditStream.Dashboard.Board;
using CreditStream.History.Reading;

namespace CreditStream.Application.Readers;

/// <summary>Copies each issuer's context from the history store to the dashboard's board, every few seconds.</summary>
internal sealed class ContextFeeder(MarketBoard board, HistoryReader history)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(3);

    /// <summary>Returns as soon as it is asked to stop, even while the database does not answer.</summary>
    public void Run(CancellationToken stop)
    {
        while (!stop.WaitHandle.WaitOne(Interval))
        {
            Task.Run(Copy, CancellationToken.None).Wait(stop);
        }
    }

    private void Copy()
    {
        try
        {
            history.ForEachContext(board.Add);
        }
        catch (Exception)
        {
            // Nothing here may stop the worker. The board keeps what it has, and the store's feeder reports an outage.
        }
    }
}

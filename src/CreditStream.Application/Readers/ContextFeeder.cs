using CreditStream.Dashboard.Board;
using CreditStream.History.Databases;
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
            history.Contexts().ForEach(board.Add);
        }
        catch (Exception e) when (e is HistoryException or FormatException or InvalidCastException)
        {
            // The board keeps what it has. The store's own feeder reports the failure.
        }
    }
}

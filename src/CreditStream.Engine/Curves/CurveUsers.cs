using CreditStream.Engine.Issuers;

namespace CreditStream.Engine.Curves;

/// <summary>The issuers that are evaluated with a curve of one history, to find those that it leaves behind.</summary>
/// <remarks>
/// Each is queued under its as-of time. A tick does not update that, so an issuer at the front may have moved on, and
/// is then queued again.
/// </remarks>
internal sealed class CurveUsers(CurveHistory history)
{
    private readonly PriorityQueue<IssuerState, DateTime> _queue = new();

    public void Add(IssuerState issuer) => _queue.Enqueue(issuer, issuer.AsOf);

    /// <summary>Takes out the issuers whose as-of time is earlier than every curve in the history.</summary>
    public IEnumerable<IssuerState> TakeLeftBehind()
    {
        var oldestKept = history.Oldest?.Time;
        while (_queue.TryPeek(out var issuer, out var queuedAsOf) && queuedAsOf < oldestKept)
        {
            _queue.Dequeue();
            var wasRemoved = issuer.Market.Issuers.Find(issuer.Id) != issuer;
            if (wasRemoved)
            {
                continue;
            }

            if (issuer.AsOf < oldestKept)
            {
                yield return issuer;
            }
            else
            {
                Add(issuer);
            }
        }
    }
}

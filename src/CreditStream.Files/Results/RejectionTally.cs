namespace CreditStream.Files.Results;

/// <summary>Rejections counted by reason, with the first of each as an example.</summary>
internal sealed class RejectionTally
{
    private readonly SortedDictionary<RejectionReason, (long Count, Rejection First)> _byReason = [];

    public long Total { get; private set; }

    public IEnumerable<(long Count, Rejection First)> ByReason => _byReason.Values;

    public void Add(Rejection rejection)
    {
        Total++;
        var reason = rejection.Problem.Reason;
        if (_byReason.TryGetValue(reason, out var soFar))
        {
            _byReason[reason] = (soFar.Count + 1, soFar.First);
        }
        else
        {
            _byReason[reason] = (1, rejection);
        }
    }
}

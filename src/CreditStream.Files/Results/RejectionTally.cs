namespace CreditStream.Files;

/// <summary>Rejections counted by reason, with the first of each as an example.</summary>
internal sealed class RejectionTally
{
    private readonly SortedDictionary<RejectionReason, (long Count, Rejection First)> _byReason = [];

    public long Total { get; private set; }

    public IEnumerable<(long Count, Rejection First)> ByReason => _byReason.Values;

    public void Add(Rejection rejection)
    {
        Total++;
        var (count, first) = _byReason.GetValueOrDefault(rejection.Problem.Reason, (0, rejection));
        _byReason[rejection.Problem.Reason] = (count + 1, first);
    }
}

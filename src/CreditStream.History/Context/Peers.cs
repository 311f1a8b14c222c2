namespace CreditStream.History.Context;

/// <summary>Compares each issuer with the median of the others in its first group that is large enough.</summary>
internal static class Peers
{
    /// <summary>The median of fewer is little more than one other issuer's spread.</summary>
    private const int MinPeers = 3;

    /// <summary>
    /// Only issuers whose last close is this near the market's newest are compared, or count as peers.
    /// </summary>
    private const int MaxAgeDays = 7;

    public static List<IssuerContext> Compare(
        IReadOnlyCollection<IssuerContext> issuers,
        Func<IssuerKey, string[]> groupsOf
    )
    {
        // One close with a mistyped year must not make every other issuer look old.
        var tomorrow = DateOnly.FromDateTime(DateTime.UtcNow).DayNumber + 1;
        var days = issuers.Select(issuer => issuer.Latest.Date.DayNumber).Where(day => day <= tomorrow);
        var oldestDay = days.DefaultIfEmpty().Max() - MaxAgeDays;
        bool IsCurrent(IssuerContext issuer) => issuer.Latest.Date.DayNumber >= oldestDay;

        var spreadsOfGroup = issuers
            .Where(IsCurrent)
            .SelectMany(issuer => groupsOf(issuer.Issuer), (issuer, group) => (Group: group, issuer.Latest.Bp))
            .GroupBy(member => member.Group, member => member.Bp)
            .ToDictionary(group => group.Key, group => group.Order().ToArray());
        return [.. issuers.Select(WithPeers)];

        IssuerContext WithPeers(IssuerContext issuer)
        {
            var candidates = IsCurrent(issuer) ? groupsOf(issuer.Issuer) : [];
            var group = candidates.FirstOrDefault(each => spreadsOfGroup[each].Length > MinPeers);
            double? medianBp = group is null ? null : MedianWithout(issuer.Latest.Bp, spreadsOfGroup[group]);
            return issuer with { PeerGroup = group, PeerDistanceBp = issuer.Latest.Bp - medianBp };
        }
    }

    private static double MedianWithout(double own, double[] sorted)
    {
        var ownIndex = Array.BinarySearch(sorted, own);
        double Other(int index) => sorted[index < ownIndex ? index : index + 1];

        var others = sorted.Length - 1;
        return (Other((others - 1) / 2) + Other(others / 2)) / 2;
    }
}

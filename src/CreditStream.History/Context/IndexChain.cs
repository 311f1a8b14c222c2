using System.Runtime.InteropServices;

namespace CreditStream.History.Context;

/// <summary>Works out every group's liquidity index from closes, a day at a time.</summary>
/// <remarks>
/// An index starts at its members' mean non-default spread. After that it moves each day by the mean of their own
/// changes, so the level of one that comes or goes never enters it.
/// </remarks>
/// <param name="groupsOf">An issuer's groups.</param>
/// <param name="levelsBp">Each group's index before <paramref name="firstDate"/>. It is updated.</param>
/// <param name="firstDate">The first day to work out. Earlier closes only give the members' previous values.</param>
internal sealed class IndexChain(
    Func<IssuerKey, string[]> groupsOf,
    Dictionary<string, double> levelsBp,
    DateOnly firstDate
)
{
    /// <summary>After a longer silence an issuer joins anew. This lets monthly data be chained.</summary>
    public const int MaxGapDays = 45;

    /// <summary>A member with no close counts as unchanged for this long, as it is on its own holidays.</summary>
    private const int CarryDays = 7;

    private readonly Dictionary<IssuerKey, Member> _members = [];
    private readonly List<IndexPoint> _points = [];
    private DateOnly _today;

    /// <summary>The issuers that have a close on the first day or later.</summary>
    public IEnumerable<IssuerKey> Changed =>
        _members.Where(each => each.Value.Last.Date >= firstDate).Select(each => each.Key);

    /// <summary>Closes must come in order of date.</summary>
    public void Add(IssuerKey issuer, Close close)
    {
        if (close.Date > _today)
        {
            EndDay();
            _today = close.Date;
        }

        ref var member = ref CollectionsMarshal.GetValueRefOrAddDefault(_members, issuer, out var isKnown);
        member ??= new Member(groupsOf(issuer));
        var isChained = isKnown && close.Date.DayNumber - member.Last.Date.DayNumber <= MaxGapDays;
        member.ChangeBp = isChained ? close.Bp - member.Last.Bp : null;
        member.Last = close;
    }

    public List<IndexPoint> Finish()
    {
        EndDay();
        return _points;
    }

    private void EndDay()
    {
        if (_today < firstDate)
        {
            return;
        }

        Dictionary<string, DayTotals> totals = [];
        foreach (var member in _members.Values.Where(each => _today.DayNumber - each.Last.Date.DayNumber <= CarryDays))
        {
            foreach (var group in member.Groups)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(totals, group, out _).Add(member, _today);
            }
        }

        foreach (var (group, day) in totals.Where(each => each.Value.HasClose))
        {
            var meanBp = day.SpreadsBp / day.Members;
            var changeBp = day.ChainedMembers == 0 ? 0 : day.ChangesBp / day.ChainedMembers;
            levelsBp[group] = levelsBp.TryGetValue(group, out var levelBp) ? levelBp + changeBp : meanBp;
            _points.Add(new IndexPoint(group, _today, day.Members, levelsBp[group], meanBp));
        }
    }

    private sealed class Member(string[] groups)
    {
        public string[] Groups { get; } = groups;

        public Close Last { get; set; }

        /// <summary>The change at its last close, or null if it joined then.</summary>
        public double? ChangeBp { get; set; }
    }

    private struct DayTotals
    {
        public bool HasClose;
        public int Members;
        public double SpreadsBp;
        public int ChainedMembers;
        public double ChangesBp;

        public void Add(Member member, DateOnly today)
        {
            var hasClosed = member.Last.Date == today;
            HasClose |= hasClosed;
            Members++;
            SpreadsBp += member.Last.Bp;
            if ((hasClosed ? member.ChangeBp : 0) is { } changeBp)
            {
                ChainedMembers++;
                ChangesBp += changeBp;
            }
        }
    }
}

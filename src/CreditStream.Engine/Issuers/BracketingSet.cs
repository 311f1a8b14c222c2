using System.Runtime.InteropServices;

namespace CreditStream.Engine;

/// <summary>The bonds that stand for an issuer at five years, and the line through their spreads.</summary>
/// <remarks>
/// The least-squares value at the horizon is a weighted sum of the spreads, with weights that depend on the
/// remaining lives alone. They are worked out when the set is chosen, which leaves a tick one short loop.
/// </remarks>
internal sealed class BracketingSet
{
    public const double HorizonYears = 5;
    public const int MinLifeYears = 1;
    public const int MaxLifeYears = 10;

    public MemberTable Table = new();

    private readonly List<Member> _members = [];
    private DateTime _validUntil;

    public ReadOnlySpan<Member> Members => CollectionsMarshal.AsSpan(_members);

    public BracketMethod Method { get; private set; }

    /// <summary>Why the set is empty, if it is.</summary>
    public Gaps Gaps { get; private set; }

    /// <summary>Whether an earlier quote stands in for any member's held one. Holding or releasing a quote invalidates the set.</summary>
    public bool AnyHeld { get; private set; }

    public DateTime NewestQuote { get; private set; }

    /// <summary>While the table has the offsets, the <see cref="BondState.BaselineSeenAt"/> of every member.</summary>
    public long? OffsetsSeenAt { get; set; }

    public void Invalidate() => _validUntil = default;

    /// <summary>Chooses the set again if it was invalidated, the date has changed, or a member's quote may have gone stale.</summary>
    public void Refresh(List<BondState> bonds, DateTime asOf, EngineSettings settings)
    {
        if (asOf >= _validUntil)
        {
            Choose(bonds, asOf, settings);
        }
    }

    /// <summary>Takes in a bond's new quote, when that leaves the choice of bonds as it is.</summary>
    public void Update(BondState bond)
    {
        if (bond.MemberIndex >= 0)
        {
            ref readonly var mark = ref bond.Good;
            Table.Update(bond.MemberIndex, mark);
            NewestQuote = mark.Time > NewestQuote ? mark.Time : NewestQuote;
        }
    }

    /// <summary>Copies the members' baseline offsets into the table, where they live until <see cref="ReturnOffsets"/>.</summary>
    public void BorrowOffsets(long seenAt)
    {
        foreach (var member in Members)
        {
            Table.OffsetBp(member.Bond.MemberIndex) = member.Bond.BaselineOffsetBp;
        }

        OffsetsSeenAt = seenAt;
    }

    public void ReturnOffsets()
    {
        if (OffsetsSeenAt is { } seenAt)
        {
            OffsetsSeenAt = null;
            foreach (var member in Members)
            {
                (member.Bond.BaselineOffsetBp, member.Bond.BaselineSeenAt) = (
                    Table.OffsetBp(member.Bond.MemberIndex),
                    seenAt
                );
            }
        }
    }

    private static BondRole Screen(BondState bond, double life, DateTime asOf, EngineSettings settings) =>
        !bond.IsEligible ? BondRole.Ineligible
        : life < MinLifeYears ? BondRole.TooShort
        : life >= MaxLifeYears ? BondRole.TooLong
        : !bond.Good.Exists ? BondRole.NoQuote
        : asOf - bond.Good.Time > settings.MaxBondAge ? BondRole.Stale
        : !bond.Good.IsStruck
        || (double.IsNaN(bond.Good.SwapSpreadBp) && settings.Counterparty != CounterpartyAdjustment.Off)
            ? BondRole.NoCurve
        : BondRole.Used;

    // The bonds come in order of id, so keeping the first of two equals keeps the lowest id.
    private void Choose(List<BondState> bonds, DateTime asOf, EngineSettings settings)
    {
        var date = DateOnly.FromDateTime(asOf);
        ReturnOffsets();
        _members.ForEach(member => member.Bond.MemberIndex = -1);
        _members.Clear();
        _validUntil = asOf.Date.AddDays(1);
        var gaps = Gaps.None;
        foreach (var bond in bonds)
        {
            var life = date.YearsUntil(bond.Bond.Terms.Maturity);
            bond.Role = Screen(bond, life, asOf, settings);
            gaps |= bond.Role switch
            {
                BondRole.NoCurve => Gaps.NoCurve,
                BondRole.Stale => Gaps.StaleBonds,
                BondRole.NoQuote => Gaps.NoBondQuote,
                _ => Gaps.None,
            };
            if (bond.Role == BondRole.Used)
            {
                var staleFrom = bond.Good.Time + settings.MaxBondAge + TimeSpan.FromTicks(1);
                _validUntil = staleFrom < _validUntil ? staleFrom : _validUntil;
                Admit(new Member(bond, life), settings.KeepAllBonds);
            }
        }

        Gaps =
            _members.Count > 0 ? Gaps.None
            : gaps == Gaps.None ? Gaps.NoEligibleBond
            : gaps == Gaps.NoBondQuote ? gaps
            : gaps & ~Gaps.NoBondQuote;
        var brackets =
            _members.Exists(m => m.LifeYears < HorizonYears) && _members.Exists(m => m.LifeYears >= HorizonYears);
        Method = brackets ? BracketMethod.Regression : BracketMethod.Nearest;
        if (brackets)
        {
            WeighByLeastSquares();
        }
        else if (_members.Count > 0)
        {
            KeepNearest();
        }

        Table.Load(Members);
        (AnyHeld, NewestQuote) = (false, default);
        for (var i = 0; i < _members.Count; i++)
        {
            var bond = _members[i].Bond;
            (bond.MemberIndex, AnyHeld, NewestQuote) = (
                i,
                AnyHeld || bond.IsHeld,
                bond.Good.Time > NewestQuote ? bond.Good.Time : NewestQuote
            );
        }
    }

    private void Admit(Member candidate, bool keepAll)
    {
        for (var i = 0; i < _members.Count && !keepAll; i++)
        {
            if ((int)_members[i].LifeYears == (int)candidate.LifeYears)
            {
                var larger = candidate.Size > _members[i].Size;
                (larger ? _members[i] : candidate).Bond.Role = BondRole.SmallerInSlot;
                _members[i] = larger ? candidate : _members[i];
                return;
            }
        }

        _members.Add(candidate);
    }

    private void WeighByLeastSquares()
    {
        var members = CollectionsMarshal.AsSpan(_members);
        double mean = 0,
            variation = 0;
        foreach (var member in members)
        {
            mean += member.LifeYears / members.Length;
        }

        foreach (var member in members)
        {
            variation += (member.LifeYears - mean) * (member.LifeYears - mean);
        }

        foreach (ref var member in members)
        {
            var slopeWeight = (member.LifeYears - mean) / variation;
            member = member with
            {
                SlopeWeight = slopeWeight,
                Weight = (1.0 / members.Length) + (slopeWeight * (HorizonYears - mean)),
            };
        }
    }

    private void KeepNearest()
    {
        var nearest = _members[0];
        foreach (var member in _members)
        {
            member.Bond.Role = BondRole.NotNearest;
            var closer = Math.Abs(nearest.LifeYears - HorizonYears) - Math.Abs(member.LifeYears - HorizonYears);
            nearest = closer > 0 || (closer == 0 && member.Size > nearest.Size) ? member : nearest;
        }

        nearest.Bond.Role = BondRole.Used;
        _members.Clear();
        _members.Add(nearest with { Weight = 1 });
    }

    internal readonly record struct Member(BondState Bond, double LifeYears, double Weight = 0, double SlopeWeight = 0)
    {
        public double Size => Bond.Bond.AmountOutstanding ?? 0;
    }
}

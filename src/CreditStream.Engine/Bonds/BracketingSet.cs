using System.Runtime.InteropServices;
using CreditStream.Engine.Events;
using CreditStream.Engine.Memory;

namespace CreditStream.Engine.Bonds;

/// <summary>The bonds that stand for an issuer at five years, and the line through their spreads.</summary>
/// <remarks>
/// The least-squares value at five years is a weighted sum of the spreads, with weights that depend on the remaining
/// lives alone. They are worked out when the set is chosen, which leaves a tick one short sum.
/// </remarks>
internal sealed class BracketingSet
{
    public const double HorizonYears = 5;
    public const int MinLifeYears = 1;
    public const int MaxLifeYears = 10;

    /// <summary>The sums over the members.</summary>
    public MemberTable Table;

    /// <summary>What the Longstaff fit keeps of the members.</summary>
    public MemberExpansions Expansions;

    private readonly List<SetMember> _members = [];
    private DateTime _validUntil;

    public BracketingSet() => Table = new MemberTable(_members);

    public ReadOnlySpan<SetMember> Members => CollectionsMarshal.AsSpan(_members);

    public BracketMethod Method { get; private set; }

    /// <summary>Why the set is empty, if it is.</summary>
    public Gaps Gaps { get; private set; }

    /// <summary>Whether an earlier quote stands in for any member's held one.</summary>
    public bool AnyHeld { get; private set; }

    public bool AnyFrozen { get; private set; }

    public DateTime NewestQuote { get; private set; }

    public double LargestWeight { get; private set; }

    /// <summary>Whether only bonds with a spread over the swap curve were admitted.</summary>
    public bool NeedsSwapSpreads { get; private set; }

    /// <summary>Null for a bond that is not a member.</summary>
    public double? WeightOf(BondState bond) => MemberTable.IndexOf(bond) is { } index ? _members[index].Weight : null;

    public void Invalidate() => _validUntil = default;

    /// <summary>Chooses the set again if it was invalidated, the date has changed, or a quote may be stale.</summary>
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
        if (MemberTable.IndexOf(bond) is { } index)
        {
            Table.Update(index, bond.InUse);
            NewestQuote = Times.Later(NewestQuote, bond.InUse.Time);
        }
    }

    private static BondRole Screen(BondState bond, DateTime asOf, bool needsSwapCurve, EngineSettings settings)
    {
        ref readonly var mark = ref bond.InUse;
        return bond.LifeYearsAt(asOf) switch
        {
            _ when !bond.IsEligible => BondRole.Ineligible,
            < MinLifeYears => BondRole.TooShort,
            > MaxLifeYears => BondRole.TooLong,
            MaxLifeYears when !bond.IsConstantMaturity => BondRole.TooLong,
            _ when !mark.Exists => BondRole.NoQuote,
            _ when asOf - mark.Time > settings.MaxBondAge => BondRole.Stale,
            _ when mark.Spread is null || (needsSwapCurve && mark.SwapSpread is null) => BondRole.NoCurve,
            _ => BondRole.Used,
        };
    }

    /// <summary>The automatic adjustment does without the swap curve for as long as no usable quote has one.</summary>
    private static bool UsesSwapCurve(List<BondState> bonds, DateTime asOf, EngineSettings settings)
    {
        if (settings.Counterparty != CounterpartyAdjustment.Auto)
        {
            return settings.Counterparty != CounterpartyAdjustment.Off;
        }

        foreach (var bond in bonds)
        {
            if (Screen(bond, asOf, needsSwapCurve: true, settings) == BondRole.Used)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Why none of these bonds could be used. Unquoted bonds are the reason only if there is no other.
    /// </summary>
    private static Gaps ExplainEmptySet(List<BondState> bonds)
    {
        var gaps = Gaps.None;
        var hasUnquotedBond = false;
        foreach (var bond in bonds)
        {
            gaps |= bond.Role == BondRole.NoCurve ? Gaps.NoCurve : Gaps.None;
            gaps |= bond.Role == BondRole.Stale ? Gaps.StaleBonds : Gaps.None;
            hasUnquotedBond |= bond.Role == BondRole.NoQuote;
        }

        if (gaps != Gaps.None)
        {
            return gaps;
        }

        return hasUnquotedBond ? Gaps.NoBondQuote : Gaps.NoEligibleBond;
    }

    private void Choose(List<BondState> bonds, DateTime asOf, EngineSettings settings)
    {
        Table.Unload();
        Expansions.Forget();
        _members.Clear();
        _validUntil = asOf.Date.AddDays(1);
        NeedsSwapSpreads = UsesSwapCurve(bonds, asOf, settings);
        foreach (var bond in bonds)
        {
            bond.Role = Screen(bond, asOf, NeedsSwapSpreads, settings);
            if (bond.Role == BondRole.Used)
            {
                var staleFrom = bond.InUse.Time + settings.MaxBondAge + TimeSpan.FromTicks(1);
                _validUntil = Times.Earlier(_validUntil, staleFrom);
                Admit(new SetMember(bond, bond.LifeYearsAt(asOf)), settings.KeepAllBonds);
            }
        }

        Gaps = _members.Count > 0 ? Gaps.None : ExplainEmptySet(bonds);
        Weigh();
        Table.Load();

        AnyHeld = false;
        AnyFrozen = false;
        NewestQuote = default;
        LargestWeight = 0;
        foreach (var member in _members)
        {
            AnyHeld |= member.Bond.IsHeld;
            AnyFrozen |= member.Bond.IsFrozen;
            LargestWeight = Math.Max(LargestWeight, member.Weight);
            NewestQuote = Times.Later(NewestQuote, member.Bond.InUse.Time);
        }
    }

    /// <summary>The bonds come in order of id, so of two of the same size the lower id stays.</summary>
    private void Admit(SetMember candidate, bool keepAll)
    {
        var index = keepAll ? -1 : IndexOfSlot(candidate.Slot);
        if (index < 0)
        {
            _members.Add(candidate);
        }
        else if (candidate.Size > _members[index].Size)
        {
            _members[index].Bond.Role = BondRole.SmallerInSlot;
            _members[index] = candidate;
        }
        else
        {
            candidate.Bond.Role = BondRole.SmallerInSlot;
        }
    }

    private int IndexOfSlot(int slot)
    {
        for (var i = 0; i < _members.Count; i++)
        {
            if (_members[i].Slot == slot)
            {
                return i;
            }
        }

        return -1;
    }

    private void Weigh()
    {
        var hasShorter = _members.Exists(member => member.LifeYears < HorizonYears);
        var hasLonger = _members.Exists(member => member.LifeYears >= HorizonYears);
        var hasFiveYearPoint = _members.Exists(member => member.IsFiveYearPoint);
        Method = hasShorter && hasLonger && !hasFiveYearPoint ? BracketMethod.Regression : BracketMethod.Nearest;
        if (Method == BracketMethod.Regression)
        {
            WeighByLeastSquares();
        }
        else if (_members.Count > 0)
        {
            KeepNearest();
        }
    }

    private void WeighByLeastSquares()
    {
        var count = _members.Count;
        var meanLife = 0.0;
        foreach (var member in _members)
        {
            meanLife += member.LifeYears / count;
        }

        var sumOfSquares = 0.0;
        foreach (var member in _members)
        {
            sumOfSquares += (member.LifeYears - meanLife) * (member.LifeYears - meanLife);
        }

        for (var i = 0; i < count; i++)
        {
            var slopeWeight = (_members[i].LifeYears - meanLife) / sumOfSquares;
            var weight = (1.0 / count) + (slopeWeight * (HorizonYears - meanLife));
            _members[i] = _members[i] with { Weight = weight, SlopeWeight = slopeWeight };
        }
    }

    private void KeepNearest()
    {
        var nearest = _members[0];
        foreach (var member in _members)
        {
            member.Bond.Role = BondRole.NotNearest;
            var yearsCloser = Math.Abs(nearest.LifeYears - HorizonYears) - Math.Abs(member.LifeYears - HorizonYears);
            if (yearsCloser > 0 || (yearsCloser == 0 && member.Size > nearest.Size))
            {
                nearest = member;
            }
        }

        nearest.Bond.Role = BondRole.Used;
        _members.Clear();
        _members.Add(nearest with { Weight = 1 });
    }
}

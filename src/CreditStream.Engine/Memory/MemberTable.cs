using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CreditStream.Engine.Alerts;
using CreditStream.Engine.Bonds;
using CreditStream.Engine.Marks;
using CreditStream.Pricing.Numerics;

namespace CreditStream.Engine.Memory;

/// <summary>The sums over a bracketing set's members that every tick needs.</summary>
/// <remarks>
/// It copies what those sums read into one array, four members to a vector, so that a tick visits no bond but its
/// own. Places past the last member have no weight. The members' baseline offsets move at every tick, so they live
/// here between two choices of the set, and go back to their bonds at the next.
/// </remarks>
internal struct MemberTable(List<SetMember> members)
{
    private const int Width = 4;

    /// <summary>The quote time of a place that has no member.</summary>
    private const long NoMember = long.MaxValue;

    /// <summary>A line passes through two points exactly, so their scatter would say nothing.</summary>
    private const int MinMembersForRmse = 3;

    private Block[] _blocks = [];

    /// <summary>
    /// The <see cref="BaselineOffset.SeenAt"/> of every member, or null while the bonds hold their own.
    /// </summary>
    private long? _offsetsSeenAt;

    public int Count { readonly get; private set; }

    /// <summary>The array that a tick will read, for <see cref="Prefetcher"/>.</summary>
    public readonly Array Storage => _blocks;

    public readonly int StorageBytes => BlocksFor(Count) * Unsafe.SizeOf<Block>();

    /// <summary>The bond's index among the members of its issuer's set, or null if it is not one.</summary>
    public static int? IndexOf(BondState bond) => bond.TableEntry.Index >= 0 ? bond.TableEntry.Index : null;

    /// <summary>Lets go of the members, before they are chosen again.</summary>
    public void Unload()
    {
        ReturnOffsets();
        foreach (var member in members)
        {
            member.Bond.TableEntry = member.Bond.TableEntry with { Index = Entry.None.Index };
        }
    }

    /// <summary>Copies the members that have just been chosen.</summary>
    public void Load()
    {
        Count = members.Count;
        if (_blocks.Length != BlocksFor(Count))
        {
            _blocks = new Block[BlocksFor(Count)];
        }

        _blocks.AsSpan().Fill(new Block { QuoteTicks = Vector256.Create(NoMember) });
        for (var i = 0; i < Count; i++)
        {
            var member = members[i];
            ref var block = ref _blocks[i / Width];
            Element(ref block.Weight, i) = member.Weight;
            Element(ref block.SlopeWeight, i) = member.SlopeWeight;
            Element(ref block.YearsPastHorizon, i) = member.LifeYears - BracketingSet.HorizonYears;
            Update(i, member.Bond.InUse);
            member.Bond.TableEntry = member.Bond.TableEntry with { Index = i };
        }
    }

    public readonly void Update(int index, in BondMark mark)
    {
        // A missing spread goes in as NaN, which any sum that needs it then carries out.
        var spreadBp = Vector256.Create(mark.Spread?.Bp ?? double.NaN);
        var swapSpreadBp = Vector256.Create(mark.SwapSpread?.Bp ?? double.NaN);

        // Whole vectors are written. Reading one just after a part of it was written stalls the processor.
        ref var block = ref _blocks[index / Width];
        var place = Vector256.Equals(Vector256<long>.Indices, Vector256.Create((long)(index % Width)));
        block.SpreadBp = Vector256.ConditionalSelect(place.AsDouble(), spreadBp, block.SpreadBp);
        block.SwapSpreadBp = Vector256.ConditionalSelect(place.AsDouble(), swapSpreadBp, block.SwapSpreadBp);
        block.QuoteTicks = Vector256.ConditionalSelect(place, Vector256.Create(mark.Time.Ticks), block.QuoteTicks);
    }

    /// <summary>The time of a member's quote in use, and its spread over one curve.</summary>
    public readonly (long Ticks, double SpreadBp) QuoteOf(int index, CurveKind curve)
    {
        ref var block = ref _blocks[index / Width];
        ref var spreads = ref curve == CurveKind.Benchmark ? ref block.SpreadBp : ref block.SwapSpreadBp;
        return (Element(ref block.QuoteTicks, index), Element(ref spreads, index));
    }

    public readonly LineFit Fit()
    {
        var spread = Vector256<double>.Zero;
        var swapSpread = Vector256<double>.Zero;
        var slope = Vector256<double>.Zero;
        var oldest = Vector256.Create(NoMember);
        var lowest = Vector256<double>.Zero;
        var highest = Vector256<double>.Zero;
        foreach (ref readonly var block in _blocks.AsSpan())
        {
            spread += block.Weight * block.SpreadBp;
            swapSpread += block.Weight * block.SwapSpreadBp;
            slope += block.SlopeWeight * block.SpreadBp;
            oldest = Vector256.Min(oldest, block.QuoteTicks);
            lowest = Vector256.MinNative(lowest, block.SpreadBp);
            highest = Vector256.MaxNative(highest, block.SpreadBp);
        }

        var spreadBp = spread.Total();
        var swapSpreadBp = swapSpread.Total();
        var slopeBp = slope.Total();
        var oldestPair = Vector128.Min(oldest.GetLower(), oldest.GetUpper());
        var lowestPair = Vector128.MinNative(lowest.GetLower(), lowest.GetUpper());
        var highestPair = Vector128.MaxNative(highest.GetLower(), highest.GetUpper());
        return new LineFit(
            new BasisPoints(spreadBp),
            double.IsNaN(swapSpreadBp) ? null : new BasisPoints(swapSpreadBp),
            slopeBp,
            Count >= MinMembersForRmse ? Math.Sqrt(SquaredResiduals(spreadBp, slopeBp) / Count) : null,
            new DateTime(Math.Min(oldestPair[0], oldestPair[1]), DateTimeKind.Utc)
        )
        {
            LowestBp = double.MinNative(lowestPair[0], lowestPair[1]),
            HighestBp = double.MaxNative(highestPair[0], highestPair[1]),
        };
    }

    /// <summary>The offset of any of the issuer's bonds, member or not.</summary>
    public readonly BaselineOffset OffsetOf(BondState bond) =>
        IndexOf(bond) is { } index && _offsetsSeenAt is { } seenAt
            ? new BaselineOffset(OffsetBp(index), seenAt)
            : bond.TableEntry.Offset;

    public void SetOffset(BondState bond, BaselineOffset offset)
    {
        ReturnOffsets();
        bond.TableEntry = bond.TableEntry with { Offset = offset };
    }

    /// <summary>True only if every member is known to have been in the set at that evaluation.</summary>
    public readonly bool AllSeenAt(long evaluation) => _offsetsSeenAt == evaluation;

    /// <summary>Notes that every member was in the set at an evaluation.</summary>
    public void MarkSeenAt(long evaluation)
    {
        if (_offsetsSeenAt is null)
        {
            for (var i = 0; i < Count; i++)
            {
                OffsetBp(i) = members[i].Bond.TableEntry.Offset.Bp;
            }
        }

        _offsetsSeenAt = evaluation;
    }

    /// <summary>The weighted sum of spread less level less offset. It must follow <see cref="MarkSeenAt"/>.</summary>
    public readonly double ExcessOver(double levelBp)
    {
        var excess = Vector256<double>.Zero;
        foreach (ref readonly var block in _blocks.AsSpan())
        {
            excess += block.Weight * (block.SpreadBp - Vector256.Create(levelBp) - block.OffsetBp);
        }

        return excess.Total();
    }

    /// <summary>Moves each offset toward its spread's distance above a level.</summary>
    /// <param name="levelBp">The level.</param>
    /// <param name="gain">The share of the way that it moves.</param>
    /// <param name="clipBp">The most of the way that counts.</param>
    /// <returns>The weighted sum of the moves.</returns>
    public readonly double MoveOffsets(double levelBp, double gain, double clipBp)
    {
        var moved = Vector256<double>.Zero;
        foreach (ref var block in _blocks.AsSpan())
        {
            var distance = block.SpreadBp - Vector256.Create(levelBp) - block.OffsetBp;
            var step = gain * Vector256.ClampNative(distance, Vector256.Create(-clipBp), Vector256.Create(clipBp));
            block.OffsetBp += step;
            moved += block.Weight * step;
        }

        return moved.Total();
    }

    private static int BlocksFor(int count) => (count + Width - 1) / Width;

    private static ref T Element<T>(ref Vector256<T> vector, int index) =>
        ref Unsafe.Add(ref Unsafe.As<Vector256<T>, T>(ref vector), index % Width);

    private readonly ref double OffsetBp(int index) => ref Element(ref _blocks[index / Width].OffsetBp, index);

    private readonly double SquaredResiduals(double spreadBp, double slopeBp)
    {
        var squares = Vector256<double>.Zero;
        foreach (ref readonly var block in _blocks.AsSpan())
        {
            var isEmpty = Vector256.Equals(block.QuoteTicks, Vector256.Create(NoMember)).AsDouble();
            var fromLine = block.SpreadBp - Vector256.Create(spreadBp) - (slopeBp * block.YearsPastHorizon);
            var residual = Vector256.AndNot(fromLine, isEmpty);
            squares += residual * residual;
        }

        return squares.Total();
    }

    private void ReturnOffsets()
    {
        if (_offsetsSeenAt is not { } seenAt)
        {
            return;
        }

        for (var i = 0; i < Count; i++)
        {
            members[i].Bond.TableEntry = new Entry(i, new BaselineOffset(OffsetBp(i), seenAt));
        }

        _offsetsSeenAt = null;
    }

    /// <summary>
    /// What the table keeps on each bond: its place, and its offset while the table does not hold it.
    /// </summary>
    internal readonly record struct Entry(int Index, BaselineOffset Offset)
    {
        public static Entry None => new(-1, default);
    }

    private struct Block
    {
        public Vector256<double> Weight;
        public Vector256<double> SlopeWeight;
        public Vector256<double> YearsPastHorizon;
        public Vector256<double> SpreadBp;
        public Vector256<double> SwapSpreadBp;
        public Vector256<double> OffsetBp;
        public Vector256<long> QuoteTicks;
    }
}

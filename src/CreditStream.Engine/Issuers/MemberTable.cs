using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CreditStream.Engine;

/// <summary>What a tick reads of a set's bonds, four to a vector in one array, so that it visits no bond but its own.</summary>
/// <remarks>The quotes are copies, which <see cref="BracketingSet"/> keeps current. Places past the last member have no weight.</remarks>
internal struct MemberTable()
{
    private const int Width = 4;

    private Block[] _blocks = [];

    public int Count { readonly get; private set; }

    public readonly Array Storage => _blocks;

    public readonly int Bytes => (Count + Width - 1) / Width * Unsafe.SizeOf<Block>();

    public void Load(ReadOnlySpan<BracketingSet.Member> members)
    {
        var blocks = (members.Length + Width - 1) / Width;
        (_blocks, Count) = (blocks == _blocks.Length ? _blocks : new Block[blocks], members.Length);
        _blocks.AsSpan().Fill(new Block { Ticks = Vector256.Create(long.MaxValue) });
        for (var i = 0; i < members.Length; i++)
        {
            ref var block = ref _blocks[i / Width];
            (At(ref block.Weight, i), At(ref block.SlopeWeight, i)) = (members[i].Weight, members[i].SlopeWeight);
            At(ref block.PastHorizon, i) = members[i].LifeYears - BracketingSet.HorizonYears;
            Update(i, members[i].Bond.Good);
        }
    }

    public readonly void Update(int index, in Mark mark)
    {
        // A whole vector is written, because one that is read just after a part of it was stalls the processor.
        ref var block = ref _blocks[index / Width];
        var place = Vector256.Equals(Vector256<long>.Indices, Vector256.Create((long)(index % Width)));
        block.SpreadBp = Vector256.ConditionalSelect(place.AsDouble(), Vector256.Create(mark.SpreadBp), block.SpreadBp);
        block.SwapSpreadBp = Vector256.ConditionalSelect(
            place.AsDouble(),
            Vector256.Create(mark.SwapSpreadBp),
            block.SwapSpreadBp
        );
        block.Ticks = Vector256.ConditionalSelect(place, Vector256.Create(mark.Time.Ticks), block.Ticks);
    }

    /// <summary>The member's usual distance from its issuer's baseline.</summary>
    public readonly ref double OffsetBp(int index) => ref At(ref _blocks[index / Width].OffsetBp, index);

    public readonly Fit Fit()
    {
        Vector256<double> benchmark = default,
            swap = default,
            slope = default,
            squares = default;
        var oldest = Vector256.Create(long.MaxValue);
        foreach (ref readonly var block in _blocks.AsSpan())
        {
            benchmark += block.Weight * block.SpreadBp;
            swap += block.Weight * block.SwapSpreadBp;
            slope += block.SlopeWeight * block.SpreadBp;
            oldest = Vector256.Min(oldest, block.Ticks);
        }

        var (benchmarkBp, slopeBp) = (benchmark.Total(), slope.Total());
        foreach (ref readonly var block in _blocks.AsSpan())
        {
            var isEmpty = Vector256.Equals(block.Ticks, Vector256.Create(long.MaxValue)).AsDouble();
            var residual = Vector256.AndNot(
                block.SpreadBp - Vector256.Create(benchmarkBp) - (slopeBp * block.PastHorizon),
                isEmpty
            );
            squares += residual * residual;
        }

        var pair = Vector128.Min(oldest.GetLower(), oldest.GetUpper());
        return new Fit(
            benchmarkBp,
            swap.Total(),
            slopeBp,
            Count > 2 ? Math.Sqrt(squares.Total() / Count) : null,
            new DateTime(Math.Min(pair[0], pair[1]), DateTimeKind.Utc)
        );
    }

    /// <summary>The weighted distance of the spreads above a level plus their own offsets.</summary>
    public readonly double ExcessOver(double levelBp)
    {
        Vector256<double> excess = default;
        foreach (ref readonly var block in _blocks.AsSpan())
        {
            excess += block.Weight * (block.SpreadBp - Vector256.Create(levelBp) - block.OffsetBp);
        }

        return excess.Total();
    }

    /// <summary>Moves each offset a share of the way to its spread's distance above a level, counting at most <paramref name="clipBp"/> of it.</summary>
    /// <returns>The weighted move.</returns>
    public readonly double MoveOffsets(double levelBp, double gain, double clipBp)
    {
        Vector256<double> moved = default;
        foreach (ref var block in _blocks.AsSpan())
        {
            var step =
                gain
                * Vector256.ClampNative(
                    block.SpreadBp - Vector256.Create(levelBp) - block.OffsetBp,
                    Vector256.Create(-clipBp),
                    Vector256.Create(clipBp)
                );
            block.OffsetBp += step;
            moved += block.Weight * step;
        }

        return moved.Total();
    }

    private static ref double At(ref Vector256<double> vector, int index) =>
        ref Unsafe.Add(ref Unsafe.As<Vector256<double>, double>(ref vector), index % Width);

    private struct Block
    {
        public Vector256<double> Weight,
            SlopeWeight,
            PastHorizon,
            SpreadBp,
            SwapSpreadBp,
            OffsetBp;
        public Vector256<long> Ticks;
    }
}

/// <summary>Both spreads at the horizon, and the benchmark line's slope and scatter.</summary>
internal readonly record struct Fit(
    double BenchmarkBp,
    double SwapBp,
    double SlopeBp,
    double? RmseBp,
    DateTime OldestQuote
);

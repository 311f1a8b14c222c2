using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace CreditStream.Engine;

internal static class IdIndex
{
    /// <summary>Differs in each process, as string hashes do, so that no feed can choose ids that collide. Nothing enumerates an index, so no result depends on it.</summary>
    private static readonly long Seed = HashCode.Combine(0);

    public static int Hash(string id) => (int)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(id.AsSpan()), Seed);
}

/// <summary>Values by id, in one array with linear probing. Unlike a <c>Dictionary</c>, it can start loading an id's place before that is needed.</summary>
internal sealed class IdIndex<T>
    where T : class
{
    private Slot[] _slots = new Slot[16];

    public int Count { get; private set; }

    private int Mask => _slots.Length - 1;

    public T? Find(string id) => _slots[PlaceOf(id, IdIndex.Hash(id))].Value;

    public void Prefetch(int hash)
    {
        Cache.Prefetch(ref _slots[hash & Mask]);
        Cache.Prefetch(ref _slots[(hash + 2) & Mask]);
    }

    /// <summary>Most likely the value with this hash, found without reading any id.</summary>
    public T? Guess(int hash)
    {
        var place = hash & Mask;
        while (_slots[place].Id is not null && _slots[place].Hash != hash)
        {
            place = (place + 1) & Mask;
        }

        return _slots[place].Value;
    }

    /// <summary>Adds a value, or replaces the one with this id.</summary>
    public void Put(string id, T value)
    {
        if (2 * Count >= _slots.Length)
        {
            (var old, _slots) = (_slots, new Slot[2 * _slots.Length]);
            foreach (var moved in old.Where(slot => slot.Id is not null))
            {
                _slots[PlaceOf(moved.Id!, moved.Hash)] = moved;
            }
        }

        var hash = IdIndex.Hash(id);
        ref var slot = ref _slots[PlaceOf(id, hash)];
        Count += slot.Id is null ? 1 : 0;
        slot = new Slot(id, value, hash);
    }

    public void Remove(string id)
    {
        var gap = PlaceOf(id, IdIndex.Hash(id));
        if (_slots[gap].Id is null)
        {
            return;
        }

        // A search stops at the first gap, so each later value whose search would cross this one moves into it.
        for (var next = (gap + 1) & Mask; _slots[next].Id is not null; next = (next + 1) & Mask)
        {
            if (((next - _slots[next].Hash) & Mask) >= ((next - gap) & Mask))
            {
                (_slots[gap], gap) = (_slots[next], next);
            }
        }

        (_slots[gap], Count) = (default, Count - 1);
    }

    /// <summary>Where the id is, or the empty place where it would go.</summary>
    private int PlaceOf(string id, int hash)
    {
        var place = hash & Mask;
        while (_slots[place].Id is { } other && (_slots[place].Hash != hash || other != id))
        {
            place = (place + 1) & Mask;
        }

        return place;
    }

    private readonly record struct Slot(string? Id, T? Value, int Hash);
}

namespace CreditStream.Engine.Memory;

/// <summary>Values by id, in one array with linear probing.</summary>
/// <remarks>Unlike a <c>Dictionary</c>, it can start loading an id's place before that is needed.</remarks>
internal sealed class IdIndex<T>
    where T : class
{
    private const int FirstCapacity = 16;

    /// <summary>A search seldom goes further than this from where it starts.</summary>
    private const int UsualProbes = 2;

    /// <summary>The length is a power of two, and at most half of the slots are used.</summary>
    private Slot[] _slots = new Slot[FirstCapacity];

    public int Count { get; private set; }

    private int Mask => _slots.Length - 1;

    public T? Find(string id) => _slots[PlaceOf(id, IdHash.Of(id))].Value;

    public void Prefetch(int hash)
    {
        CpuCache.Prefetch(ref _slots[hash & Mask]);
        CpuCache.Prefetch(ref _slots[(hash + UsualProbes) & Mask]);
    }

    /// <summary>Most likely the value with this hash, found without reading any id.</summary>
    public T? Guess(int hash)
    {
        var place = hash & Mask;
        while (_slots[place].Id is not null && _slots[place].Hash != hash)
        {
            place = After(place);
        }

        return _slots[place].Value;
    }

    /// <summary>Adds a value, or replaces the one with this id.</summary>
    public void Put(string id, T value)
    {
        if (2 * Count >= _slots.Length)
        {
            Grow();
        }

        var hash = IdHash.Of(id);
        var place = PlaceOf(id, hash);
        if (_slots[place].Id is null)
        {
            Count++;
        }

        _slots[place] = new Slot(id, value, hash);
    }

    public void Remove(string id)
    {
        var gap = PlaceOf(id, IdHash.Of(id));
        if (_slots[gap].Id is null)
        {
            return;
        }

        // A search stops at the first gap, so each later value whose search would cross this one moves into it.
        for (var next = After(gap); _slots[next].Id is not null; next = After(next))
        {
            var distanceFromStart = (next - _slots[next].Hash) & Mask;
            var distanceFromGap = (next - gap) & Mask;
            if (distanceFromStart >= distanceFromGap)
            {
                _slots[gap] = _slots[next];
                gap = next;
            }
        }

        _slots[gap] = default;
        Count--;
    }

    private int After(int place) => (place + 1) & Mask;

    private void Grow()
    {
        var old = _slots;
        _slots = new Slot[2 * old.Length];
        foreach (var slot in old)
        {
            if (slot.Id is not null)
            {
                _slots[PlaceOf(slot.Id, slot.Hash)] = slot;
            }
        }
    }

    /// <summary>Where the id is, or the empty place where it would go.</summary>
    private int PlaceOf(string id, int hash)
    {
        var place = hash & Mask;
        while (_slots[place].Id is { } other && (_slots[place].Hash != hash || other != id))
        {
            place = After(place);
        }

        return place;
    }

    private readonly record struct Slot(string? Id, T? Value, int Hash);
}

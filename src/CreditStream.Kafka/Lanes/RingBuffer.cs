namespace CreditStream.Kafka;

/// <summary>A queue that, unlike <see cref="Queue{T}"/>, can be read beyond its head.</summary>
internal sealed class RingBuffer<T>
{
    private const int KeptLength = 256;

    // The length is a power of two.
    private T[] _items = new T[8];
    private int _head;

    public int Count { get; private set; }

    /// <summary>Counted from the head.</summary>
    public ref readonly T this[int index] => ref _items[(_head + index) & (_items.Length - 1)];

    public void Enqueue(in T item)
    {
        if (Count == _items.Length)
        {
            (_items, _head) = ([.. _items.AsSpan(_head), .. _items.AsSpan(0, _head), .. new T[Count]], 0);
        }

        _items[(_head + Count++) & (_items.Length - 1)] = item;
    }

    public void Dequeue()
    {
        _items[_head] = default!;
        (_head, Count) = ((_head + 1) & (_items.Length - 1), Count - 1);

        // A worker has a queue for each lane and input partition, and most are long only once.
        if (Count == 0 && _items.Length > KeptLength)
        {
            (_items, _head) = (new T[KeptLength], 0);
        }
    }
}

namespace CreditStream.Kafka.Inputs;

/// <summary>A queue that, unlike <see cref="Queue{T}"/>, can be read beyond its head.</summary>
internal sealed class RingBuffer<T>
{
    private const int FirstLength = 8;

    /// <summary>A worker has many queues, and most are long only once. An empty one shrinks to this.</summary>
    private const int KeptLength = 256;

    /// <summary>The length is a power of two.</summary>
    private T[] _items = new T[FirstLength];
    private int _head;

    public int Count { get; private set; }

    /// <summary>Counted from the head.</summary>
    public ref readonly T this[int index] => ref _items[PlaceOf(index)];

    public void Enqueue(in T item)
    {
        if (Count == _items.Length)
        {
            _items = [.. _items.AsSpan(_head), .. _items.AsSpan(0, _head), .. new T[Count]];
            _head = 0;
        }

        _items[PlaceOf(Count)] = item;
        Count++;
    }

    public void Dequeue()
    {
        _items[_head] = default!;
        _head = PlaceOf(1);
        Count--;
        if (Count == 0 && _items.Length > KeptLength)
        {
            _items = new T[KeptLength];
            _head = 0;
        }
    }

    private int PlaceOf(int index) => (_head + index) & (_items.Length - 1);
}

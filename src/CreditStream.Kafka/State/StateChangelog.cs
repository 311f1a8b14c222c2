using System.Text;

namespace CreditStream.Kafka.State;

/// <summary>The live records of one state partition, and which of them are still to be written.</summary>
/// <remarks>
/// Records that have not changed for a long while are written again, so that the whole state always lies within
/// a few times its own size of the partition's end. A restore then reads only that far back, however far behind
/// the broker's compaction is.
/// </remarks>
internal sealed class StateChangelog
{
    /// <summary>
    /// A record is written again once this many times the state's size, and the slack, has followed it.
    /// </summary>
    private const int RewriteAfterStateSizes = 2;

    /// <summary>This keeps a small state from being written again at nearly every commit.</summary>
    private const long SlackBytes = 1 << 20;

    /// <summary>Roughly what Kafka adds to each record.</summary>
    private const int RecordOverheadBytes = 24;

    private readonly Dictionary<string, LinkedListNode<Entry>> _live = [];
    private readonly LinkedList<Entry> _oldestFirst = [];
    private readonly List<(string Key, byte[]? Value)> _unwritten = [];
    private long _liveBytes;

    /// <summary>All that has been read from the partition or queued for it, whether still live or not.</summary>
    private long _writtenBytes;

    public int Count => _live.Count;

    public bool HasUnwritten => _unwritten.Count > 0;

    public IEnumerable<(string Key, byte[] Value)> Records => _oldestFirst.Select(entry => (entry.Key, entry.Bytes));

    public byte[]? Find(string key) => _live.TryGetValue(key, out var node) ? node.Value.Bytes : null;

    /// <summary>Sets a record, or with null deletes it, and queues the change for writing.</summary>
    public void Put(string key, byte[]? value)
    {
        Note(key, value);
        _unwritten.Add((key, value));
    }

    /// <summary>Takes in a record or a tombstone that is already in the partition.</summary>
    public void Note(string key, byte[]? value)
    {
        if (_live.TryGetValue(key, out var node))
        {
            _oldestFirst.Remove(node);
            _liveBytes -= node.Value.Size;
        }

        if (value is null)
        {
            _live.Remove(key);
            NoteOther(Encoding.UTF8.GetByteCount(key));
            return;
        }

        if (node is null)
        {
            node = new LinkedListNode<Entry>(new Entry(key));
            _live[key] = node;
        }

        var entry = node.Value;
        entry.Keep(value);
        entry.WrittenAt = _writtenBytes;
        _oldestFirst.AddLast(node);
        _writtenBytes += entry.Size;
        _liveBytes += entry.Size;
    }

    /// <summary>Counts a record in the partition that is not a live one, such as a checkpoint.</summary>
    public void NoteOther(int bytes) => _writtenBytes += bytes + RecordOverheadBytes;

    /// <summary>Sends the queued changes, followed by the records that have fallen too far behind.</summary>
    public void Write(Action<byte[], byte[]?> send)
    {
        QueueOldRecords();
        foreach (var (key, value) in _unwritten)
        {
            send(Encoding.UTF8.GetBytes(key), value);
        }

        _unwritten.Clear();
    }

    private void QueueOldRecords()
    {
        var rewriteBefore = _writtenBytes - (RewriteAfterStateSizes * _liveBytes) - SlackBytes;
        while (_oldestFirst.First?.Value is { } oldest && oldest.WrittenAt < rewriteBefore)
        {
            Put(oldest.Key, oldest.Bytes);
        }
    }

    private sealed class Entry(string key)
    {
        /// <summary>
        /// A record's own buffer is this fraction larger, so that it need not be replaced at each change.
        /// </summary>
        private const int SpareDivisor = 8;

        private readonly int _keyBytes = Encoding.UTF8.GetByteCount(key);
        private byte[] _buffer = [];
        private int _length;

        /// <summary>Whether nothing else refers to the buffer, so that it may be overwritten.</summary>
        private bool _isOwnBuffer;

        public string Key { get; } = key;

        /// <summary>They never change afterwards.</summary>
        public byte[] Bytes => _isOwnBuffer ? _buffer[.._length] : _buffer;

        /// <summary>How many bytes had been written before it.</summary>
        public long WrittenAt { get; set; }

        public int Size => _keyBytes + _length + RecordOverheadBytes;

        /// <summary>
        /// A record that changes is overwritten in a buffer of its own. If each new array were kept instead, it would
        /// live just long enough to reach the oldest generation of the heap, and fill that with garbage.
        /// </summary>
        public void Keep(byte[] value)
        {
            var isFirstValue = _length == 0;
            _length = value.Length;
            if (isFirstValue || ReferenceEquals(value, _buffer))
            {
                // Another partition may share this array.
                _buffer = value;
                _isOwnBuffer = false;
                return;
            }

            if (!_isOwnBuffer || value.Length > _buffer.Length)
            {
                _buffer = new byte[value.Length + (value.Length / SpareDivisor)];
                _isOwnBuffer = true;
            }

            value.CopyTo(_buffer, 0);
        }
    }
}

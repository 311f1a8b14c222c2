using System.Text;

namespace CreditStream.Kafka;

/// <summary>The live records of one state partition, and which of them are still to be written.</summary>
/// <remarks>
/// Records that have not changed for a long while are written again, so that the whole state always lies within
/// a few times its own size of the partition's end. A restore then reads only that far back, however far behind
/// the broker's compaction is.
/// </remarks>
internal sealed class StateChangelog
{
    private const long SlackBytes = 1 << 20;

    /// <summary>Roughly what Kafka adds to each record.</summary>
    private const int Overhead = 24;

    private readonly Dictionary<string, LinkedListNode<Entry>> _live = [];
    private readonly LinkedList<Entry> _oldestFirst = [];
    private readonly List<(string Key, byte[]? Value)> _unwritten = [];
    private long _liveBytes;
    private long _writtenBytes;

    public int Count => _live.Count;

    public bool HasUnwritten => _unwritten.Count > 0;

    public IEnumerable<(string Key, byte[] Value)> Records => _oldestFirst.Select(entry => (entry.Name, entry.Value));

    public byte[]? Find(string key) => _live.GetValueOrDefault(key)?.Value.Value;

    /// <summary>Sets a record, or deletes it, and queues the change for writing.</summary>
    public void Put(string key, byte[]? value)
    {
        Note(key, value);
        _unwritten.Add((key, value));
    }

    /// <summary>Takes in a record that is already in the partition.</summary>
    public void Note(string key, byte[]? value)
    {
        if (_live.TryGetValue(key, out var node))
        {
            _oldestFirst.Remove(node);
            _liveBytes -= node.Value.Size;
        }

        var entry = node?.Value ?? new Entry(key);
        entry.Keep(value ?? []);
        entry.WrittenAt = _writtenBytes;
        _writtenBytes += entry.Size;
        if (value is null)
        {
            _live.Remove(key);
        }
        else
        {
            _oldestFirst.AddLast(node ?? (_live[key] = new LinkedListNode<Entry>(entry)));
            _liveBytes += entry.Size;
        }
    }

    /// <summary>Counts bytes in the partition that are no live record, such as a checkpoint.</summary>
    public void NoteOther(int bytes) => _writtenBytes += bytes + Overhead;

    public void Write(Action<byte[], byte[]?> send)
    {
        var refreshBefore = _writtenBytes - (2 * _liveBytes) - SlackBytes;
        while (_oldestFirst.First?.Value is { } oldest && oldest.WrittenAt < refreshBefore)
        {
            Put(oldest.Name, oldest.Value);
        }

        _unwritten.ForEach(record => send(Encoding.UTF8.GetBytes(record.Key), record.Value));
        _unwritten.Clear();
    }

    private sealed class Entry(string name)
    {
        private readonly int _keyBytes = Encoding.UTF8.GetByteCount(name);
        private bool _isOwnCopy;

        public string Name { get; } = name;

        public byte[] Value { get; private set; } = [];

        public long WrittenAt { get; set; }

        public int Size => _keyBytes + Value.Length + Overhead;

        /// <summary>A record that changes is overwritten in a copy of its own. Its successive arrays would each live just long enough to fill the old heap.</summary>
        public void Keep(byte[] value)
        {
            if (Value.Length == 0 || value == Value)
            {
                // This array is also the log's, or another lane's.
                (Value, _isOwnCopy) = (value, false);
            }
            else if (_isOwnCopy && value.Length == Value.Length)
            {
                value.CopyTo(Value, 0);
            }
            else
            {
                (Value, _isOwnCopy) = ([.. value], true);
            }
        }
    }
}

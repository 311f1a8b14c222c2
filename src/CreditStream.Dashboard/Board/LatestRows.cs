using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace CreditStream.Dashboard.Board;

/// <summary>The rows of one issuer's latest hazard curve or basis, which arrive one at a time and in order.</summary>
internal sealed class LatestRows<T>(RowPacking<T> packing)
{
    /// <summary>Bounds memory. No issuer may have more bonds.</summary>
    private const int MaxRows = 4000;

    private readonly PackedList<T> _rows = new(packing);

    /// <summary>The hash of each row's subject. It has 64 bits, so two subjects never share one in practice.</summary>
    private readonly List<ulong> _subjects = [];

    private DateTime _time;

    public List<T> Rows => _rows.Unpack();

    /// <summary>A row of another time, or one whose subject has a row already, starts a new set.</summary>
    public void Add(DateTime time, string subject, T row)
    {
        var subjectHash = XxHash3.HashToUInt64(MemoryMarshal.AsBytes(subject.AsSpan()));
        if (time != _time || _subjects.Contains(subjectHash))
        {
            _rows.Clear();
            _subjects.Clear();
            _time = time;
        }

        if (_subjects.Count < MaxRows)
        {
            _rows.Add(row);
            _subjects.Add(subjectHash);
        }
    }
}

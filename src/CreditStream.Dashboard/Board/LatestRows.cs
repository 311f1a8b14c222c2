namespace CreditStream.Dashboard.Board;

/// <summary>The rows of one issuer's latest hazard curve or basis, which arrive one at a time and in order.</summary>
internal sealed class LatestRows<T>
{
    /// <summary>Bounds memory. No issuer may have more bonds.</summary>
    private const int MaxRows = 4000;

    private readonly OrderedDictionary<string, T> _rows = [];
    private DateTime _time;

    public IEnumerable<T> Rows => _rows.Values;

    /// <summary>A row of another time, or one whose subject has a row already, starts a new set.</summary>
    public void Add(DateTime time, string subject, T row)
    {
        if (time != _time || _rows.ContainsKey(subject))
        {
            _rows.Clear();
            _time = time;
        }

        if (_rows.Count < MaxRows)
        {
            _rows.Add(subject, row);
        }
    }
}

using System.Diagnostics.CodeAnalysis;

namespace CreditStream.Application.Opinions;

/// <summary>
/// Each issuer's latest report, and a queue of those that have changed. An issuer is put to the models at most once an
/// interval, the longest-waiting first.
/// </summary>
internal sealed class DueIssuers(TimeSpan interval, TimeProvider clock)
{
    private readonly Dictionary<IssuerKey, Entry> _entries = [];
    private readonly PriorityQueue<Entry, DateTimeOffset> _waiting = new();

    public void Update(IssuerReport report)
    {
        var issuer = new IssuerKey(report.Issuer, report.Currency);
        if (_entries.Count < Limits.Issuers)
        {
            _entries.TryAdd(issuer, new Entry());
        }

        if (_entries.TryGetValue(issuer, out var entry))
        {
            entry.Report = report;
            Enqueue(issuer);
        }
    }

    public void Remove(IssuerKey issuer)
    {
        if (_entries.Remove(issuer, out var entry))
        {
            entry.Report = null;
        }
    }

    /// <summary>Notes that something which an issuer's views depend on has changed.</summary>
    public void Enqueue(IssuerKey issuer)
    {
        if (_entries.GetValueOrDefault(issuer) is not { IsWaiting: false } entry)
        {
            return;
        }

        // The wait lets the issuer's results reach the common factor first.
        var settledAt = clock.GetUtcNow() + ReorderBuffer.Delay;
        entry.IsWaiting = true;
        _waiting.Enqueue(entry, settledAt > entry.NotBefore ? settledAt : entry.NotBefore);
    }

    /// <summary>Takes the report of a measured issuer whose turn has come.</summary>
    public bool TryTake([NotNullWhen(true)] out IssuerReport? report)
    {
        var now = clock.GetUtcNow();
        while (_waiting.TryPeek(out var entry, out var dueAt) && dueAt <= now)
        {
            _waiting.Dequeue();
            entry.IsWaiting = false;
            if (entry.Report is { Spread: not null })
            {
                entry.NotBefore = now + interval;
                report = entry.Report;
                return true;
            }
        }

        report = null;
        return false;
    }

    private sealed class Entry
    {
        /// <summary>Null once the issuer has been removed.</summary>
        public IssuerReport? Report { get; set; }

        public DateTimeOffset NotBefore { get; set; }

        public bool IsWaiting { get; set; }
    }
}

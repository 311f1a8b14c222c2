using System.Runtime.InteropServices;
using CreditStream.Engine.Issuers;
using CreditStream.Engine.Memory;

namespace CreditStream.Engine.Curves;

/// <summary>One currency's curves and issuers, with an index of the issuers that a late curve could touch.</summary>
internal sealed class CurrencyMarket(string currency, int curveHistory)
{
    private readonly List<IssuerState> _issuers = [];

    // These are kept apart from the issuers, so that a curve scans one flat array and does not visit each of them.
    private readonly List<long> _latestQuoteTicks = [];

    public string Currency { get; } = currency;

    public IdIndex<IssuerState> Issuers { get; } = new();

    public CurveHistory Benchmark { get; } = new(curveHistory);

    public CurveHistory Swap { get; } = new(curveHistory);

    public CurveHistory this[CurveKind kind] => kind == CurveKind.Benchmark ? Benchmark : Swap;

    /// <summary>Whether either curve of that time is gone for good.</summary>
    public bool HasExpired(DateTime time) => Benchmark.HasPassed(time) || Swap.HasPassed(time);

    public Problem Expired(DateTime time)
    {
        var expected = $"a time no earlier than the {Currency} curves still kept (see model.curve_history)";
        return Problem.Invalid("time", time, expected, RejectionReason.CurveExpired);
    }

    public void Add(IssuerState issuer)
    {
        issuer.MarketIndex = _issuers.Count;
        Issuers.Put(issuer.Id, issuer);
        _issuers.Add(issuer);
        _latestQuoteTicks.Add(0);
    }

    public void Remove(IssuerState issuer)
    {
        // The last issuer takes its place.
        var index = issuer.MarketIndex;
        var last = _issuers.Count - 1;
        _issuers[index] = _issuers[last];
        _issuers[index].MarketIndex = index;
        _latestQuoteTicks[index] = _latestQuoteTicks[last];

        Issuers.Remove(issuer.Id);
        _issuers.RemoveAt(last);
        _latestQuoteTicks.RemoveAt(last);
    }

    public void NoteQuote(IssuerState issuer, DateTime time)
    {
        ref var latest = ref CollectionsMarshal.AsSpan(_latestQuoteTicks)[issuer.MarketIndex];
        latest = Math.Max(latest, time.Ticks);
    }

    /// <summary>They come in order of id, which unlike the order of arrival is the same after a restore.</summary>
    public List<IssuerState> QuotedSince(DateTime time)
    {
        List<IssuerState> found = [];
        var ticks = CollectionsMarshal.AsSpan(_latestQuoteTicks);
        var next = 0;
        while (true)
        {
            var skipped = ticks[next..].IndexOfAnyInRange(time.Ticks, long.MaxValue);
            if (skipped < 0)
            {
                break;
            }

            found.Add(_issuers[next + skipped]);
            next += skipped + 1;
        }

        found.Sort((a, b) => string.CompareOrdinal(a.Id, b.Id));
        return found;
    }
}

using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Messages;
using CreditStream.Kafka.Topics;

namespace CreditStream.Application.Opinions;

/// <summary>The bond terms and benchmark curves that the models need beside an issuer's report.</summary>
internal sealed class ReferenceData(InputDecoder decoder, int curvesKept)
{
    private readonly Dictionary<string, BondTerms> _terms = [];
    private readonly Dictionary<string, SortedList<DateTime, CurveQuote>> _benchmarks = [];

    public IEnumerable<string> Currencies => _benchmarks.Keys;

    public BondTerms? TermsOf(string bondId) => _terms.GetValueOrDefault(bondId);

    /// <summary>The curve of that time or, if it is no longer kept, the oldest that is.</summary>
    public DiscountCurve? Benchmark(string currency, DateTime time)
    {
        if (!_benchmarks.TryGetValue(currency, out var history))
        {
            return null;
        }

        var oldest = history.Count >= curvesKept ? history.Values[0] : null;
        return (history.Values.LastOrDefault(curve => curve.Time <= time) ?? oldest)?.Discount;
    }

    /// <summary>Takes a record of <c>bonds</c> or <c>curves</c>, unless the engine would reject it.</summary>
    public void Take(FetchedRecord record, CancellationToken stop)
    {
        var kind = record.TopicPartition.Topic == Topic.Bonds ? EventKind.Bond : EventKind.Curve;
        var input = decoder.Decode(kind, record, stop);
        if (input.Problem is not null || Validation.Check(input.Event) is not null)
        {
            return;
        }

        if (kind == EventKind.Bond)
        {
            TakeTerms(input.Event);
        }
        else if (input.Event.Curve.Kind == CurveKind.Benchmark)
        {
            TakeBenchmark(input.Event.Curve);
        }
    }

    private void TakeTerms(in MarketEvent terms)
    {
        _terms.Remove(terms.BondId);
        if (terms.Bond is { } bond && _terms.Count < Limits.Bonds)
        {
            _terms[bond.Id] = bond.Terms;
        }
    }

    private void TakeBenchmark(CurveQuote curve)
    {
        if (_benchmarks.Count < Limits.Currencies)
        {
            _benchmarks.TryAdd(curve.Currency, []);
        }

        if (_benchmarks.TryGetValue(curve.Currency, out var history))
        {
            history[curve.Time] = curve;
            if (history.Count > curvesKept)
            {
                history.RemoveAt(0);
            }
        }
    }
}

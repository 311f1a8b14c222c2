using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Messages;
using CreditStream.Kafka.Topics;

namespace CreditStream.Application.Opinions;

/// <summary>The bond terms and curves that the models need beside an issuer's report.</summary>
internal sealed class ReferenceData(InputDecoder decoder, int curvesKept)
{
    private readonly Dictionary<string, BondTerms> _terms = [];
    private readonly Dictionary<(string Currency, CurveKind Kind), SortedList<DateTime, CurveQuote>> _curves = [];
    private readonly HashSet<string> _currencies = [];

    public IEnumerable<string> Currencies => _currencies;

    public BondTerms? TermsOf(string bondId) => _terms.GetValueOrDefault(bondId);

    /// <summary>The curve of a result's time or, if it is no longer kept, the oldest that is.</summary>
    public DiscountCurve? RisklessCurveOf(IssuerSpread spread)
    {
        if (!_curves.TryGetValue((spread.Currency, spread.RisklessCurve), out var history))
        {
            return null;
        }

        var oldest = history.Count >= curvesKept ? history.Values[0] : null;
        return (history.Values.LastOrDefault(curve => curve.Time <= spread.Time) ?? oldest)?.Discount;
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
        else
        {
            TakeCurve(input.Event.Curve);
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

    private void TakeCurve(CurveQuote curve)
    {
        var key = (curve.Currency, curve.Kind);
        if (_currencies.Count < Limits.Currencies || _currencies.Contains(curve.Currency))
        {
            _currencies.Add(curve.Currency);
            _curves.TryAdd(key, []);
        }

        if (_curves.TryGetValue(key, out var history))
        {
            history[curve.Time] = curve;
            if (history.Count > curvesKept)
            {
                history.RemoveAt(0);
            }
        }
    }
}

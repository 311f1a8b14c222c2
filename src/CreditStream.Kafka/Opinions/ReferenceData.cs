namespace CreditStream.Kafka;

/// <summary>The bond terms and benchmark curves that the models need beside an issuer's report.</summary>
internal sealed class ReferenceData(InputDecoder decoder, int curveHistory)
{
    private readonly Dictionary<string, BondTerms> _terms = [];
    private readonly Dictionary<string, CurveHistory> _benchmarks = [];

    public IEnumerable<string> Currencies => _benchmarks.Keys;

    public BondTerms? TermsOf(string bondId) => _terms.GetValueOrDefault(bondId);

    /// <summary>The curve of that time or, if the history has moved past it, the oldest that is kept.</summary>
    public DiscountCurve? Benchmark(string currency, DateTime time)
    {
        if (!_benchmarks.TryGetValue(currency, out var history))
        {
            return null;
        }

        var curve = history.HasPassed(time) ? history.Oldest : history.AsOf(time);
        return curve?.Quote.Discount;
    }

    /// <summary>Takes a record of <c>bonds</c> or <c>curves</c>, unless the engine would reject it.</summary>
    public void Take(FetchedRecord record, CancellationToken stop)
    {
        Input input;
        while (
            !decoder.TryDecode(
                record.TopicPartition.Topic == Topic.Bonds ? EventKind.Bond : EventKind.Curve,
                record,
                out input
            )
        )
        {
            stop.WaitHandle.WaitOne(10);
            stop.ThrowIfCancellationRequested();
        }

        if ((input.Problem ?? Validation.Check(input.Event)) is not null)
        {
            return;
        }

        if (input.Kind == EventKind.Bond)
        {
            _terms.Remove(input.Event.BondId);
            if (input.Event.Bond is { } bond && _terms.Count < Limits.Bonds)
            {
                _terms[bond.Id] = bond.Terms;
            }
        }
        else if (
            input.Event.Curve is { Kind: CurveKind.Benchmark } curve
            && (
                _benchmarks.TryGetValue(curve.Currency, out var history)
                || (
                    _benchmarks.Count < Limits.Currencies
                    && _benchmarks.TryAdd(curve.Currency, history = new(curveHistory))
                )
            )
        )
        {
            history.Add(curve, null);
        }
    }
}

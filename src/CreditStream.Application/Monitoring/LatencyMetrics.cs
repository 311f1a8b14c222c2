using Prometheus;

namespace CreditStream.Application.Monitoring;

/// <summary>
/// The time from a quote to the commit of its results, for an even sample of each transaction's quotes.
/// </summary>
internal sealed class LatencyMetrics(IMetricFactory factory)
{
    /// <summary>A transaction keeps from this many samples to twice as many.</summary>
    private const int Samples = 256;

    private const double MillisecondsPerSecond = 1e3;

    private readonly Histogram _latency = factory.CreateHistogram(
        "creditstream_tick_to_publish_seconds",
        "From a quote's Kafka timestamp to the commit of its results, sampled.",
        new HistogramConfiguration { Buckets = [.005, .01, .025, .05, .075, .1, .125, .15, .25, .5, 1, 5, 30, 300] }
    );

    private readonly Gauge _lastQuote = factory.CreateGauge(
        "creditstream_last_quote_timestamp_seconds",
        "Kafka's timestamp on the last quote committed."
    );

    private List<long> _timestampsMs = [];

    /// <summary>How many quotes each sample stands for.</summary>
    private int _stride = 1;
    private int _quotesSinceSample;

    public void NoteQuote(long timestampMs)
    {
        if (timestampMs <= 0)
        {
            return;
        }

        _quotesSinceSample++;
        if (_quotesSinceSample < _stride)
        {
            return;
        }

        _quotesSinceSample = 0;
        _timestampsMs.Add(timestampMs);
        if (_timestampsMs.Count == 2 * Samples)
        {
            _timestampsMs = [.. _timestampsMs.Where((_, index) => index % 2 == 1)];
            _stride *= 2;
        }
    }

    public void Committed(DateTimeOffset now)
    {
        foreach (var timestampMs in _timestampsMs)
        {
            var latencyMs = Math.Max(0, now.ToUnixTimeMilliseconds() - timestampMs);
            _latency.Observe(latencyMs / MillisecondsPerSecond, _stride);
        }

        _lastQuote.IncTo(_timestampsMs.DefaultIfEmpty().Max() / MillisecondsPerSecond);
    }

    public void EndTransaction()
    {
        _timestampsMs.Clear();
        _stride = 1;
        _quotesSinceSample = 0;
    }
}

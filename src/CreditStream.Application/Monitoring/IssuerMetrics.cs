using System.Collections.Concurrent;
using Prometheus;

namespace CreditStream.Application.Monitoring;

/// <summary>How many of a worker's issuers are measured, and the spreads of a capped number of them.</summary>
internal sealed class IssuerMetrics
{
    private readonly int _maxSeries;
    private readonly Gauge _issuers;
    private readonly Gauge _stale;
    private readonly Gauge _withoutSeries;
    private readonly SpreadGauge[] _spreads;
    private readonly ConcurrentDictionary<(int Partition, IssuerKey Issuer), Gaps> _gaps = [];
    private readonly HashSet<IssuerKey> _withSeries = [];

    public IssuerMetrics(CollectorRegistry registry, int maxSeries)
    {
        var factory = Metrics.WithCustomRegistry(registry);
        _maxSeries = maxSeries;
        _issuers = factory.CreateGauge(
            "creditstream_issuers",
            "This worker's issuers, by whether they can be measured.",
            "status"
        );
        _stale = factory.CreateGauge(
            "creditstream_stale_issuers",
            "Issuers whose CDS or bond quotes are too old to use."
        );
        _withoutSeries = factory.CreateGauge(
            "creditstream_issuers_without_series",
            "Measured issuers left out of the per-issuer gauges by metrics.max_issuers."
        );
        _spreads =
        [
            PerIssuer("creditstream_liquidity_spread_bp", "Total less default intensity, in basis points.", spread =>
                spread.LiquiditySpreadBp
            ),
            PerIssuer(
                "creditstream_non_default_bp",
                "The bond spread less the adjusted CDS premium, in basis points.",
                spread => spread.NonDefaultBp
            ),
            PerIssuer(
                "creditstream_benchmark_spread_bp",
                "The five-year bond spread over the benchmark curve, in basis points.",
                spread => spread.BenchmarkSpreadBp
            ),
            PerIssuer(
                "creditstream_total_spread_bp",
                "The five-year bond spread over the riskless curve, in basis points.",
                spread => spread.TotalSpreadBp
            ),
            PerIssuer(
                "creditstream_adjusted_cds_bp",
                "The five-year CDS premium after the counterparty adjustment, in basis points.",
                spread => spread.AdjustedCdsBp
            ),
        ];
        registry.AddBeforeCollectCallback(CountIssuers);

        SpreadGauge PerIssuer(string name, string help, Func<IssuerSpread, double> valueOf) =>
            new(factory.CreateGauge(name, help, "issuer", "currency"), valueOf);
    }

    public void Note(int partition, IssuerReport report)
    {
        var issuer = new IssuerKey(report.Issuer, report.Currency);
        _gaps[(partition, issuer)] = report.Gaps;
        if (report is not { Gaps: Gaps.None, Spread: { } spread })
        {
            RemoveSeries(issuer);
            return;
        }

        if (_withSeries.Count < _maxSeries)
        {
            _withSeries.Add(issuer);
        }

        if (_withSeries.Contains(issuer))
        {
            foreach (var (gauge, valueOf) in _spreads)
            {
                gauge.WithLabels(issuer.Id, issuer.Currency).Set(valueOf(spread));
            }
        }
    }

    public void Forget(int partition, IssuerKey issuer)
    {
        _gaps.TryRemove((partition, issuer), out _);
        RemoveSeries(issuer);
    }

    public void Forget(int partition)
    {
        foreach (var key in _gaps.Keys.Where(key => key.Partition == partition))
        {
            Forget(partition, key.Issuer);
        }
    }

    private void CountIssuers()
    {
        var all = _gaps.Values;
        var measured = all.Count(gaps => gaps == Gaps.None);
        _issuers.WithLabels("measured").Set(measured);
        _issuers.WithLabels("unmeasured").Set(all.Count - measured);
        _stale.Set(all.Count(gaps => gaps.HasFlag(Gaps.StaleBonds) || gaps.HasFlag(Gaps.StaleCds)));
        _withoutSeries.Set(Math.Max(0, measured - _withSeries.Count));
    }

    private void RemoveSeries(IssuerKey issuer)
    {
        if (_withSeries.Remove(issuer))
        {
            Array.ForEach(_spreads, spread => spread.Gauge.RemoveLabelled(issuer.Id, issuer.Currency));
        }
    }

    private sealed record SpreadGauge(Gauge Gauge, Func<IssuerSpread, double> ValueOf);
}

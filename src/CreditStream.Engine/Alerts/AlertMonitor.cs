using System.Security.Cryptography;
using System.Text;

namespace CreditStream.Engine;

/// <summary>Opens and closes one issuer's alerts as its evaluations come.</summary>
internal sealed class AlertMonitor(IssuerState issuer, EngineSettings engine)
{
    private const int MaxDrivers = 5;

    /// <summary>An open alert closes, and a wait to open one ends, below this share of the threshold.</summary>
    private const double Hysteresis = 0.5;

    public Baseline Baseline;
    public Watch Spike;
    public Watch Level;

    private readonly AlertSettings _settings = engine.Alerts;
    private readonly AlertThresholds _thresholds = engine.Alerts.ByIssuer.GetValueOrDefault(issuer.Id)
        ?? engine.Alerts.Thresholds;

    public bool IsWarm => Baseline.Count >= _settings.WarmUp;

    public double ThresholdBp => Spike.IsOpen ? Spike.ThresholdBp : Baseline.ThresholdBp(_thresholds);

    public void Observe(in IssuerSpread spread, IResultSink sink)
    {
        if (
            Baseline.Time != default
            && spread.Time - Baseline.Time
                > (engine.MaxBondAge > engine.MaxCdsAge ? engine.MaxBondAge : engine.MaxCdsAge)
        )
        {
            Lose(sink, forget: true);
        }

        Baseline.Observe(spread, issuer.Set, mayLearn: !Spike.IsOpen && !Spike.IsWaiting, _settings, _thresholds);
        if (Spike.IsOpen && spread.Time - Spike.OpenedAt >= _settings.MaxOpen)
        {
            Close(ref Spike, AlertKind.Spike, AlertReason.Rebased, spread, sink);
            Baseline.Rebase();
        }

        if (IsWarm || Spike.IsOpen)
        {
            var threshold = ThresholdBp;
            Judge(
                ref Spike,
                AlertKind.Spike,
                Baseline.ExcessBp - threshold,
                threshold,
                (1 - Hysteresis) * threshold,
                spread,
                sink
            );
        }

        if (_thresholds is not { MaxNonDefaultBp: null, MaxLiquidityBp: null } || Level.IsOpen)
        {
            var limit = Math.Min(
                _thresholds.MaxNonDefaultBp ?? double.MaxValue,
                _thresholds.MaxLiquidityBp is { } max ? NonDefaultAt(max, spread) : double.MaxValue
            );
            Judge(
                ref Level,
                AlertKind.Level,
                spread.NonDefaultBp - limit,
                limit,
                (1 - Hysteresis) * _thresholds.MinBp,
                spread,
                sink
            );
        }
    }

    /// <summary>The issuer cannot be measured. With stale inputs the baseline is no longer worth keeping either.</summary>
    public void Lose(IResultSink sink, bool forget)
    {
        if (Baseline.Time == default)
        {
            return;
        }

        Close(ref Spike, AlertKind.Spike, AlertReason.Unmeasured, null, sink);
        Close(ref Level, AlertKind.Level, AlertReason.Unmeasured, null, sink);
        Baseline = forget ? new Baseline { Evaluations = Baseline.Evaluations + 1 } : Baseline;
    }

    /// <summary>The liquidity spread that the issuer would have with no excess.</summary>
    public double BaselineLiquidityBp(in IssuerSpread spread) =>
        (
            1e4
            * Premium().IntensityFromPremium((spread.BenchmarkSpreadBp - Baseline.ExcessBp) / 1e4, 1 - spread.Recovery)
        ) - spread.DefaultIntensityBp
            is var bp
        && double.IsFinite(bp)
            ? bp
            : spread.LiquiditySpreadBp;

    private CirPremium Premium() => issuer.Premium(issuer.Benchmark!, engine);

    /// <summary>The two spreads are as good as proportional.</summary>
    private static double NonDefaultAt(double liquidityBp, in IssuerSpread spread) =>
        liquidityBp
        * (Math.Abs(spread.NonDefaultBp) > 1e-3 ? spread.NonDefaultBp / spread.LiquiditySpreadBp : 1 - spread.Recovery);

    private void Judge(
        ref Watch watch,
        AlertKind kind,
        double marginBp,
        double thresholdBp,
        double slackBp,
        in IssuerSpread spread,
        IResultSink sink
    )
    {
        if (watch.IsOpen)
        {
            watch.PeakBp = Math.Max(watch.PeakBp, Baseline.ExcessBp);
            if (marginBp >= -slackBp)
            {
                watch.StopWaiting();
            }
            else if (
                watch.Wait(issuer, _settings)
                && marginBp - Math.Min(0, Unconfirmed(watch.SettledAt).ExcessBp) < -slackBp
            )
            {
                Close(ref watch, kind, AlertReason.Recovered, spread, sink);
            }
        }
        else if (marginBp < (watch.IsWaiting ? -slackBp : 0))
        {
            watch.StopWaiting();
        }
        else if (watch.Wait(issuer, _settings))
        {
            Decide(ref watch, kind, marginBp, thresholdBp, spread, sink);
        }
    }

    /// <summary>Only bonds quoted since the wait ended may vouch for an alert, which a bad print or a price from before the CDS moved cannot.</summary>
    private void Decide(
        ref Watch watch,
        AlertKind kind,
        double marginBp,
        double thresholdBp,
        in IssuerSpread spread,
        IResultSink sink
    )
    {
        var (staleExcess, staleWeight) = Unconfirmed(watch.SettledAt);
        if (marginBp - Math.Max(0, staleExcess) >= 0 && staleWeight < 0.999)
        {
            var reason = watch.Cds.Confirms(watch.Onset, _settings) ? AlertReason.Confirmed : AlertReason.CdsQuiet;
            var size = kind == AlertKind.Spike ? Baseline.ExcessBp : marginBp;
            watch = new Watch
            {
                OpenedAt = spread.Time,
                Severity = size >= _thresholds.CriticalBp ? Severity.Critical : Severity.Warning,
                ThresholdBp = thresholdBp,
                PeakBp = Baseline.ExcessBp,
            };
            sink.OnAlert(Describe(watch, kind, AlertState.Open, reason, spread));
        }
        else if (
            staleWeight <= 0.25
            && marginBp - staleExcess + (staleWeight * (Baseline.ExcessBp - staleExcess) / (1 - staleWeight)) < 0
        )
        {
            // Most bonds have spoken, and the rest would not be enough if they agreed with them.
            watch.StopWaiting();
        }
    }

    /// <summary>The part of the excess, and of the weight, that belongs to bonds not quoted since a time.</summary>
    private (double ExcessBp, double Weight) Unconfirmed(DateTime since)
    {
        double excess = 0,
            weight = 0;
        foreach (ref readonly var member in issuer.Set.Members)
        {
            if (member.Bond.Good.Time < since)
            {
                (excess, weight) = (excess + (member.Weight * Baseline.ExcessOf(member.Bond)), weight + member.Weight);
            }
        }

        return (excess, weight);
    }

    private void Close(ref Watch watch, AlertKind kind, AlertReason reason, in IssuerSpread? spread, IResultSink sink)
    {
        if (watch.IsOpen)
        {
            sink.OnAlert(Describe(watch, kind, AlertState.Closed, reason, spread));
        }

        watch = default;
    }

    private LiquidityAlert Describe(
        in Watch watch,
        AlertKind kind,
        AlertState state,
        AlertReason reason,
        IssuerSpread? spread
    ) =>
        new()
        {
            Time = issuer.AsOf,
            Id = Convert.ToHexStringLower(
                SHA256.HashData(
                    Encoding.UTF8.GetBytes(
                        FormattableString.Invariant($"{issuer.Id}/{issuer.Currency}/{kind}/{watch.OpenedAt.Ticks}")
                    )
                )[..8]
            ),
            Issuer = issuer.Id,
            Currency = issuer.Currency,
            State = state,
            Kind = kind,
            Severity = watch.Severity,
            Reason = reason,
            OpenedAt = watch.OpenedAt,
            LiquiditySpreadBp = Baseline.LiquidityBp,
            BaselineLiquidityBp =
                spread is { } measured ? BaselineLiquidityBp(measured)
                : Math.Abs(Baseline.NonDefaultBp) > 1e-3
                    ? Baseline.LiquidityBp * (1 - (Baseline.ExcessBp / Baseline.NonDefaultBp))
                : Baseline.LiquidityBp,
            NonDefaultBp = Baseline.NonDefaultBp,
            ExcessBp = Baseline.ExcessBp,
            ThresholdBp = watch.ThresholdBp,
            PeakExcessBp = watch.PeakBp,
            Drivers =
                state == AlertState.Closed
                    ? []
                    :
                    [
                        .. issuer
                            .Set.Members.ToArray()
                            .Select(member => new AlertDriver(
                                member.Bond.Bond.Id,
                                Baseline.ExcessOf(member.Bond),
                                member.Weight * Baseline.ExcessOf(member.Bond)
                            ))
                            .OrderByDescending(driver => driver.ContributionBp)
                            .TakeWhile((driver, rank) => rank == 0 || (rank < MaxDrivers && driver.ContributionBp > 0)),
                    ],
        };
}

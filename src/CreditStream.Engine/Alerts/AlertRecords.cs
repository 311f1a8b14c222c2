using System.Security.Cryptography;
using System.Text;
using CreditStream.Engine.Issuers;

namespace CreditStream.Engine.Alerts;

/// <summary>Writes the records with which an alert opens, escalates and closes.</summary>
internal static class AlertRecords
{
    /// <summary>A non-default spread this close to zero is not safe to divide by.</summary>
    public const double NegligibleBp = 1e-3;

    private const int MaxDrivers = 5;
    private const int IdBytes = 8;

    public static LiquidityAlert Open(
        IssuerState issuer,
        in AlertTracker tracker,
        in Reading reading,
        AlertReason reason,
        in IssuerSpread spread
    ) =>
        Describe(issuer, tracker, reading) with
        {
            State = AlertState.Open,
            Reason = reason,
            BaselineLiquidityBp = BaselineLiquidityBp(issuer, spread, reading.ExcessBp),
            Drivers = DriversOf(issuer, reading),
        };

    public static LiquidityAlert Closed(
        IssuerState issuer,
        in AlertTracker tracker,
        in Reading reading,
        AlertReason reason,
        in IssuerSpread spread
    ) =>
        Describe(issuer, tracker, reading) with
        {
            State = AlertState.Closed,
            Reason = reason,
            BaselineLiquidityBp = BaselineLiquidityBp(issuer, spread, reading.ExcessBp),
        };

    /// <summary>
    /// An issuer that can no longer be measured has no baseline liquidity spread, and gets an estimate.
    /// </summary>
    public static LiquidityAlert Unmeasured(
        IssuerState issuer,
        in AlertTracker tracker,
        in Reading last,
        DateTime time
    ) =>
        Describe(issuer, tracker, last) with
        {
            Time = time,
            State = AlertState.Closed,
            Reason = AlertReason.Unmeasured,
            BaselineLiquidityBp = EstimateBaselineLiquidityBp(issuer.Alerts.Baseline, last.ExcessBp),
        };

    /// <summary>The liquidity spread that the issuer would have with no excess.</summary>
    public static double BaselineLiquidityBp(IssuerState issuer, in IssuerSpread spread, double excessBp)
    {
        var usualSpread = new BasisPoints(spread.TotalSpreadBp - excessBp);
        var recovery = RecoveryRate.FromFraction(spread.Recovery);
        var usualIntensity = issuer.FormulaOf(spread).IntensityFromPremium(usualSpread, recovery);
        var liquidityBp = usualIntensity.ToBasisPoints().Bp - spread.DefaultIntensityBp;
        return double.IsFinite(liquidityBp) ? liquidityBp : spread.LiquiditySpreadBp;
    }

    private static LiquidityAlert Describe(IssuerState issuer, in AlertTracker tracker, in Reading reading)
    {
        var kind = reading.Rule == AlertRule.Level ? AlertKind.Level : AlertKind.Spike;
        var baseline = issuer.Alerts.Baseline;
        return new LiquidityAlert
        {
            Time = issuer.AsOf,
            Id = IdOf(issuer, kind, tracker.OpenedAt),
            Issuer = issuer.Id,
            Currency = issuer.Currency,
            Kind = kind,
            Severity = tracker.Severity,
            OpenedAt = tracker.OpenedAt,
            LiquiditySpreadBp = baseline.LiquidityBp,
            NonDefaultBp = baseline.NonDefaultBp,
            ExcessBp = reading.ExcessBp,
            ThresholdBp = reading.Rule == AlertRule.Slow ? tracker.SlowThresholdBp : tracker.ThresholdBp,
            PeakExcessBp = tracker.PeakBp,
        };
    }

    /// <summary>The id is a stored format: an alert that one release opened must close under it in the next.</summary>
    private static string IdOf(IssuerState issuer, AlertKind kind, DateTime openedAt)
    {
        var name = FormattableString.Invariant($"{issuer.Id}/{issuer.Currency}/{kind}/{openedAt.Ticks}");
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(name))[..IdBytes]);
    }

    /// <summary>Scales the last liquidity spread by the share of the non-default spread that was not excess.</summary>
    private static double EstimateBaselineLiquidityBp(in Baseline baseline, double excessBp) =>
        Math.Abs(baseline.NonDefaultBp) > NegligibleBp
            ? baseline.LiquidityBp * (1 - (excessBp / baseline.NonDefaultBp))
            : baseline.LiquidityBp;

    /// <summary>The bond that adds most to the excess, and the next few that add anything.</summary>
    private static AlertDriver[] DriversOf(IssuerState issuer, in Reading reading)
    {
        // What the recent baseline has already followed of a slow squeeze is shared by all the bonds.
        var followedBp = reading.ExcessBp - issuer.Alerts.Baseline.ExcessBp;
        List<AlertDriver> drivers = [];
        foreach (ref readonly var member in issuer.Bracket.Members)
        {
            var excessBp = issuer.Alerts.Baseline.ExcessOf(member.Bond) + followedBp;
            drivers.Add(new AlertDriver(member.Bond.Id, excessBp, member.Weight * excessBp));
        }

        return
        [
            .. drivers
                .OrderByDescending(driver => driver.ContributionBp)
                .Take(MaxDrivers)
                .TakeWhile((driver, rank) => rank == 0 || driver.ContributionBp > 0),
        ];
    }
}

using System.Security.Cryptography;
using System.Text;
using CreditStream.Engine.Issuers;

namespace CreditStream.Engine.Alerts;

/// <summary>Writes the records with which an alert opens and closes.</summary>
internal static class AlertRecords
{
    /// <summary>A non-default spread this close to zero is not safe to divide by.</summary>
    public const double NegligibleBp = 1e-3;

    private const int MaxDrivers = 5;
    private const int IdBytes = 8;

    public static LiquidityAlert Opened(
        IssuerState issuer,
        AlertKind kind,
        in AlertTracker tracker,
        AlertReason reason,
        double baselineLiquidityBp
    ) =>
        Describe(issuer, kind, tracker) with
        {
            State = AlertState.Open,
            Reason = reason,
            BaselineLiquidityBp = baselineLiquidityBp,
            Drivers = DriversOf(issuer),
        };

    /// <summary>
    /// An issuer that can no longer be measured has no baseline liquidity spread, and gets an estimate.
    /// </summary>
    public static LiquidityAlert Closed(
        IssuerState issuer,
        AlertKind kind,
        in AlertTracker tracker,
        AlertReason reason,
        double? baselineLiquidityBp
    ) =>
        Describe(issuer, kind, tracker) with
        {
            State = AlertState.Closed,
            Reason = reason,
            BaselineLiquidityBp = baselineLiquidityBp ?? EstimateBaselineLiquidityBp(issuer.Alerts.Baseline),
        };

    private static LiquidityAlert Describe(IssuerState issuer, AlertKind kind, in AlertTracker tracker)
    {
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
            ExcessBp = baseline.ExcessBp,
            ThresholdBp = tracker.ThresholdBp,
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
    private static double EstimateBaselineLiquidityBp(in Baseline baseline) =>
        Math.Abs(baseline.NonDefaultBp) > NegligibleBp
            ? baseline.LiquidityBp * (1 - (baseline.ExcessBp / baseline.NonDefaultBp))
            : baseline.LiquidityBp;

    /// <summary>The bond that adds most to the excess, and the next few that add anything.</summary>
    private static AlertDriver[] DriversOf(IssuerState issuer)
    {
        List<AlertDriver> drivers = [];
        foreach (ref readonly var member in issuer.Bracket.Members)
        {
            var excessBp = issuer.Alerts.Baseline.ExcessOf(member.Bond);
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

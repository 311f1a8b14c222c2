using CreditStream.Engine.Issuers;
using CreditStream.Pricing.Calibration;

namespace CreditStream.Engine.Calibration;

/// <summary>An issuer's latest daily closes, and how its last calibration went.</summary>
internal sealed class CalibrationWindow
{
    // These two bound the time that a fit takes, and the size of the window's state record.
    private const int MaxBonds = 20;
    private const int MaxTenors = 12;

    // The grid that calibration works on spans ten years, and is too coarse for a larger intensity.
    private const int MaxTenorMonths = 120;
    private const double MaxIntensityBp = 7000;

    private const int MonthsInQuarter = 3;
    private const double MonthsInYear = 12;

    /// <summary>Oldest first.</summary>
    public List<MarketDay> Days { get; } = [];

    /// <summary>The time of the last day that a calibration has seen.</summary>
    public DateTime FittedThrough { get; set; }

    public CalibrationOutcome? Outcome { get; set; }

    /// <summary>The highest version given out, which may not have come back as an event yet.</summary>
    public long LastVersion { get; set; }

    public bool IsDue => Days.Count > 0 && Days[^1].Time > FittedThrough;

    /// <summary>Records the issuer's present state as the close of its day, from that day's quotes alone.</summary>
    /// <returns>False when that close is already recorded, or the issuer cannot be measured on that day.</returns>
    public bool TryRecord(IssuerState issuer, EngineSettings settings)
    {
        var day = issuer.AsOf.Date;
        var isRecorded = Days.Count > 0 && Days[^1].Time >= issuer.AsOf;
        if (isRecorded || issuer.Cds.InUse.Time < day)
        {
            return false;
        }

        var spread = IssuerSpreadSolver.Solve(issuer, settings, out var gaps);
        if (gaps != Gaps.None || spread.DefaultIntensityBp > MaxIntensityBp)
        {
            return false;
        }

        var close = new MarketDay(
            issuer.AsOf,
            issuer.CurveInUse(spread.RisklessCurve)!.Quote.Discount,
            spread.Recovery,
            spread.AdjustedCdsBp,
            BondsQuotedOn(day, issuer, spread.RisklessCurve),
            TenorsQuotedOn(day, issuer, spread.CounterpartyBp)
        )
        {
            TotalSpreadBp = spread.TotalSpreadBp,
        };
        Days.RemoveAll(earlier => earlier.Time >= day);
        Days.Add(close);
        Days.RemoveRange(0, Math.Max(0, Days.Count - settings.Calibration.WindowDays));
        return true;
    }

    private static DayBond[] BondsQuotedOn(DateTime day, IssuerState issuer, CurveKind riskless) =>
        [
            .. issuer
                .Bonds.Where(bond => bond.Role is BondRole.Used or BondRole.NotNearest)
                .Where(bond => bond.InUse.Time >= day && bond.Settle(bond.InUse) is not null)
                .OrderByDescending(bond => bond.Bond.AmountOutstanding)
                .Take(MaxBonds)
                .Select(bond => new DayBond(bond.BondOf(bond.InUse).Terms, bond.InUse.SpreadOver(riskless)!.Value.Bp)),
        ];

    private static DayCds[] TenorsQuotedOn(DateTime day, IssuerState issuer, double counterpartyBp) =>
        [
            .. issuer
                .OtherTenors.Where(quote => quote.Mark.Spread is not null && quote.Mark.Time.Date == day)
                .Where(quote => quote.Tenor.Months is > 0 and <= MaxTenorMonths)
                .Where(quote => quote.Tenor.Months % MonthsInQuarter == 0)
                .Take(MaxTenors)
                .Select(quote => new DayCds(
                    quote.Tenor.Months / MonthsInYear,
                    quote.Mark.Spread!.Value.Bp + counterpartyBp
                )),
        ];
}

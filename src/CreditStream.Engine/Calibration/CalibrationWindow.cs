namespace CreditStream.Engine;

/// <summary>An issuer's latest daily closes, and how its last calibration went.</summary>
internal sealed class CalibrationWindow
{
    private const int MaxBonds = 20,
        MaxTenors = 12;

    /// <summary>Past this the intensity is too large for the grid that calibration works on.</summary>
    private const double MaxIntensityBp = 7000;

    /// <summary>Oldest first.</summary>
    public List<MarketDay> Days { get; } = [];

    /// <summary>The time of the last day that a calibration has seen.</summary>
    public DateTime FittedThrough { get; set; }

    public CalibrationOutcome? Outcome { get; set; }

    /// <summary>The highest version given out, which may not have come back through the topic yet.</summary>
    public long LastVersion { get; set; }

    public bool IsDue => Days.Count > 0 && Days[^1].Time > FittedThrough;

    /// <summary>Records the issuer's present state as the close of its day, from the quotes of that day alone.</summary>
    /// <returns>Whether that changed anything.</returns>
    public bool Record(IssuerState issuer, EngineSettings settings)
    {
        var day = issuer.AsOf.Date;
        if ((Days.Count > 0 && Days[^1].Time >= issuer.AsOf) || issuer.Cds.Good.Time < day)
        {
            return false;
        }

        var spread = Evaluation.Run(issuer, settings, out var gaps);
        if (gaps != Gaps.None || spread.DefaultIntensityBp > MaxIntensityBp)
        {
            return false;
        }

        Days.RemoveAll(earlier => earlier.Time >= day);
        Days.Add(
            new MarketDay(
                issuer.AsOf,
                issuer.Benchmark!.Quote.Discount,
                spread.Recovery,
                spread.AdjustedCdsBp,
                [
                    .. issuer
                        .Bonds.Where(bond =>
                            bond.Role is BondRole.Used or BondRole.NotNearest
                            && bond.Good.Time >= day
                            && bond.SettleAt(bond.Good.Time) is not null
                        )
                        .OrderByDescending(bond => bond.Bond.AmountOutstanding)
                        .Take(MaxBonds)
                        .Select(bond => new DayBond(bond.Bond.Terms, bond.Good.SpreadBp)),
                ],
                [
                    .. issuer
                        .OtherTenors.Where(quote =>
                            quote.Mark.IsStruck
                            && quote.Mark.Time.Date == day
                            && quote.Tenor.Months is > 0 and <= 120
                            && quote.Tenor.Months % 3 == 0
                        )
                        .Take(MaxTenors)
                        .Select(quote => new DayCds(
                            quote.Tenor.Months / 12.0,
                            quote.Mark.SpreadBp + spread.CounterpartyBp
                        )),
                ]
            )
        );
        Days.RemoveRange(0, Math.Max(0, Days.Count - settings.Calibration.WindowDays));
        return true;
    }
}

namespace CreditStream.Kafka;

/// <summary>An issuer's calibration window to and from a row. It changes once a day, so it is a record of its own.</summary>
internal static class WindowRows
{
    public static readonly Layout Layout = Layout.Load("state/state-window");

    public static Row Fill(Row row, IssuerState issuer) =>
        row.Start()
            .Put("issuer", issuer.Id)
            .Put("currency", issuer.Currency)
            .Put("days", issuer.Window.Days, (close, day) =>
                close
                    .Put("time", day.Time)
                    .Put("curve", PillarsInUse(day.Curve), (item, pillar) =>
                        item.Put("years", pillar.Years).Put("log_discount", pillar.LogDiscount)
                    )
                    .Put("recovery", day.Recovery)
                    .Put("cds_bp", day.CdsBp)
                    .Put("bonds", day.Bonds, (item, bond) =>
                        item.PutTerms(new Bond("", "", bond.Terms)).Put("spread_bp", bond.SpreadBp)
                    )
                    .Put("other_tenors", day.OtherTenors, (item, cds) =>
                        item.Put("years", cds.Years).Put("premium_bp", cds.PremiumBp)
                    )
            );

    public static Problem? Restore(Row row, Book book)
    {
        if (!book.TryOpenIssuer(row.Start().Text("issuer"), row.Text("currency"), out var issuer, out var problem))
        {
            return problem;
        }

        issuer.Window.Days.AddRange(
            row.List("days", close => new MarketDay(
                close.Time("time"),
                CurveOf(close.List("curve", item => (item.Number("years"), item.Number("log_discount")))),
                close.Number("recovery"),
                close.Number("cds_bp"),
                close.List("bonds", item => new DayBond(
                    InputRows.ReadTerms(item, "", "", issuer.Currency, ref problem).Terms,
                    item.Number("spread_bp")
                )),
                close.List("other_tenors", item => new DayCds(item.Number("years"), item.Number("premium_bp")))
            ))
        );
        return problem;
    }

    /// <summary>Nothing in a window lasts past eleven years, so the first pillar beyond that is the last that matters.</summary>
    private static IEnumerable<(double Years, double LogDiscount)> PillarsInUse(DiscountCurve curve) =>
        curve.Pillars.Take(curve.Pillars.Count(pillar => pillar.Years < 11) + 1);

    private static DiscountCurve CurveOf((double Years, double LogDiscount)[] pillars) =>
        new([0, .. pillars.Select(pillar => pillar.Years)], [0, .. pillars.Select(pillar => pillar.LogDiscount)]);
}

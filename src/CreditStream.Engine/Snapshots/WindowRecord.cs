using CreditStream.Engine.Issuers;
using CreditStream.Pricing.Calibration;

namespace CreditStream.Engine.Snapshots;

/// <summary>An issuer's calibration window as a state record.</summary>
internal static class WindowRecord
{
    /// <summary>Nothing in a window lasts this long, so the first pillar beyond it is the last that matters.</summary>
    private const double LongestYears = 11;

    public static void Write(IFieldWriter fields, IssuerState issuer)
    {
        fields.WriteIssuer(issuer);
        fields.WriteList("days", issuer.Window.Days, WriteDay);
    }

    public static void Restore(IFieldReader fields, Book book)
    {
        var issuer = fields.ReadIssuer(book);
        issuer.Window.Days.AddRange(fields.ReadList("days", day => ReadDay(day, issuer.Key)));
    }

    private static void WriteDay(IFieldWriter fields, MarketDay day)
    {
        var pillarsInUse = day.Curve.Pillars.Count(pillar => pillar.Years < LongestYears) + 1;
        fields.WriteTime("time", day.Time);
        fields.WriteList("curve", day.Curve.Pillars.Take(pillarsInUse), WritePillar);
        fields.WriteNumber("recovery", day.Recovery);
        fields.WriteNumber("cds_bp", day.CdsBp);
        fields.WriteList("bonds", day.Bonds, WriteBond);
        fields.WriteList("other_tenors", day.OtherTenors, WriteTenor);
        fields.WriteNumber("total_spread_bp", day.TotalSpreadBp);
    }

    private static MarketDay ReadDay(IFieldReader fields, IssuerKey issuer) =>
        new(
            fields.RequireTime("time"),
            ReadCurve(fields),
            fields.RequireNumber("recovery"),
            fields.RequireNumber("cds_bp"),
            [.. fields.ReadList("bonds", bond => ReadBond(bond, issuer))],
            [.. fields.ReadList("other_tenors", ReadTenor)]
        )
        {
            TotalSpreadBp = fields.ReadNumber("total_spread_bp"),
        };

    private static void WritePillar(IFieldWriter fields, (double Years, double LogDiscount) pillar)
    {
        fields.WriteNumber("years", pillar.Years);
        fields.WriteNumber("log_discount", pillar.LogDiscount);
    }

    private static (double Years, double LogDiscount) ReadPillar(IFieldReader fields) =>
        (fields.RequireNumber("years"), fields.RequireNumber("log_discount"));

    private static DiscountCurve ReadCurve(IFieldReader fields)
    {
        var pillars = fields.ReadList("curve", ReadPillar);
        double[] years = [0, .. pillars.Select(pillar => pillar.Years)];
        double[] logDiscounts = [0, .. pillars.Select(pillar => pillar.LogDiscount)];
        return new DiscountCurve(years, logDiscounts);
    }

    private static void WriteBond(IFieldWriter fields, DayBond bond)
    {
        TermsRecord.WriteTerms(fields, new Bond("", "", bond.Terms));
        fields.WriteNumber("spread_bp", bond.SpreadBp);
        TermsRecord.WriteConventions(fields, bond.Terms);
    }

    private static DayBond ReadBond(IFieldReader fields, IssuerKey issuer)
    {
        var bond = TermsRecord.ReadTerms(fields, "", issuer);
        var spreadBp = fields.RequireNumber("spread_bp");
        return new DayBond(TermsRecord.ReadConventions(fields, bond), spreadBp);
    }

    private static void WriteTenor(IFieldWriter fields, DayCds cds)
    {
        fields.WriteNumber("years", cds.Years);
        fields.WriteNumber("premium_bp", cds.PremiumBp);
    }

    private static DayCds ReadTenor(IFieldReader fields) =>
        new(fields.RequireNumber("years"), fields.RequireNumber("premium_bp"));
}

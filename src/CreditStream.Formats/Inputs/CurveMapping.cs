using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;
using CreditStream.Pricing.Bonds;

namespace CreditStream.Formats.Inputs;

/// <summary>Benchmark and swap curves to and from rows of <c>curves</c>.</summary>
internal sealed class CurveMapping() : InputMapping(Layouts.Curve)
{
    /// <summary>A swap's fixed leg is taken to pay once a year unless its point says otherwise.</summary>
    private const int UsualSwapFrequency = 1;

    public override MarketEvent Read(Row row, ref Problem? problem)
    {
        var time = row.Time("time");
        var currency = row.ReadCurrency();
        var kind = row.ReadChoice<CurveKind>("curve", ref problem);
        var items = row.List("points");

        var points = new CurvePoint[items.Length];
        for (var i = 0; i < points.Length; i++)
        {
            points[i] = ReadPoint(items[i], kind, currency, ref problem);
        }

        return MarketEvent.From(new CurveQuote(time, currency, kind, points));
    }

    public override Row Fill(Row row, in MarketEvent e)
    {
        var curve = e.Curve;
        row.Put("time", curve.Time);
        row.Put("currency", curve.Currency);
        row.Put("curve", curve.Kind.Word());
        row.Put("points", curve.Points, FillPoint);
        return row;
    }

    public override string KeyOf(in MarketEvent e) => e.Curve.Currency;

    public override MarketEvent ResolveIssuer(in MarketEvent e, IssuerNames names) => e;

    private static CurvePoint ReadPoint(Row row, CurveKind kind, string currency, ref Problem? problem)
    {
        var tenor = row.ReadTenor(ref problem);
        var ratePct = row.Number("rate_pct");
        var type = row.ReadChoice<RateType>("quote_type", ref problem);
        var frequency = row.IntOrNull("frequency") ?? UsualFrequency(kind, currency);
        Problem? badDayCount = null;
        var dayCount = row.ReadDayCount(ref badDayCount) ?? UsualDayCount(kind, currency);

        // A zero rate has no coupons, so a wrong frequency or day count changes nothing.
        if (type == RateType.Par)
        {
            problem ??= badDayCount;
        }
        else if (!BondTerms.IsFrequency(frequency))
        {
            frequency = UsualFrequency(kind, currency);
        }

        return new CurvePoint(tenor, ratePct, type, frequency, dayCount);
    }

    private static void FillPoint(Row row, CurvePoint point)
    {
        row.Put("tenor", point.Tenor.ToString());
        row.Put("rate_pct", point.RatePct);
        row.Put("quote_type", point.Type.Word());
        row.PutWhole("frequency", point.Frequency);
        row.Put("day_count", point.DayCount.Word());
    }

    private static int UsualFrequency(CurveKind kind, string currency) =>
        kind == CurveKind.Swap ? UsualSwapFrequency : MarketConventions.CouponFrequency(currency);

    private static DayCount UsualDayCount(CurveKind kind, string currency) =>
        kind == CurveKind.Swap ? MarketConventions.SwapDayCount(currency) : DayCount.ActualActual;
}

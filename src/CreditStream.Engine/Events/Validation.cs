using System.Text;

namespace CreditStream.Engine;

/// <summary>The checks on an event that need no state. Ranges are written so that NaN fails them.</summary>
internal static class Validation
{
    private static readonly DateTime FirstTime = new(1950, 1, 1, 0, 0, 0, DateTimeKind.Utc);
    private static readonly DateTime LastTime = new(2200, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    public static Problem? Check(in MarketEvent e) =>
        e.Kind switch
        {
            EventKind.BondQuote => Check(e.BondQuote),
            EventKind.CdsQuote => Check(e.CdsQuote),
            EventKind.Curve => Check(e.Curve),
            EventKind.Parameters => Check(e.Parameters),
            _ => (e.Time == DateTime.MinValue ? null : Time("time", e.Time))
                ?? (e.Bond is { } bond ? Check(bond) : Id("bond_id", e.BondId)),
        };

    public static Problem? Check(in BondQuote quote) =>
        Time("time", quote.Time)
        ?? Side("bid", quote.Type, quote.Bid)
        ?? Side("ask", quote.Type, quote.Ask)
        ?? (quote is { Bid: null, Ask: null } ? Problem.Missing("bid", "a bid, an ask or both") : null);

    public static Problem? Check(CurvePoint point) =>
        !point.Tenor.IsValid
            ? Problem.Invalid("tenor", point.Tenor, "a tenor from 1D to 100Y")
            : Range("rate_pct", point.RatePct, -20, 200) ?? Frequency(point.Frequency);

    public static Problem? Time(string field, DateTime time) =>
        time >= FirstTime && time < LastTime ? null : Problem.Invalid(field, time, "a time from 1950 to 2199");

    public static Problem? Currency(string currency) =>
        currency is [>= 'A' and <= 'Z', >= 'A' and <= 'Z', >= 'A' and <= 'Z']
            ? null
            : Problem.Invalid("currency", currency, "a three-letter code such as USD");

    public static Problem? Id(string field, string id) =>
        string.IsNullOrWhiteSpace(id) ? Problem.Missing(field, "an id")
        : id.Length * 3 > Limits.IdBytes && Encoding.UTF8.GetByteCount(id) > Limits.IdBytes
            ? Problem.OverLimit(
                $"{field} {Problem.Show(id)} has {Encoding.UTF8.GetByteCount(id)} bytes",
                Limits.IdBytes
            )
        : IsPrintable(id) ? null
        : Problem.Invalid(field, id, "text with no control characters or undecodable bytes");

    public static Problem? Range(string field, double value, double min, double max) =>
        value >= min && value <= max
            ? null
            : Problem.Invalid(field, value, FormattableString.Invariant($"a number from {min} to {max}"));

    public static Problem? Premium(string field, double? bp) =>
        bp is null or (> 0 and <= Limits.MaxPremiumBp)
            ? null
            : Problem.Invalid(field, bp, "a premium above 0 and at most 50,000 bp");

    public static Problem? Recovery(string field, double? recovery) =>
        recovery is null or (>= 0 and < 1)
            ? null
            : Problem.Invalid(field, recovery, "a fraction from 0 up to, but not including, 1");

    private static bool IsPrintable(string text)
    {
        foreach (var c in text.AsSpan().ContainsAnyExceptInRange(' ', '~') ? text : "")
        {
            if (char.IsControl(c) || c == '\uFFFD')
            {
                return false;
            }
        }

        return true;
    }

    private static Problem? Check(in CdsQuote quote) =>
        Time("time", quote.Time)
        ?? Id("issuer", quote.Issuer)
        ?? Currency(quote.Currency)
        ?? (quote.Tenor.IsValid ? null : Problem.Invalid("tenor", quote.Tenor, "a tenor from 1D to 100Y"))
        ?? (quote.Upfront is { } upfront ? Check(upfront, quote.Tenor) : Premium("spread_bp", quote.SpreadBp))
        ?? Recovery("recovery", quote.Recovery);

    private static Problem? Check(UpfrontQuote upfront, Tenor tenor) =>
        Range("upfront_pct", upfront.PointsPct, -100, 100)
        ?? Range("coupon_bp", upfront.CouponBp, 0, 10_000)
        ?? (
            tenor.Months > 0 && tenor.Months % 3 == 0
                ? null
                : Problem.Invalid("tenor", tenor, "whole quarters for a quote in points upfront")
        );

    private static Problem? Check(CurveQuote curve) =>
        Time("time", curve.Time)
        ?? Currency(curve.Currency)
        ?? (curve.Points.Count == 0 ? Problem.Missing("points", "at least one pillar") : null)
        ?? (
            curve.Points.Count > Limits.CurvePoints
                ? Problem.OverLimit($"the curve has {curve.Points.Count} points", Limits.CurvePoints)
                : null
        )
        ?? curve.Points.Select(Check).FirstOrDefault(problem => problem is not null)
        ?? (curve.Bootstrap() is { } error ? new Problem(RejectionReason.InvalidValue, error) : null);

    private static Problem? Check(ModelParameters parameters) =>
        Time("effective_time", parameters.EffectiveTime)
        ?? Id("issuer", parameters.Issuer)
        ?? Currency(parameters.Currency)
        ?? (parameters.Version > 0 ? null : Problem.Invalid("version", parameters.Version, "a whole number from 1 up"))
        ?? Range("alpha", parameters.Cir.Alpha, 0, Limits.MaxAlpha)
        ?? Range("beta", parameters.Cir.Beta, 0, Limits.MaxBeta)
        ?? Range("sigma", parameters.Cir.Sigma, 0, Limits.MaxSigma)
        ?? Range("eta", parameters.Eta, 0, Limits.MaxEta)
        ?? Range("rmse_bp", parameters.RmseBp ?? 0, 0, 1e6);

    private static Problem? Check(Bond bond) =>
        Id("bond_id", bond.Id)
        ?? Id("issuer", bond.Issuer)
        ?? Currency(bond.Terms.Currency)
        ?? Range("coupon_pct", bond.Terms.CouponPct, 0, 100)
        ?? (
            bond is { CouponType: CouponType.Zero, Terms.CouponPct: > 0 }
                ? Problem.Invalid("coupon_pct", bond.Terms.CouponPct, "0 for a zero-coupon bond")
                : null
        )
        ?? Frequency(bond.Terms.Frequency)
        ?? Range("settlement_days", bond.Terms.SettlementDays ?? 0, 0, 30)
        ?? Range("ex_dividend_days", bond.Terms.ExDividendDays, 0, 15)
        ?? Range("amount_outstanding", bond.AmountOutstanding ?? 0, 0, 1e18)
        ?? Dates(bond.Terms);

    private static Problem? Dates(BondTerms terms) =>
        Date("maturity", terms.Maturity)
        ?? Date("accrual_start", terms.AccrualStart)
        ?? Date("first_coupon", terms.FirstCoupon)
        ?? (
            terms.AccrualStart >= terms.Maturity
                ? Problem.Invalid(
                    "accrual_start",
                    terms.AccrualStart,
                    $"a date before maturity, {Problem.Show(terms.Maturity)}"
                )
            : terms.FirstCoupon > terms.Maturity
                ? Problem.Invalid(
                    "first_coupon",
                    terms.FirstCoupon,
                    $"a date no later than maturity, {Problem.Show(terms.Maturity)}"
                )
            : terms.FirstCoupon <= terms.AccrualStart
                ? Problem.Invalid(
                    "first_coupon",
                    terms.FirstCoupon,
                    $"a date after accrual_start, {Problem.Show(terms.AccrualStart)}"
                )
            : null
        );

    private static Problem? Date(string field, DateOnly? date) =>
        date is null or { Year: >= 1850 and < 2200 } ? null : Problem.Invalid(field, date, "a date from 1850 to 2199");

    private static Problem? Frequency(int frequency) =>
        BondTerms.IsFrequency(frequency)
            ? null
            : Problem.Invalid("frequency", frequency, "1, 2, 3, 4, 6 or 12 coupons a year");

    private static Problem? Side(string field, QuoteType type, double? value) =>
        (type, value) switch
        {
            (_, null) or (QuoteType.Price, > 0 and <= 10_000) or (QuoteType.Yield, >= -50 and <= 1_000) => null,
            (QuoteType.Price, _) => Problem.Invalid(field, value, "a clean price per 100, above 0 and at most 10,000"),
            _ => Problem.Invalid(field, value, "a yield from -50 to 1,000 percent"),
        };
}

using System.Text;
using CreditStream.Pricing.Bonds;

namespace CreditStream.Engine;

/// <summary>
/// The checks on an input that need no state. Each gives the first problem found, or null. A pipeline makes them by
/// itself; they are public so that a feed can find bad input before it is sent.
/// </summary>
/// <remarks>Ranges are written so that NaN fails them.</remarks>
public static class Validation
{
    private const string ExpectedTenor = "a tenor from 1D to 100Y";
    private const int MonthsInQuarter = 3;
    private const int MaxUtf8BytesPerChar = 3;

    private static readonly DateTime FirstTime = new(1950, 1, 1, 0, 0, 0, DateTimeKind.Utc);
    private static readonly DateTime LastTime = new(2200, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    /// <summary>Checks every field of an event.</summary>
    public static Problem? Check(in MarketEvent marketEvent) =>
        marketEvent.Kind switch
        {
            EventKind.BondQuote => Check(marketEvent.BondQuote),
            EventKind.CdsQuote => Check(marketEvent.CdsQuote),
            EventKind.Curve => Check(marketEvent.Curve),
            EventKind.Parameters => Check(marketEvent.Parameters),
            _ => CheckTermsOrWithdrawal(marketEvent),
        };

    /// <summary>Checks one pillar of a curve.</summary>
    public static Problem? Check(CurvePoint point) =>
        Check(point.Tenor) ?? Range("rate_pct", point.RatePct, -20, 200) ?? Frequency(point.Frequency);

    /// <summary>Checks that a time is from 1950 to 2199.</summary>
    public static Problem? Time(string field, DateTime time) =>
        time >= FirstTime && time < LastTime ? null : Problem.Invalid(field, time, "a time from 1950 to 2199");

    /// <summary>Checks that a currency is three capital letters.</summary>
    public static Problem? Currency(string currency) =>
        currency is [>= 'A' and <= 'Z', >= 'A' and <= 'Z', >= 'A' and <= 'Z']
            ? null
            : Problem.Invalid("currency", currency, "a three-letter code such as USD");

    /// <summary>Checks that an id is printable, not blank, and within <see cref="Limits.IdBytes"/>.</summary>
    public static Problem? Id(string field, string id)
    {
        if (string.IsNullOrWhiteSpace(id))
        {
            return Problem.Missing(field, "an id");
        }

        var mayBeTooLong = id.Length * MaxUtf8BytesPerChar > Limits.IdBytes;
        if (mayBeTooLong && Encoding.UTF8.GetByteCount(id) > Limits.IdBytes)
        {
            var size = $"{field} {Problem.Show(id)} has {Encoding.UTF8.GetByteCount(id)} bytes";
            return Problem.OverLimit(size, Limits.IdBytes);
        }

        return IsPrintable(id)
            ? null
            : Problem.Invalid(field, id, "text with no control characters or undecodable bytes");
    }

    /// <summary>Checks that a number lies between two others, which are both allowed.</summary>
    public static Problem? Range(string field, double value, double min, double max) =>
        value >= min && value <= max
            ? null
            : Problem.Invalid(field, value, FormattableString.Invariant($"a number from {min} to {max}"));

    /// <summary>Checks that a CDS premium in basis points, if there is one, is above 0 and at most 50,000.</summary>
    public static Problem? Premium(string field, double? bp) =>
        bp is null or (> 0 and <= Limits.MaxPremiumBp)
            ? null
            : Problem.Invalid(field, bp, "a premium above 0 and at most 50,000 bp");

    internal static Problem? Recovery(string field, double? recovery) =>
        recovery is null or (>= 0 and < 1)
            ? null
            : Problem.Invalid(field, recovery, "a fraction from 0 up to, but not including, 1");

    private static bool IsPrintable(string text)
    {
        var isPlainAscii = !text.AsSpan().ContainsAnyExceptInRange(' ', '~');
        return isPlainAscii || !text.Any(c => char.IsControl(c) || c == Rune.ReplacementChar.Value);
    }

    private static Problem? Check(Tenor tenor) => tenor.IsValid ? null : Problem.Invalid("tenor", tenor, ExpectedTenor);

    private static Problem? Check(in BondQuote quote) =>
        Time("time", quote.Time)
        ?? Side("bid", quote.Type, quote.Bid)
        ?? Side("ask", quote.Type, quote.Ask)
        ?? (quote is { Bid: null, Ask: null } ? Problem.Missing("bid", "a bid, an ask or both") : null);

    private static Problem? Side(string field, QuoteType type, double? value) =>
        (type, value) switch
        {
            (_, null) => null,
            (QuoteType.Price, > 0 and <= 10_000) => null,
            (QuoteType.Yield, >= -50 and <= 1_000) => null,
            (QuoteType.Spread, >= Limits.MinPremiumBp and <= Limits.MaxPremiumBp) => null,
            (QuoteType.Spread, _) => Problem.Invalid(field, value, "a spread from -1,000 to 50,000 bp"),
            (QuoteType.Price, _) => Problem.Invalid(field, value, "a clean price per 100, above 0 and at most 10,000"),
            _ => Problem.Invalid(field, value, "a yield from -50 to 1,000 percent"),
        };

    private static Problem? Check(in CdsQuote quote) =>
        Time("time", quote.Time)
        ?? Id("issuer", quote.Issuer)
        ?? Currency(quote.Currency)
        ?? Check(quote.Tenor)
        ?? (quote.Upfront is { } upfront ? Check(upfront, quote.Tenor) : Premium("spread_bp", quote.SpreadBp))
        ?? Recovery("recovery", quote.Recovery);

    private static Problem? Check(UpfrontQuote upfront, Tenor tenor)
    {
        var isWholeQuarters = tenor.Months > 0 && tenor.Months % MonthsInQuarter == 0;
        return Range("upfront_pct", upfront.PointsPct, -100, 100)
            ?? Range("coupon_bp", upfront.CouponBp, 0, 10_000)
            ?? (
                isWholeQuarters ? null : Problem.Invalid("tenor", tenor, "whole quarters for a quote in points upfront")
            );
    }

    private static Problem? Check(CurveQuote curve) =>
        Time("time", curve.Time)
        ?? Currency(curve.Currency)
        ?? PointCount(curve.Points.Count)
        ?? curve.Points.Select(Check).FirstOrDefault(problem => problem is not null)
        ?? (curve.Bootstrap() is { } error ? new Problem(RejectionReason.InvalidValue, error) : null);

    private static Problem? PointCount(int count) =>
        count switch
        {
            0 => Problem.Missing("points", "at least one pillar"),
            > Limits.CurvePoints => Problem.OverLimit($"the curve has {count} points", Limits.CurvePoints),
            _ => null,
        };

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

    private static Problem? CheckTermsOrWithdrawal(in MarketEvent terms)
    {
        var hasTime = terms.Time != DateTime.MinValue;
        if (hasTime && Time("time", terms.Time) is { } problem)
        {
            return problem;
        }

        return terms.Bond is { } bond ? Check(bond) : Id("bond_id", terms.BondId);
    }

    private static Problem? Check(Bond bond) =>
        Id("bond_id", bond.Id)
        ?? Id("issuer", bond.Issuer)
        ?? Currency(bond.Terms.Currency)
        ?? Coupon(bond)
        ?? Frequency(bond.Terms.Frequency)
        ?? Range("settlement_days", bond.Terms.SettlementDays ?? 0, 0, 30)
        ?? Range("ex_dividend_days", bond.Terms.ExDividendDays, 0, 15)
        ?? Range("amount_outstanding", bond.AmountOutstanding ?? 0, 0, 1e18)
        ?? Date("maturity", bond.Terms.Maturity)
        ?? Date("accrual_start", bond.Terms.AccrualStart)
        ?? Date("first_coupon", bond.Terms.FirstCoupon)
        ?? Date("penultimate_coupon", bond.Terms.PenultimateCoupon)
        ?? Date("call_date", bond.CallDate)
        ?? Range("call_price", bond.CallPrice ?? 0, 0, 10_000)
        ?? (
            bond.BenchmarkTenor is { IsValid: false } tenor
                ? Problem.Invalid("benchmark_tenor", tenor, ExpectedTenor)
                : null
        )
        ?? OrderOfDates(bond.Terms)
        ?? CallBeforeMaturity(bond);

    private static Problem? CallBeforeMaturity(Bond bond) =>
        bond.CallDate > bond.Terms.Maturity
            ? Problem.Invalid(
                "call_date",
                bond.CallDate,
                $"a date no later than maturity, {Problem.Show(bond.Terms.Maturity)}"
            )
            : null;

    private static Problem? Coupon(Bond bond)
    {
        var coupon = bond.Terms.CouponPct;
        var contradictsType = bond.CouponType == CouponType.Zero && coupon > 0;
        return Range("coupon_pct", coupon, 0, 100)
            ?? (contradictsType ? Problem.Invalid("coupon_pct", coupon, "0 for a zero-coupon bond") : null);
    }

    private static Problem? OrderOfDates(BondTerms terms)
    {
        if (terms.AccrualStart >= terms.Maturity)
        {
            var expected = $"a date before maturity, {Problem.Show(terms.Maturity)}";
            return Problem.Invalid("accrual_start", terms.AccrualStart, expected);
        }

        if (terms.FirstCoupon > terms.Maturity)
        {
            var expected = $"a date no later than maturity, {Problem.Show(terms.Maturity)}";
            return Problem.Invalid("first_coupon", terms.FirstCoupon, expected);
        }

        if (terms.FirstCoupon <= terms.AccrualStart)
        {
            var expected = $"a date after accrual_start, {Problem.Show(terms.AccrualStart)}";
            return Problem.Invalid("first_coupon", terms.FirstCoupon, expected);
        }

        return BondChecks.ExpectedOfPenultimateCoupon(terms) is { } expectedOfPenultimate
            ? Problem.Invalid("penultimate_coupon", terms.PenultimateCoupon, expectedOfPenultimate)
            : null;
    }

    private static Problem? Date(string field, DateOnly? date) =>
        date is null or { Year: >= 1850 and < 2200 } ? null : Problem.Invalid(field, date, "a date from 1850 to 2199");

    private static Problem? Frequency(int frequency) =>
        BondTerms.IsFrequency(frequency)
            ? null
            : Problem.Invalid("frequency", frequency, "1, 2, 3, 4, 6 or 12 coupons a year");
}

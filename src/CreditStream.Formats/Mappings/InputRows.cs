namespace CreditStream.Formats;

/// <summary>Market events to and from rows of the input layouts.</summary>
internal static class InputRows
{
    /// <summary>Reads a row that has all of its required fields. The engine checks the values' ranges.</summary>
    public static Problem? Read(EventKind kind, Row row, out MarketEvent e)
    {
        Problem? problem = null;
        row.Start();
        e = kind switch
        {
            EventKind.BondQuote => MarketEvent.From(
                new BondQuote(
                    row.Time("time"),
                    row.Text("bond_id"),
                    Vocabulary<QuoteType>.Parse("quote_type", row.Text("quote_type"), ref problem),
                    row.NumberOrNull("bid"),
                    row.NumberOrNull("ask")
                )
            ),
            EventKind.CdsQuote => MarketEvent.From(ReadCds(row, ref problem)),
            EventKind.Curve => MarketEvent.From(ReadCurve(row, ref problem)),
            EventKind.Parameters => MarketEvent.From(ReadParameters(row)),
            _ => MarketEvent.From(
                ReadTerms(row, row.Text("bond_id"), row.Text("issuer"), Currency(row), ref problem),
                row.TimeOrNull("time")
            ),
        };
        return problem;
    }

    public static Row Fill(this Row row, in MarketEvent e) =>
        e.Kind switch
        {
            EventKind.BondQuote => row.Start()
                .Put("time", e.Time)
                .Put("bond_id", e.BondQuote.BondId)
                .Put("quote_type", e.BondQuote.Type.Word())
                .Put("bid", e.BondQuote.Bid)
                .Put("ask", e.BondQuote.Ask),
            EventKind.CdsQuote => Fill(row, e.CdsQuote),
            EventKind.Curve => Fill(row, e.Curve),
            EventKind.Parameters => Fill(row, e.Parameters),
            _ => row.Start()
                .Put("bond_id", e.BondId)
                .Put("issuer", e.Bond!.Issuer)
                .Put("currency", e.Bond.Terms.Currency)
                .PutTerms(e.Bond)
                .PutUnlessUnset("time", e.Time),
        };

    public static Row Fill(this Row row, CurveQuote curve) =>
        row.Start()
            .Put("time", curve.Time)
            .Put("currency", curve.Currency)
            .Put("curve", curve.Kind.Word())
            .Put("points", curve.Points, (item, point) =>
                item.Put("tenor", point.Tenor.ToString())
                    .Put("rate_pct", point.RatePct)
                    .Put("quote_type", point.Type.Word())
                    .PutWhole("frequency", point.Frequency)
                    .Put("day_count", point.DayCount.Word())
            );

    public static Row Fill(this Row row, ModelParameters parameters) =>
        row.Start()
            .Put("effective_time", parameters.EffectiveTime)
            .Put("issuer", parameters.Issuer)
            .Put("currency", parameters.Currency)
            .PutWhole("version", parameters.Version)
            .PutValues(parameters);

    public static Row PutValues(this Row row, ModelParameters parameters) =>
        row.Put("alpha", parameters.Cir.Alpha)
            .Put("beta", parameters.Cir.Beta)
            .Put("sigma", parameters.Cir.Sigma)
            .Put("eta", parameters.Eta)
            .Put("rmse_bp", parameters.RmseBp)
            .PutWhole("sample_size", parameters.SampleSize);

    public static ModelParameters ReadParameters(Row row) =>
        ReadValues(row, row.Time("effective_time"), row.Text("issuer"), Currency(row), row.Whole("version"));

    public static ModelParameters ReadValues(Row row, DateTime time, string issuer, string currency, long version) =>
        new(
            time,
            issuer,
            currency,
            version,
            new CirParameters(row.Number("alpha"), row.Number("beta"), row.Number("sigma")),
            row.Number("eta")
        )
        {
            RmseBp = row.NumberOrNull("rmse_bp"),
            SampleSize = row.IntOrNull("sample_size"),
        };

    /// <summary>The fields from <c>coupon_pct</c> to <c>ex_dividend_days</c>.</summary>
    public static Row PutTerms(this Row row, Bond bond) =>
        row.Put("coupon_pct", bond.Terms.CouponPct)
            .PutWhole("frequency", bond.Terms.Frequency)
            .Put("day_count", bond.Terms.DayCount.Word())
            .Put("accrual_start", bond.Terms.AccrualStart)
            .Put("first_coupon", bond.Terms.FirstCoupon)
            .Put("maturity", bond.Terms.Maturity)
            .PutWhole("settlement_days", bond.Terms.SettlementDays)
            .Put("coupon_type", bond.CouponType.Word())
            .Put("option", bond.Option.Word())
            .Put("seniority", bond.Seniority.Word())
            .Put("amount_outstanding", bond.AmountOutstanding)
            .PutWhole("ex_dividend_days", bond.Terms.ExDividendDays);

    public static Bond ReadTerms(Row row, string id, string issuer, string currency, ref Problem? problem)
    {
        var coupon = row.Number("coupon_pct");
        var frequency = row.IntOrNull("frequency") ?? MarketConventions.CouponFrequency(currency);
        var dayCount = ReadDayCount(row, MarketConventions.BondDayCount(currency), ref problem);
        var (start, first) = (row.DateOrNull("accrual_start"), row.DateOrNull("first_coupon"));
        var terms = new BondTerms(currency, coupon, row.Date("maturity"))
        {
            Frequency = frequency,
            DayCount = dayCount,
            AccrualStart = start,
            FirstCoupon = first,
            SettlementDays = row.IntOrNull("settlement_days"),
        };
        return new Bond(id, issuer, terms)
        {
            CouponType = Vocabulary<CouponType>.Parse("coupon_type", row.Text("coupon_type"), ref problem),
            Option = Vocabulary<BondOption>.Parse("option", row.Text("option"), ref problem),
            Seniority = Vocabulary<Seniority>.Parse("seniority", row.Text("seniority"), ref problem),
            AmountOutstanding = row.NumberOrNull("amount_outstanding"),
            Terms = terms with { ExDividendDays = (int)row.Whole("ex_dividend_days") },
        };
    }

    public static CurveQuote ReadCurve(Row row, ref Problem? problem)
    {
        var (time, currency) = (row.Time("time"), Currency(row));
        var kind = Vocabulary<CurveKind>.Parse("curve", row.Text("curve"), ref problem);
        Problem? inPoints = null;
        var points = row.List("points", point => new CurvePoint(
            ReadTenor(point, ref inPoints),
            point.Number("rate_pct"),
            Vocabulary<RateType>.Parse("quote_type", point.Text("quote_type"), ref inPoints),
            point.IntOrNull("frequency") ?? (kind == CurveKind.Swap ? 1 : MarketConventions.CouponFrequency(currency)),
            ReadDayCount(
                point,
                kind == CurveKind.Swap ? MarketConventions.SwapDayCount(currency) : DayCount.ActualActual,
                ref inPoints
            )
        ));
        problem ??= inPoints;
        return new CurveQuote(time, currency, kind, points);
    }

    public static Tenor ReadTenor(Row row, ref Problem? problem)
    {
        var text = row.Text("tenor");
        if (!Tenor.TryParse(text, out var tenor))
        {
            problem ??= Problem.Invalid("tenor", text, "a tenor from 1D to 100Y, such as 6M or 5Y");
        }

        return tenor;
    }

    private static Row Fill(Row row, in CdsQuote quote) =>
        row.Start()
            .Put("time", quote.Time)
            .Put("issuer", quote.Issuer)
            .Put("currency", quote.Currency)
            .Put("tenor", quote.Tenor.ToString())
            .Put("spread_bp", quote.Upfront is null ? quote.SpreadBp : null)
            .Put("recovery", quote.Recovery)
            .Put("bid_bp", (double?)null)
            .Put("ask_bp", (double?)null)
            .Put("upfront_pct", quote.Upfront?.PointsPct)
            .Put("upfront_bid_pct", (double?)null)
            .Put("upfront_ask_pct", (double?)null)
            .Put("coupon_bp", quote.Upfront?.CouponBp);

    private static CdsQuote ReadCds(Row row, ref Problem? problem)
    {
        var (time, issuer, currency, tenor) = (
            row.Time("time"),
            row.Text("issuer"),
            Currency(row),
            ReadTenor(row, ref problem)
        );
        var (spread, recovery, bid, ask) = (
            row.NumberOrNull("spread_bp"),
            row.NumberOrNull("recovery"),
            row.NumberOrNull("bid_bp"),
            row.NumberOrNull("ask_bp")
        );
        if (spread is not null || bid is not null || ask is not null)
        {
            problem ??= spread is null ? Validation.Premium("bid_bp", bid) ?? Validation.Premium("ask_bp", ask) : null;
            return new CdsQuote(time, issuer, currency, tenor, spread ?? Mid(bid, ask), recovery);
        }

        var (points, pointsBid, pointsAsk, coupon) = (
            row.NumberOrNull("upfront_pct"),
            row.NumberOrNull("upfront_bid_pct"),
            row.NumberOrNull("upfront_ask_pct"),
            row.NumberOrNull("coupon_bp")
        );
        problem ??=
            (points ?? pointsBid ?? pointsAsk) is null
                ? Problem.Missing(
                    "spread_bp",
                    "a premium in basis points, a bid_bp or ask_bp, or upfront_pct with coupon_bp"
                )
            : coupon is null
                ? Problem.Missing("coupon_bp", "the running coupon that goes with points upfront, such as 100 or 500")
            : null;
        return new CdsQuote(time, issuer, currency, tenor, 0, recovery)
        {
            Upfront = new UpfrontQuote(points ?? Mid(pointsBid, pointsAsk), coupon ?? 0),
        };
    }

    /// <summary>The mid, or the one side given. With neither, the row has already been found wrong.</summary>
    private static double Mid(double? bid, double? ask) => (bid + ask) / 2 ?? bid ?? ask ?? 0;

    private static string Currency(Row row) => row.Text("currency").ToUpperInvariant();

    private static DayCount ReadDayCount(Row row, DayCount usual, ref Problem? problem) =>
        row.TextOrNull("day_count") is { } word ? Vocabulary<DayCount>.Parse("day_count", word, ref problem) : usual;
}

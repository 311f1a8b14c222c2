using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;
using CreditStream.Pricing.Bonds;

namespace CreditStream.Formats.Inputs;

/// <summary>A bond's terms to and from rows of <c>bonds</c>. A withdrawal has a key, but no row.</summary>
internal sealed class BondMapping() : InputMapping(Layouts.Bond)
{
    public override MarketEvent Read(Row row, ref Problem? problem)
    {
        var id = row.Text("bond_id");
        var issuer = row.Text("issuer");
        var currency = row.ReadCurrency();
        var couponPct = row.Number("coupon_pct");
        var frequency = row.IntOrNull("frequency");
        Problem? badDayCount = null;
        var dayCount = row.ReadDayCount(ref badDayCount);
        var accrualStart = row.DateOrNull("accrual_start");
        var firstCoupon = row.DateOrNull("first_coupon");
        var maturity = row.Date("maturity");
        var settlementDays = row.IntOrNull("settlement_days");
        var couponWord = row.Text("coupon_type");
        var optionWord = row.Text("option");
        var seniorityWord = row.Text("seniority");
        var amountOutstanding = row.NumberOrNull("amount_outstanding");
        var exDividendDays = (int)row.Whole("ex_dividend_days");
        var time = row.TimeOrNull("time");
        var penultimateCoupon = row.DateOrNull("penultimate_coupon");
        Problem? badConvention = null;
        var convention = row.ReadChoiceOrNull<YieldConvention>("yield_convention", ref badConvention);
        var callDate = row.DateOrNull("call_date");
        var callPrice = row.NumberOrNull("call_price");
        var featureWord = row.Text("feature");
        Problem? badBenchmark = null;
        var benchmarkTenor = row.ReadTenorOrNull("benchmark_tenor", ref badBenchmark);

        var bond = new Bond(id, issuer, new BondTerms(currency, couponPct, maturity))
        {
            AmountOutstanding = amountOutstanding,
        };
        bond = BondWords.Classify(bond, couponWord, optionWord, seniorityWord, featureWord, ref problem);

        // Vendors give a bond with no coupon a frequency of 0.
        var paysCoupons = bond.HasFixedCashFlows && couponPct != 0;
        var usesFrequency = frequency is { } given && (paysCoupons || BondTerms.IsFrequency(given));
        var couponsPerYear = usesFrequency ? frequency!.Value : MarketConventions.CouponFrequency(currency);
        var terms = bond.Terms with
        {
            Frequency = couponsPerYear,
            DayCount = dayCount ?? MarketConventions.BondDayCount(currency),
            AccrualStart = accrualStart,
            FirstCoupon = firstCoupon,
            SettlementDays = settlementDays,
            ExDividendDays = exDividendDays,
            YieldConvention = convention ?? MarketConventions.BondYield(currency, id, couponsPerYear),
        };

        // The remaining terms serve only to price a bond, so they cannot cost one that is not priced its place.
        if (!bond.HasFixedCashFlows)
        {
            return MarketEvent.From(bond with { Terms = terms }, time);
        }

        problem ??= badDayCount ?? badConvention ?? badBenchmark;
        var priced = bond with
        {
            Terms = terms with { PenultimateCoupon = penultimateCoupon },
            CallDate = callDate,
            CallPrice = callPrice,
            BenchmarkTenor = benchmarkTenor,
        };
        return MarketEvent.From(priced, time);
    }

    public override Row Fill(Row row, in MarketEvent e)
    {
        var bond = e.Bond!;
        var terms = bond.Terms;
        row.Put("bond_id", bond.Id);
        row.Put("issuer", bond.Issuer);
        row.Put("currency", terms.Currency);
        row.Put("coupon_pct", terms.CouponPct);
        row.PutWhole("frequency", terms.Frequency);
        row.Put("day_count", terms.DayCount.Word());
        row.Put("accrual_start", terms.AccrualStart);
        row.Put("first_coupon", terms.FirstCoupon);
        row.Put("maturity", terms.Maturity);
        row.PutWhole("settlement_days", terms.SettlementDays);
        row.Put("coupon_type", bond.CouponType.Word());
        row.Put("option", bond.Option.Word());
        row.Put("seniority", bond.Seniority.Word());
        row.Put("amount_outstanding", bond.AmountOutstanding);
        row.PutWhole("ex_dividend_days", terms.ExDividendDays);
        row.PutUnlessUnset("time", e.Time);
        row.Put("penultimate_coupon", terms.PenultimateCoupon);
        row.Put("yield_convention", terms.YieldConvention.Word());
        row.Put("call_date", bond.CallDate);
        row.Put("call_price", bond.CallPrice);
        row.Put("feature", bond.Feature.Word());
        row.Put("benchmark_tenor", bond.BenchmarkTenor?.ToString());
        return row;
    }

    public override string KeyOf(in MarketEvent e) => e.BondId;

    public override MarketEvent ResolveIssuer(in MarketEvent e, IssuerNames names)
    {
        if (e.Bond is not { } bond)
        {
            return e;
        }

        var resolved = bond with { Issuer = names.IdOf(bond.Issuer) };
        return MarketEvent.From(resolved, e.Time);
    }
}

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
        var frequency = row.IntOrNull("frequency") ?? MarketConventions.CouponFrequency(currency);
        var dayCount = row.ReadDayCount(ref problem) ?? MarketConventions.BondDayCount(currency);
        var accrualStart = row.DateOrNull("accrual_start");
        var firstCoupon = row.DateOrNull("first_coupon");
        var maturity = row.Date("maturity");
        var settlementDays = row.IntOrNull("settlement_days");
        var couponType = row.ReadChoice<CouponType>("coupon_type", ref problem);
        var option = row.ReadChoice<BondOption>("option", ref problem);
        var seniority = row.ReadChoice<Seniority>("seniority", ref problem);
        var amountOutstanding = row.NumberOrNull("amount_outstanding");
        var exDividendDays = (int)row.Whole("ex_dividend_days");
        var time = row.TimeOrNull("time");

        var terms = new BondTerms(currency, couponPct, maturity)
        {
            Frequency = frequency,
            DayCount = dayCount,
            AccrualStart = accrualStart,
            FirstCoupon = firstCoupon,
            SettlementDays = settlementDays,
            ExDividendDays = exDividendDays,
        };
        var bond = new Bond(id, issuer, terms)
        {
            CouponType = couponType,
            Option = option,
            Seniority = seniority,
            AmountOutstanding = amountOutstanding,
        };
        return MarketEvent.From(bond, time);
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

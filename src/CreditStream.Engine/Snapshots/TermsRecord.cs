using CreditStream.Engine.Bonds;
using CreditStream.Engine.Issuers;
using CreditStream.Pricing.Bonds;

namespace CreditStream.Engine.Snapshots;

/// <summary>An issuer's bonds as a state record.</summary>
internal static class TermsRecord
{
    public static void Write(IFieldWriter fields, IssuerState issuer)
    {
        fields.WriteIssuer(issuer);
        fields.WriteList("bonds", issuer.Bonds, WriteBond);
    }

    public static void Restore(IFieldReader fields, Book book)
    {
        var issuer = fields.ReadIssuer(book);
        foreach (var bond in fields.ReadList("bonds", item => ReadBond(item, issuer.Key)))
        {
            book.AddBond(issuer, bond);
        }
    }

    /// <summary>The terms that format 1 has, without the bond's id, issuer and currency.</summary>
    public static void WriteTerms(IFieldWriter fields, Bond bond)
    {
        var terms = bond.Terms;
        fields.WriteNumber("coupon_pct", terms.CouponPct);
        fields.WriteWhole("frequency", terms.Frequency);
        fields.WriteChoice<DayCount>("day_count", terms.DayCount);
        fields.WriteDate("accrual_start", terms.AccrualStart);
        fields.WriteDate("first_coupon", terms.FirstCoupon);
        fields.WriteDate("maturity", terms.Maturity);
        fields.WriteWhole("settlement_days", terms.SettlementDays);
        fields.WriteChoice<CouponType>("coupon_type", bond.CouponType);
        fields.WriteChoice<BondOption>("option", bond.Option);
        fields.WriteChoice<Seniority>("seniority", bond.Seniority);
        fields.WriteNumber("amount_outstanding", bond.AmountOutstanding);
        fields.WriteWhole("ex_dividend_days", terms.ExDividendDays);
    }

    public static Bond ReadTerms(IFieldReader fields, string bondId, IssuerKey issuer)
    {
        var couponPct = fields.RequireNumber("coupon_pct");
        var frequency = (int)fields.RequireWhole("frequency");
        var dayCount = fields.RequireChoice<DayCount>("day_count");
        var accrualStart = fields.ReadDate("accrual_start");
        var firstCoupon = fields.ReadDate("first_coupon");
        var maturity = fields.RequireDate("maturity");
        var settlementDays = (int?)fields.ReadWhole("settlement_days");
        var couponType = fields.RequireChoice<CouponType>("coupon_type");
        var option = fields.RequireChoice<BondOption>("option");
        var seniority = fields.RequireChoice<Seniority>("seniority");
        var amountOutstanding = fields.ReadNumber("amount_outstanding");
        var exDividendDays = (int)fields.RequireWhole("ex_dividend_days");

        var terms = new BondTerms(issuer.Currency, couponPct, maturity)
        {
            Frequency = frequency,
            DayCount = dayCount,
            AccrualStart = accrualStart,
            FirstCoupon = firstCoupon,
            SettlementDays = settlementDays,
            ExDividendDays = exDividendDays,
        };
        return new Bond(bondId, issuer.Id, terms)
        {
            CouponType = couponType,
            Option = option,
            Seniority = seniority,
            AmountOutstanding = amountOutstanding,
        };
    }

    /// <summary>The terms that shape the cash flows and that format 1 lacks.</summary>
    public static void WriteConventions(IFieldWriter fields, BondTerms terms)
    {
        fields.WriteDate("penultimate_coupon", terms.PenultimateCoupon);
        fields.WriteChoice<YieldConvention>("yield_convention", terms.YieldConvention);
    }

    public static BondTerms ReadConventions(IFieldReader fields, Bond bond)
    {
        var terms = bond.Terms;
        var usualConvention = MarketConventions.BondYield(terms.Currency, bond.Id, terms.Frequency);
        var whole = terms with
        {
            PenultimateCoupon = fields.ReadDate("penultimate_coupon"),
            YieldConvention = fields.ReadChoice<YieldConvention>("yield_convention") ?? usualConvention,
        };

        // Damaged terms must stop the restore, which can name their record, and not some later tick.
        BondChecks.ThrowIfInvalid(whole);
        return whole;
    }

    private static void WriteBond(IFieldWriter fields, BondState state)
    {
        var bond = state.Bond;
        fields.WriteText("bond_id", bond.Id);
        WriteTerms(fields, bond);
        WriteConventions(fields, bond.Terms);
        fields.WriteDate("call_date", bond.CallDate);
        fields.WriteNumber("call_price", bond.CallPrice);
        fields.WriteChoice<BondFeature>("feature", bond.Feature);
        fields.WriteText("benchmark_tenor", bond.BenchmarkTenor?.ToString());
        fields.WriteText("constant_tenor", bond.ConstantTenor?.ToString());
    }

    private static Bond ReadBond(IFieldReader fields, IssuerKey issuer)
    {
        var bond = ReadTerms(fields, fields.RequireText("bond_id"), issuer);
        var whole = bond with
        {
            Terms = ReadConventions(fields, bond),
            CallDate = fields.ReadDate("call_date"),
            CallPrice = fields.ReadNumber("call_price"),
            Feature = fields.ReadChoice<BondFeature>("feature") ?? BondFeature.None,
            BenchmarkTenor = fields.ReadTenor("benchmark_tenor"),
            ConstantTenor = fields.ReadTenor("constant_tenor"),
        };

        // Release 0.1.0 drops the tenor when it saves the record again, but the id still names it.
        var mayHaveLostTenor =
            whole is { ConstantTenor: null, Terms.CouponPct: 0 } && whole.Terms.Maturity == Bond.NoMaturity;
        return mayHaveLostTenor ? ConstantMaturity.Parse(whole.Id)?.ToBond() ?? whole : whole;
    }
}

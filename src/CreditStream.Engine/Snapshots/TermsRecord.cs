using CreditStream.Engine.Bonds;
using CreditStream.Engine.Issuers;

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
        foreach (var bond in fields.ReadList("bonds", item => ReadTerms(item, item.RequireText("bond_id"), issuer.Key)))
        {
            book.AddBond(issuer, bond);
        }
    }

    /// <summary>Everything about a bond but its id, issuer and currency.</summary>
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

    private static void WriteBond(IFieldWriter fields, BondState bond)
    {
        fields.WriteText("bond_id", bond.Id);
        WriteTerms(fields, bond.Bond);
    }
}

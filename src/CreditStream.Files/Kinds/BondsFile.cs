using CreditStream.Files.Cells;
using CreditStream.Files.Columns;
using CreditStream.Files.Inputs;
using CreditStream.Files.Rules;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;
using static CreditStream.Files.Columns.ColumnKind;

namespace CreditStream.Files.Kinds;

/// <summary>The columns of a bond list, under Bloomberg's, Refinitiv's and fund managers' headers.</summary>
internal static class BondsFile
{
    /// <summary>Bonds run for decades, so a maturity's two-digit year lies further ahead than another date's.</summary>
    private const int LastMaturityYear = 2099;

    public static EventFileKind Describe() =>
        new(EventKind.Bond, Layouts.Bond.WithExtraFields(BondRules.FlagFields, numbers: []))
        {
            // The time has no synonyms here, as a bond list's "Date" need not be when its terms took effect.
            Columns =
            [
                CommonColumns.BondId,
                CommonColumns.Issuer,
                CommonColumns.Currency,
                .. CashFlows(),
                .. Classes(),
                .. Flags(),
            ],
            Rules = new BondRules(),
            TellingWords = Names(
                "call, float, sink, perp, convert, default, subord, senior, daycount, daycnt, settle, cpn, "
                    + "coupon, amtout, outstanding"
            ),
            Assemble = FirstTerms.Backdate,
        };

    private static ColumnKind[] CashFlows() =>
        [
            new("coupon_pct")
            {
                Synonyms = Names("coupon, cpn, coupon rate, cpn rate, current coupon, interest rate"),
                Measure = Measure.BondCoupon,
            },
            CommonColumns.Frequency,
            CommonColumns.DayCount,
            new("accrual_start")
            {
                Synonyms = Names(
                    "accrual start date, interest accrual date, int acc dt, dated date, acc first, accrual date, "
                        + "first accrual date"
                ),
            },
            new("first_coupon")
            {
                Synonyms = Names("first coupon date, first cpn dt, cpn first, first interest date, first payment date"),
            },
            new("penultimate_coupon")
            {
                Synonyms = Names(
                    "penultimate coupon date, penultimate cpn dt, next to last coupon date, last regular coupon, "
                        + "last regular coupon date"
                ),
                LastTwoDigitYear = LastMaturityYear,
            },
            new("maturity")
            {
                Synonyms = Names("maturity date, mat date, final maturity, mty, maturity dt, redemption date"),
                LastTwoDigitYear = LastMaturityYear,
                ParseWord = BondRules.ParseEndlessMaturity,
            },
            new("settlement_days") { Synonyms = Names("days settle, days to settle, settle days, settlement lag") },
            new("ex_dividend_days") { Synonyms = Names("ex div days") },
            new("call_date")
            {
                Synonyms = Names(
                    "first call date, first call dt, first call dt issuance, next call date, nxt call dt, "
                        + "next call, par call date, nxt par call dt"
                ),
                LastTwoDigitYear = LastMaturityYear,
            },
            new("call_price")
            {
                Synonyms = Names("first call price, first call px, next call price, nxt call px, call px"),
            },
            new("amount_outstanding")
            {
                Synonyms = Names(
                    "amt outstanding, amt out, outstanding, amount, outstanding amount, face outstanding, amount out"
                ),
                Measure = Measure.AmountOutstanding,
                CanExceedThousand = true,
            },
        ];

    private static ColumnKind[] Classes() =>
        [
            new("coupon_type")
            {
                Synonyms = Names("cpn typ, cpn type, coupon class, coupon type description, interest type"),
                IsOwnWord = word => BondWords.CouponTypeOf(word) is not null,
            },
            // "None" is one of the options, and not a gap.
            new("option")
            {
                Synonyms = Names("maturity type, mty typ, mty type, call type, option type, redemption type"),
                HoldsNames = true,
                IsOwnWord = word => BondWords.OptionOf(word) is not null,
            },
            new("seniority")
            {
                Synonyms = Names(
                    "payment rank, rank, seniority type, seniority type description, security level, tier, ranking"
                ),
                IsOwnWord = word => BondWords.SeniorityOf(word) is not null,
            },
            new("feature") { IsOwnWord = word => BondWords.FeatureOf(word) is not null },
        ];

    private static ColumnKind[] Flags() =>
        [
            new("floating") { Synonyms = Names("floater, is floater, is floating, floating flag") },
            new("inflation_linked")
            {
                Synonyms = Names("inflation linked indicator, is inflation linked, index linked"),
            },
            new("secured") { Synonyms = Names("is secured") },
            new("subordinated") { Synonyms = Names("is subordinated") },
            new("callable") { Synonyms = Names("is callable, call flag, callable flag, redeemable, call") },
            new("make_whole")
            {
                Synonyms = Names(
                    "make whole call, is make whole, make whole flag, make whole call flag, "
                        + "make whole call spread, make whole spread"
                ),
            },
            new("puttable") { Synonyms = Names("putable, is putable, is puttable, put flag") },
            new("convertible") { Synonyms = Names("is convertible, convertible flag") },
            new("step_up") { Synonyms = Names("is step up, step up flag") },
            new("sinkable") { Synonyms = Names("is sinkable, sinking fund, sinking, sinking fund flag, amortizing") },
            new("perpetual") { Synonyms = Names("is perpetual, is perpetual security, perpetual flag") },
            new("defaulted") { Synonyms = Names("is defaulted, in default, default flag") },
        ];
}

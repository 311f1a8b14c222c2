using CreditStream.Files.Cells;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;

namespace CreditStream.Files.Rules;

/// <summary>
/// Folds a vendor's yes-or-no columns, such as Callable, into a bond's option, coupon type and feature.
/// </summary>
internal sealed class BondRules : RowRules
{
    /// <summary>
    /// Each flag's field, with the field and the word that it sets. A later flag overrules an earlier one.
    /// </summary>
    private static readonly (string Flag, string Field, string Word)[] Flags =
    [
        ("floating", "coupon_type", "floating"),
        ("inflation_linked", "coupon_type", "variable"),
        ("secured", "seniority", "secured"),
        ("subordinated", "seniority", "subordinated"),
        ("callable", "option", "call"),
        ("make_whole", "option", "make-whole"),
        ("puttable", "option", "put"),
        ("convertible", "option", "convertible"),
        ("step_up", "feature", "step-up"),
        ("sinkable", "feature", "sinking"),
        ("perpetual", "feature", "perpetual"),
        ("defaulted", "feature", "defaulted"),
    ];

    private static readonly Cell NoMaturity = Cell.OfDate(Bond.NoMaturity);

    public static IEnumerable<string> FlagFields => Flags.Select(flag => flag.Flag);

    public override bool HasBondTerms => true;

    /// <summary>Vendors write a perpetual's maturity as that word, or as a day in the year 9999.</summary>
    public static Cell ParseEndlessMaturity(ReadOnlySpan<char> text) =>
        text.StartsWith("perp", StringComparison.OrdinalIgnoreCase) || text.Contains("9999", StringComparison.Ordinal)
            ? NoMaturity
            : default;

    public override Problem? Complete(Row row)
    {
        KeepFeatureOfWords(row);
        Problem? problem = null;
        foreach (var (flag, field, word) in Flags)
        {
            if (row.GetText(flag) is not { } text)
            {
                continue;
            }

            var said =
                flag == "callable"
                    ? CallWord(text)
                    : IsSet(text, flag) switch
                    {
                        true => word,
                        false => "",
                        null => null,
                    };
            if (said is null)
            {
                problem ??= Problem.Invalid(flag, text, "yes or no");
            }
            else if (said != "" && Overrules(said, field, row))
            {
                row.SetText(field, said);
            }
        }

        FillWhatUnpricedBondsLack(row);
        return IsPriced(row) ? problem : null;
    }

    public override bool Matters(Field field, Row row) =>
        field.Name switch
        {
            "maturity" => FeatureOf(row) != BondFeature.Perpetual,
            "bond_id" or "issuer" or "currency" or "time" => true,
            _ => IsPriced(row),
        };

    /// <summary>A make-whole column may hold the call's spread or its last date, and either means yes.</summary>
    private static bool? IsSet(string text, string flag)
    {
        var words = Synonyms.Squash(text);
        var isOwnName = words == Synonyms.Squash(flag);
        var isDetail = flag == "make_whole" && (CellText.IsNumber(text) || DateText.IsWrittenAsDate(text));
        if (isDetail && !text.AsSpan().ContainsAnyInRange('1', '9'))
        {
            return false;
        }

        // A spreadsheet may hold the flags as numbers with decimals.
        var plain = text is "1.0" or "0.0" ? text[..1] : text;
        return CellText.ParseYesOrNo(plain) ?? (isOwnName || isDetail ? true : null);
    }

    /// <summary>The option that a Callable column gives: empty for none, and null for an unknown word.</summary>
    private static string? CallWord(string text) =>
        IsSet(text, "callable") switch
        {
            true => "call",
            false => "",
            null => BondWords.OptionOf(text) switch
            {
                null => null,
                BondOption.None => "",
                _ => text,
            },
        };

    /// <summary>
    /// A call's flag says less than a column that already names a make-whole call, a put or a conversion.
    /// </summary>
    private static bool Overrules(string word, string field, Row row)
    {
        var option = BondWords.OptionOf(row.GetText("option")!);
        return (field, word) switch
        {
            ("option", "call") => option == BondOption.None,
            ("option", "make-whole") => option is BondOption.None or BondOption.Call,
            _ => true,
        };
    }

    /// <summary>A flag may replace a word such as CALL/SINK, whose second half must not be lost.</summary>
    private static void KeepFeatureOfWords(Row row)
    {
        var maturity = row.Get("maturity");
        var isEndless = maturity.HasValue && maturity.Date >= Bond.NoMaturity;
        var feature = isEndless ? BondFeature.Perpetual : FeatureOf(row);
        if (feature != BondFeature.None)
        {
            row.SetText("feature", feature.Word());
        }
    }

    private static void FillWhatUnpricedBondsLack(Row row)
    {
        var maturity = row.Get("maturity");
        if (FeatureOf(row) == BondFeature.Perpetual && (!maturity.HasValue || maturity.Date > Bond.NoMaturity))
        {
            row.Set("maturity", NoMaturity);
        }

        var isZeroCoupon = BondWords.CouponTypeOf(row.GetText("coupon_type")!) == CouponType.Zero;
        if (!row.Get("coupon_pct").HasValue && (isZeroCoupon || !IsPriced(row)))
        {
            row.Set("coupon_pct", Cell.OfNumber(0));
        }
    }

    private static BondFeature FeatureOf(Row row) =>
        BondWords.FeatureAmong(row.GetText("feature")!, row.GetText("option")!, row.GetText("coupon_type")!);

    private static bool IsPriced(Row row) =>
        FeatureOf(row) == BondFeature.None
        && BondWords.CouponTypeOf(row.GetText("coupon_type")!) is not (CouponType.Floating or CouponType.Variable);
}

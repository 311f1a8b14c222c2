namespace CreditStream.Formats.Mappings;

/// <summary>Reads the words that classify a bond, in the format's own spelling or a vendor's.</summary>
/// <remarks>
/// Vendors join several facts in one word, as in PERP/CALL. So each word is split into parts, and is understood only if
/// every part is known.
/// </remarks>
internal static class BondWords
{
    private static readonly Phrases<CouponType> CouponPhrases = new(
        fillers: "coupon cpn rate note notes bond up down to then plain vanilla straight interest income annual over",
        (
            CouponType.Variable,
            "fixed to float, fixed to floating, fix to float, fixed then floating, fixed floating, fixed to variable"
        ),
        (
            CouponType.Variable,
            "variable, var, v, step, stepped, stepup, multi step, reset, resettable, adjustable, range, hybrid"
        ),
        (
            CouponType.Variable,
            "pay in kind, payment in kind, pik, toggle, inflation, index linked, linked, indexed, structured"
        ),
        (CouponType.Floating, "floating, float, floater, frn, flt, fixed margin over index"),
        (CouponType.Zero, "zero, z, discount, strip, strips"),
        (CouponType.Fixed, "fixed, fix, f, fxd, fxpv, defaulted, default, flat trading")
    );

    private static readonly Phrases<BondOption> OptionPhrases = new(
        fillers: "fund option bond at par and",
        (BondOption.None, "non callable, not callable, no call, noncallable"),
        (BondOption.Convertible, "convertible, conv, cnv, exchangeable"),
        (BondOption.Put, "put, putable, puttable"),
        (BondOption.MakeWhole, "make whole call, make whole, makewhole, mwc, mw"),
        (BondOption.Call, "call, callable, cal"),
        (
            BondOption.None,
            "none, bullet, maturity, normal, straight, sink, sinkable, sinking, amortizing, amortising, perp, perpetual"
        )
    );

    private static readonly Phrases<Seniority> SeniorityPhrases = new(
        fillers: "debt note notes bond bonds company guarantee guaranteed gtd 1st 2nd 3rd first second third",
        (
            Seniority.Subordinated,
            "non preferred, nonpreferred, snp, snrlac, subordinated, subordinate, sub, junior, jr, sublt2, jrsubut2"
        ),
        (Seniority.Subordinated, "tier 1, tier 2, lower tier 2, t1, t2, lt2, ut2, at1, preft1"),
        (Seniority.Secured, "secured, sec, secdom, covered, mortgage, asset backed, 1 5 lien, lien"),
        (
            Seniority.Senior,
            "senior preferred, sr preferred, senior, sr, snr, sen, unsecured, unsec, unsubordinated, snrfor, bail in"
        )
    );

    /// <summary>These may stand in the coupon type or the option, among words that say something else.</summary>
    private static readonly Phrases<BondFeature> FeaturePhrases = new(
        fillers: "up cpn coupon fund in",
        (BondFeature.Defaulted, "defaulted, default, flat trading"),
        (BondFeature.Perpetual, "perpetual, perp"),
        (BondFeature.Sinking, "sinking, sinkable, sink, amortizing, amortising"),
        (BondFeature.StepUp, "step, stepped, stepup"),
        (BondFeature.None, "none")
    );

    public static CouponType? CouponTypeOf(string word) => CouponPhrases.Read(word);

    public static BondOption? OptionOf(string word) => OptionPhrases.Read(word);

    public static Seniority? SeniorityOf(string word) => SeniorityPhrases.Read(word);

    public static BondFeature? FeatureOf(string word) => FeaturePhrases.Read(word);

    /// <summary>
    /// The gravest feature that a bond's words name. SINKABLE is an option's word, and STEP CPN a coupon's.
    /// </summary>
    public static BondFeature FeatureAmong(string feature, string option, string coupon)
    {
        if (feature == "none" && option == "none" && coupon == "fixed")
        {
            return BondFeature.None;
        }

        return new[] { FeatureOf(feature), FeaturePhrases.Search(option), FeaturePhrases.Search(coupon) }.Max()
            ?? BondFeature.None;
    }

    /// <summary>
    /// Gives a bond what its words say. An unknown word is a problem only if it could change the result.
    /// </summary>
    public static Bond Classify(
        Bond bond,
        string coupon,
        string option,
        string seniority,
        string feature,
        ref Problem? problem
    )
    {
        var couponType = CouponTypeOf(coupon);
        var knownOption = OptionOf(option);
        var knownSeniority = SeniorityOf(seniority);
        var ownFeature = FeatureOf(feature);
        var classified = bond with
        {
            CouponType = couponType ?? CouponType.Variable,
            Option = knownOption ?? BondOption.None,
            Seniority = knownSeniority ?? Seniority.Senior,
            Feature = FeatureAmong(feature, option, coupon),
        };

        problem ??= Unknown("feature", feature, ownFeature);
        if (classified.Feature == BondFeature.None)
        {
            problem ??= Unknown("coupon_type", coupon, couponType);
        }

        if (classified.HasFixedCashFlows)
        {
            problem ??= Unknown("seniority", seniority, knownSeniority);
        }

        if (classified is { HasFixedCashFlows: true, Seniority: Seniority.Senior })
        {
            problem ??= Unknown("option", option, knownOption);
        }

        return classified;
    }

    private static Problem? Unknown<T>(string field, string word, T? value)
        where T : struct, Enum => value is null ? Problem.Invalid(field, word, Vocabulary<T>.Choices) : null;
}

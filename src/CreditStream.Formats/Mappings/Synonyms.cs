namespace CreditStream.Formats.Mappings;

/// <summary>Other spellings that vendors and people use for the words of the input formats.</summary>
internal static class Synonyms
{
    /// <summary>Keeps only the letters and digits, in lower case. Words are compared in this form.</summary>
    public static string Squash(string word) => string.Concat(word.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The runs of letters and digits, in lower case.</summary>
    public static string[] Words(string text)
    {
        var spaced = string.Concat(text.Select(character => char.IsLetterOrDigit(character) ? character : ' '));
        return spaced.ToLowerInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>The spellings that are read as a value, besides the one that is written.</summary>
    public static string[] Of(Enum value) =>
        value switch
        {
            DayCount.Thirty360 =>
            [
                "30U/360",
                "30/360 US",
                "US 30/360",
                "30/360 NASD",
                "30/360 ISDA",
                "30/360 Bond Basis",
                "Bond Basis",
                "Thirty360",
                "30A/360",
                "30/360 NON-EOM",
                "30/360 SIA",
                "SIA 30/360",
                "30/360 Bond",
                "30I/360",
            ],
            DayCount.ThirtyE360 =>
            [
                "30/360E",
                "30/360 European",
                "30/360 ICMA",
                "30/360 ISMA",
                "ISMA 30/360",
                "Eurobond Basis",
                "30S/360",
                "ISMA-30/360 NONEOM",
                "30E/360 NON-EOM",
                "30E/360 ISMA",
                "30E/360 ICMA",
                "30E/360 ISDA",
                "30/360 German",
                "German 30/360",
            ],
            DayCount.ActualActual =>
            [
                "Actual/Actual",
                "A/A",
                "ACT/ACT ICMA",
                "ACT/ACT ISMA",
                "Actual/Actual ICMA",
                "Actual/Actual ISMA",
                "Actual/Actual Bond",
                "ACT/ACT NON-EOM",
                "ACT/ACT Bond",
                "ISMA ACT/ACT",
                "ICMA ACT/ACT",
                "US:WIT ACT/ACT",
            ],
            DayCount.Actual360 => ["Actual/360", "A/360", "ACT/360 NON-EOM"],
            DayCount.Actual365Fixed =>
            [
                "ACT/365",
                "Actual/365",
                "A/365",
                "A/365F",
                "Actual/365F",
                "ACT/365 Fixed",
                "Actual/365 Fixed",
                "ACT/365 NON-EOM",
                "Actual/365 Canadian",
                "ACT/365 Canadian",
                "NL/365",
                "ACT/365 NL",
                "ACT/365 JGB",
            ],
            CouponType.Zero => ["zero coupon"],
            CouponType.Floating => ["float", "floater", "FRN"],
            CouponType.Variable => ["step", "step up", "step cpn", "fixed to float"],
            BondOption.None => ["bullet", "at maturity"],
            BondOption.Call => ["callable"],
            BondOption.Put => ["puttable", "putable"],
            Seniority.Senior => ["senior unsecured", "sr unsecured", "unsecured", "SNRFOR"],
            Seniority.Secured => ["senior secured", "sr secured", "1st lien", "covered", "SECDOM"],
            Seniority.Subordinated =>
            [
                "sub",
                "junior",
                "jr subordinated",
                "junior subordinated",
                "sr subordinated",
                "senior subordinated",
                "SUBLT2",
            ],
            QuoteType.Price => ["clean price", "clean", "px"],
            QuoteType.Yield => ["ytm", "ytw", "yld"],
            QuoteType.Spread => ["sprd", "G-spread"],
            CurveKind.Benchmark =>
            [
                "government",
                "govt",
                "gov",
                "treasury",
                "treasuries",
                "UST",
                "US Treasury",
                "TSY",
                "CMT",
                "sovereign",
                "Bund",
                "gilt",
                "gilts",
                "JGB",
            ],
            CurveKind.Swap =>
            [
                "OIS",
                "swaps",
                "IRS",
                "SOFR",
                "SOFR OIS",
                "SOFR swap",
                "ESTR",
                "SONIA",
                "TONA",
                "CORRA",
                "LIBOR",
                "EURIBOR",
            ],
            RateType.Zero => ["spot", "zero coupon"],
            YieldConvention.Street => ["street convention"],
            YieldConvention.Annual => ["Italian", "BTP"],
            YieldConvention.Japanese => ["simple", "JGB"],
            YieldConvention.Canadian => ["Canada"],
            _ => [],
        };
}

namespace CreditStream.Formats.Mappings;

/// <summary>Other spellings that vendors and people use for the words of the input formats.</summary>
internal static class Synonyms
{
    /// <summary>Keeps only the letters and digits, in lower case. Words are compared in this form.</summary>
    public static string Squash(string word) => string.Concat(word.Where(char.IsLetterOrDigit)).ToLowerInvariant();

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
            ],
            DayCount.Actual360 => ["Actual/360", "A/360"],
            DayCount.Actual365Fixed =>
            [
                "ACT/365",
                "Actual/365",
                "A/365",
                "A/365F",
                "Actual/365F",
                "ACT/365 Fixed",
                "Actual/365 Fixed",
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
            QuoteType.Yield => ["ytm", "yld"],
            CurveKind.Benchmark => ["government", "govt", "treasury"],
            CurveKind.Swap => ["OIS"],
            RateType.Zero => ["spot"],
            _ => [],
        };
}

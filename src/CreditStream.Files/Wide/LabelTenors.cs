using System.Globalization;
using System.Text.RegularExpressions;

namespace CreditStream.Files.Wide;

/// <summary>Finds the tenor in a header, such as Spread5y or "10-year constant maturity".</summary>
internal static partial class LabelTenors
{
    /// <summary>The last tenor in a text, with its place. An earlier one is part of a name, as in "3M CO 5Y".</summary>
    public static (Tenor Tenor, Range Place)? Find(string text)
    {
        foreach (var match in Written().Matches(text).Reverse())
        {
            var years = match.Groups["years"];
            if (Tenor.TryParse(match.Groups["tenor"].Value.Replace("年", "Y", StringComparison.Ordinal), out var tenor))
            {
                var earlierMonths = years.Success ? 12 * int.Parse(years.ValueSpan, CultureInfo.InvariantCulture) : 0;
                var whole = years.Success ? Tenor.FromMonths(earlierMonths + tenor.Months) : tenor;
                return (whole, match.Index..(match.Index + match.Length));
            }
        }

        return null;
    }

    /// <summary>Whether a text names a slope or a forward rate by its two tenors, as T10Y2Y and 5Y5Y do.</summary>
    public static bool HasTwo(string text) => TwoTenors().IsMatch(text);

    /// <summary>Years and then months with nothing between them are one tenor, except in FRED's T10Y3M.</summary>
    [GeneratedRegex(
        """
            [0-9][YM] \s*[-/x]?\s* [0-9]{1,2}Y
            | [0-9][YM] \s*[-/x]\s* [0-9]{1,2}M
            | \bT[0-9]{1,2}Y[0-9]{1,2}M
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex TwoTenors();

    [GeneratedRegex(
        """
            (?<![0-9]) (?<![0-9][.,])
            # The ECB writes eighteen months as 1Y6M.
            ((?<years>[0-9]{1,2})Y(?=[0-9]{1,2}M))?
            (?<tenor> [0-9]{1,3} ([.,][0-9]{1,2})? [ -]? (years?|yrs?|y|年|months?|mths?|mos?|m|weeks?|wks?|w|days?|d) )
            (?![a-z0-9])
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Written();
}

using System.Globalization;
using System.Text.RegularExpressions;

namespace CreditStream.Files.Cells;

/// <summary>Numbers as bond traders write them: 4 1/2, 4½, and prices in 32nds such as 96-08+.</summary>
internal static partial class FractionText
{
    private const double ThirtySeconds = 32;
    private const double Eighths = 8;

    /// <summary>A whole number and a fraction, or null.</summary>
    public static double? ParseMixed(ReadOnlySpan<char> text)
    {
        var match = Mixed().Match(text.ToString());
        return match.Success ? NumberOf(match, "whole") + FractionOf(match) : null;
    }

    /// <summary>A price in 32nds, or null. A plus is half of a 32nd, and a third digit counts eighths of one.</summary>
    public static double? ParseThirtySeconds(ReadOnlySpan<char> text)
    {
        var match = InThirtySeconds().Match(text.ToString());
        if (!match.Success)
        {
            return null;
        }

        var half = match.Groups["plus"].Success ? 0.5 : 0;
        var ticks = NumberOf(match, "ticks") + half + (NumberOf(match, "eighths") / Eighths) + FractionOf(match);
        return NumberOf(match, "whole") + (ticks / ThirtySeconds);
    }

    /// <summary>Zero when there is no fraction, and null when it is not a proper one.</summary>
    private static double? FractionOf(Match match)
    {
        if (match.Groups["glyph"].Success)
        {
            return char.GetNumericValue(match.Groups["glyph"].ValueSpan[0]);
        }

        if (!match.Groups["over"].Success)
        {
            return 0;
        }

        var fraction = NumberOf(match, "count") / NumberOf(match, "over");
        return fraction < 1 ? fraction : null;
    }

    private static double NumberOf(Match match, string group) =>
        match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(
        @"^(?<whole>[0-9]{1,4})(\s+(?<count>[0-9]{1,3})/(?<over>[0-9]{1,3})|\s*(?<glyph>[¼½¾⅛⅜⅝⅞]))\s*%?\z"
    )]
    private static partial Regex Mixed();

    [GeneratedRegex(
        """
            ^(?<whole>[0-9]{1,3}) [-'’:] (?<ticks>[0-2][0-9]|3[01])
            ( (?<plus>\+) | (?<eighths>[0-7]) | \s+(?<count>[0-9])/(?<over>[0-9]) | \s*(?<glyph>[¼½¾⅛⅜⅝⅞]) )? \z
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex InThirtySeconds();
}

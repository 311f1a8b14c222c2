using System.Globalization;
using System.Text.RegularExpressions;

namespace CreditStream.Files.Wide;

/// <summary>
/// The codes under which FRED, the Federal Reserve, the ECB and Bloomberg give the points of a curve.
/// </summary>
internal static partial class RateTickers
{
    private static readonly (string Prefixes, SeriesLabel Label)[] Families =
    [
        ("DGS GS GT USGG H15T SVENPY BC_ RIFLGFCY", new() { Currency = "USD", Curve = CurveKind.Benchmark }),
        (
            "SVENY",
            new()
            {
                Currency = "USD",
                Curve = CurveKind.Benchmark,
                RateType = RateType.Zero,
            }
        ),
        ("SR_", new() { Curve = CurveKind.Benchmark, RateType = RateType.Zero }),
        ("GDBR GTDEM", new() { Currency = "EUR", Curve = CurveKind.Benchmark }),
        ("GUKG GTGBP", new() { Currency = "GBP", Curve = CurveKind.Benchmark }),
        ("USOSFR USSW USSWAP USSO DSWP", new() { Currency = "USD", Curve = CurveKind.Swap }),
        ("EUSA EESWE EUSWE", new() { Currency = "EUR", Curve = CurveKind.Swap }),
        ("BPSW BPSWS", new() { Currency = "GBP", Curve = CurveKind.Swap }),
        ("SVENF DFII IF_", new() { IsOtherMeasure = true }),
    ];

    /// <summary>What a header's code says, or null if it has none.</summary>
    public static SeriesLabel? Find(string header)
    {
        foreach (Match code in Code().Matches(header))
        {
            var prefix = code.Groups["prefix"].Value;
            var family = Array.Find(Families, each =>
                each.Prefixes.Split(' ').Contains(prefix, StringComparer.OrdinalIgnoreCase)
            );
            if (family.Label is { } label)
            {
                // A number with no unit counts years.
                var count = code.Groups["count"];
                var tenor = LabelTenors.Find(header[count.Index..])?.Tenor
                    ?? Tenor.FromYears(int.Parse(count.ValueSpan, CultureInfo.InvariantCulture));
                return label with { Tenor = tenor };
            }
        }

        return null;
    }

    /// <summary>
    /// The US Treasury's own download names no currency or curve, but spells its tenors as no other does.
    /// </summary>
    public static bool AreTreasuryHeaders(string[] cells) => cells.Contains("3 Mo") && cells.Contains("10 Yr");

    [GeneratedRegex(
        "(?<![A-Z0-9])(?<prefix>H15T|[A-Z]{2,8}_?)(?<count>[0-9]{1,2})(?=$|[^0-9A-Z]|Y|M)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Code();
}

using System.Globalization;
using System.Text.RegularExpressions;
using CreditStream.Files.Cells;
using CreditStream.Formats.Mappings;

namespace CreditStream.Files.Imports;

/// <summary>A government curve as its publisher gives it: a column of dates, and one of rates for each tenor.</summary>
/// <param name="expected">What the file should be, for the error.</param>
/// <param name="currency">The curve's currency.</param>
/// <param name="dateOrder">The publisher's own date order.</param>
/// <param name="pillarOf">The point that a header stands for, without its rate. Null for any other column.</param>
internal sealed partial class CurveImport(
    string expected,
    string currency,
    DateOrder dateOrder,
    Func<string, CurvePoint?> pillarOf
)
{
    private const int DateColumn = 0;
    private const int SemiAnnual = 2;
    private const int MonthsInYear = 12;

    /// <summary>The US Treasury's daily par yield curve rates.</summary>
    public static CurveImport Treasury { get; } =
        new("the Treasury's par yield curve rates: Date, 1 Mo, 2 Mo and so on", "USD", DateOrder.Mdy, TreasuryPillar);

    /// <summary>FRED's copies of the same rates, such as DGS10 and DGS3MO.</summary>
    public static CurveImport Fred { get; } =
        new(
            "a FRED series of constant-maturity Treasury yields: observation_date and, say, DGS10",
            "USD",
            DateOrder.Unknown,
            FredPillar
        );

    /// <summary>The ECB's euro area spot rates, which are continuously compounded.</summary>
    public static CurveImport Ecb { get; } =
        new(
            "an ECB Data Portal series of yield curve spot rates, whose key ends like SR_5Y",
            "EUR",
            DateOrder.Unknown,
            EcbPillar
        );

    public bool IsHeader(string[] cells) =>
        cells.Length > 1
        && Synonyms.Squash(cells[DateColumn]).EndsWith("date", StringComparison.Ordinal)
        && cells.Any(cell => pillarOf(cell) is not null);

    /// <summary>Each rate is a curve of one point, as in a market file. One bad cell rejects its whole row.</summary>
    public IEnumerable<Input> Read(string path, ReadOptions options, Notes notes)
    {
        using var file = new Download(path, options, notes, expected, IsHeader, dateOrder);
        var pillars = file.Header.Select(pillarOf).ToArray();
        while (file.Next())
        {
            var time = file.CloseOn(DateColumn);
            var points = ReadPoints(file, pillars);
            if (file.Problem is { } problem)
            {
                yield return file.Reject(EventKind.Curve, problem);
                continue;
            }

            foreach (var point in points)
            {
                var curve = new CurveQuote(time, currency, CurveKind.Benchmark, [point]);
                yield return file.InputOf(MarketEvent.From(curve));
            }
        }
    }

    private static List<CurvePoint> ReadPoints(Download file, CurvePoint?[] pillars)
    {
        List<CurvePoint> points = [];
        for (var column = 0; column < pillars.Length; column++)
        {
            if (pillars[column] is not { } pillar)
            {
                continue;
            }

            var ratePct = file.Number(column, NumberUnit.Percent, NumberUnit.Percent);
            if (ratePct is not null)
            {
                points.Add(pillar with { RatePct = ratePct.Value });
            }
        }

        return points;
    }

    private static CurvePoint? TreasuryPillar(string header) =>
        Tenor.TryParse(header, out var tenor) ? new CurvePoint(tenor, 0, RateType.Par, SemiAnnual) : null;

    private static CurvePoint? FredPillar(string header)
    {
        var series = FredSeries().Match(header);
        if (!series.Success)
        {
            return null;
        }

        var unit = series.Groups["inMonths"].Success ? "M" : "Y";
        return TreasuryPillar(series.Groups["count"].Value + unit);
    }

    private static CurvePoint? EcbPillar(string header)
    {
        var key = EcbSeries().Match(header);
        var months = (MonthsInYear * NumberOrZero(key.Groups["years"])) + NumberOrZero(key.Groups["months"]);
        return months > 0 ? new CurvePoint(Tenor.FromMonths(months), 0, RateType.Zero) : null;
    }

    private static int NumberOrZero(Group digits) =>
        digits.Success ? int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex("^DGS(?<count>[0-9]{1,2})(?<inMonths>MO)?$", RegexOptions.IgnoreCase)]
    private static partial Regex FredSeries();

    [GeneratedRegex(@"\.SR_(?:(?<years>[0-9]{1,2})Y)?(?:(?<months>[0-9]{1,2})M)?\b")]
    private static partial Regex EcbSeries();
}

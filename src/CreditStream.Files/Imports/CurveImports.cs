using System.Text.RegularExpressions;

namespace CreditStream.Files;

/// <summary>Government curves as their publishers give them: a column of dates, and a column of rates for each tenor.</summary>
internal static partial class CurveImports
{
    /// <summary>The US Treasury's daily par yield curve rates.</summary>
    public static IEnumerable<Input> Treasury(string path, ReadOptions options, Notes notes) =>
        Read(
            path,
            options,
            notes,
            "the Treasury's par yield curve rates: Date, 1 Mo, 2 Mo and so on",
            "USD",
            DateOrder.Mdy,
            name => Tenor.TryParse(name, out var tenor) ? UsPar(tenor) : null
        );

    /// <summary>FRED's copies of the same rates, such as DGS10 and DGS3MO.</summary>
    public static IEnumerable<Input> Fred(string path, ReadOptions options, Notes notes) =>
        Read(
            path,
            options,
            notes,
            "a FRED series of constant-maturity Treasury yields: observation_date and, say, DGS10",
            "USD",
            DateOrder.Unknown,
            name =>
                FredSeries().Match(name) is { Success: true } id
                && Tenor.TryParse(id.Groups[1].Value + (id.Groups[2].Success ? "M" : "Y"), out var tenor)
                    ? UsPar(tenor)
                    : null
        );

    /// <summary>The ECB's euro area spot rates, which are continuously compounded.</summary>
    public static IEnumerable<Input> Ecb(string path, ReadOptions options, Notes notes) =>
        Read(
            path,
            options,
            notes,
            "an ECB Data Portal series of yield curve spot rates, whose key ends like SR_5Y",
            "EUR",
            DateOrder.Unknown,
            name =>
                EcbSeries().Match(name) is { Success: true } key
                && (12 * Count(key.Groups[1])) + Count(key.Groups[2]) is > 0 and var months
                    ? new CurvePoint(Tenor.FromMonths(months), 0, RateType.Zero)
                    : null
        );

    private static CurvePoint? UsPar(Tenor tenor) => new CurvePoint(tenor, 0, RateType.Par, Frequency: 2);

    private static int Count(Group digits) =>
        digits.Success ? int.Parse(digits.ValueSpan, System.Globalization.CultureInfo.InvariantCulture) : 0;

    /// <summary>Each rate is a curve of one point, as in a market file.</summary>
    private static IEnumerable<Input> Read(
        string path,
        ReadOptions options,
        Notes notes,
        string expected,
        string currency,
        DateOrder order,
        Func<string, CurvePoint?> pillarOf
    )
    {
        using var file = new Download(
            path,
            options,
            notes,
            expected,
            header =>
                header.Length > 1
                && Synonyms.Squash(header[0]).EndsWith("date", StringComparison.Ordinal)
                && header.Any(name => pillarOf(name) is not null),
            order
        );
        var pillars = file.Header.Select(pillarOf).ToArray();
        while (file.Next())
        {
            var time = file.Close(0);
            List<CurvePoint> points =
            [
                .. pillars
                    .Select(
                        (pillar, column) =>
                            pillar is { } point
                            && file.Number(column, NumberUnit.Percent, NumberUnit.Percent) is { } rate
                                ? point with
                                {
                                    RatePct = rate,
                                }
                                : (CurvePoint?)null
                    )
                    .OfType<CurvePoint>(),
            ];
            foreach (var point in file.Problem is null ? points : [default])
            {
                yield return file.InputOf(
                    MarketEvent.From(new CurveQuote(time, currency, CurveKind.Benchmark, [point]))
                );
            }
        }
    }

    [GeneratedRegex("^DGS([0-9]{1,2})(MO)?$", RegexOptions.IgnoreCase)]
    private static partial Regex FredSeries();

    [GeneratedRegex(@"\.SR_(?:([0-9]{1,2})Y)?(?:([0-9]{1,2})M)?\b")]
    private static partial Regex EcbSeries();
}

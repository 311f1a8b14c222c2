using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using ClosedXML.Excel;

namespace CreditStream.Tests.Files;

/// <summary>
/// All four files of a clean folder are rewritten in one other form, and must give the clean folder's results to the
/// byte.
/// </summary>
public sealed class FileFormTests : IDisposable
{
    private static readonly Dictionary<string, string> Clean = new()
    {
        ["bonds"] = """
            bond_id,issuer,currency,coupon_pct,frequency,day_count,maturity,amount_outstanding
            A,Société,EUR,3.125,1,ACT/ACT,2028-01-13,1250000000
            B,Société,EUR,4.25,2,30E/360,2032-02-01,500000000
            """,
        ["curves"] = """
            time,currency,curve,tenor,rate_pct,quote_type
            2025-01-13T21:00:00Z,EUR,benchmark,6M,-0.25,zero
            2025-01-13T21:00:00Z,EUR,benchmark,10Y,2.5,zero
            2025-01-13T21:00:00Z,EUR,swap,10Y,2.625,zero
            """,
        ["bond-quotes"] = """
            time,bond_id,bid,ask
            2025-01-13T21:00:00Z,A,99.125,99.375
            2025-01-13T21:00:00Z,B,101.5,101.75
            2025-02-03T21:00:00Z,A,99.25,99.5
            """,
        ["cds-quotes"] = """
            time,issuer,currency,tenor,spread_bp,recovery
            2025-01-13T21:00:00Z,Société,EUR,5Y,1080.5,0.4
            2025-02-03T21:00:00Z,Société,EUR,5Y,1082.25,0.35
            """,
    };

    private static readonly Dictionary<string, Func<string, string>> Rewrites = new()
    {
        ["semicolons"] = csv => csv.Replace(',', ';'),
        ["tabs"] = csv => csv.Replace(',', '\t'),
        ["a sep= line"] = csv => "sep=;\n" + csv.Replace(',', ';'),
        ["old Mac line ends"] = csv => csv.Replace('\n', '\r'),
        ["decimal commas"] = csv => csv.Replace(',', ';').Replace('.', ','),
        ["quoted decimal commas"] = csv => Sub(csv, @"(-?\d+)\.(\d+)", "\"$1,$2\""),
        ["thousands commas"] = csv => Numbers(csv, "#,##0.###", CultureInfo.InvariantCulture.NumberFormat),
        ["thousands points"] = csv =>
            Numbers(csv, "#,##0.###", new() { NumberGroupSeparator = ".", NumberDecimalSeparator = "," }),
        ["thousands spaces"] = csv =>
            Numbers(csv, "#,##0.###", new() { NumberGroupSeparator = "\u00A0", NumberDecimalSeparator = "," }),
        ["thousands apostrophes"] = csv => Numbers(csv, "#,##0.###", new() { NumberGroupSeparator = "'" }),
        ["exponents"] = csv => Numbers(csv, "0.#######E+0", CultureInfo.InvariantCulture.NumberFormat),
        ["percent signs"] = csv =>
            Swap(
                csv,
                "3.125",
                "3.125%",
                "4.25",
                "4.25 %",
                ",2.5,",
                ",2.5%,",
                "1080.5",
                "10.805%",
                "1082.25",
                "1082.25 bp",
                ",0.4",
                ",40%"
            ),
        ["other letter case"] = csv =>
            Swap(
                csv.Split('\n')[0].ToUpperInvariant() + csv[csv.IndexOf('\n')..],
                "EUR",
                "eur",
                "zero",
                "Zero",
                "swap",
                "SWAP",
                "5Y",
                "5y",
                "ACT/ACT",
                "Act/Act"
            ),
        ["padding"] = csv => " " + Swap(csv, ",", " ,  ", "\n", " \n "),
        ["everything quoted"] = csv => "\"" + Swap(csv, ",", "\", \"", "\n", "\"\n\"") + "\"",
        ["columns reversed"] = csv => Lines(csv, line => string.Join(',', line.Split(',').Reverse())),
        ["extra columns"] = csv => Lines(csv, line => $"\"a \"\"note\"\",\nof two lines\",{line},5\" pipe,"),
        ["empty rows"] = csv => Swap(csv, "\n", "\n\n  \n,,,\n"),
        ["title rows"] = csv => "Desk export, do not edit\nCurrency,EUR\n\n" + csv,
        ["newest rows first"] = csv => string.Join('\n', csv.Split('\n')[1..].Append(csv.Split('\n')[0]).Reverse()),
        ["common header names"] = csv =>
            Swap(
                csv,
                "bond_id,issuer",
                "ISIN,Ticker",
                "bond_id",
                "CUSIP",
                "coupon_pct",
                "Coupon (%)",
                "maturity",
                "Maturity Date",
                "time,",
                "Date,",
                "currency",
                "Ccy",
                "spread_bp",
                "Spread",
                "rate_pct",
                "Rate"
            ),
        ["day first"] = csv => Dates(csv, "dd/MM/yyyy"),
        ["month first"] = csv => Dates(csv, "M/d/yy"),
        ["dates with dots"] = csv => Dates(csv, "dd.MM.yyyy"),
        ["year first with slashes"] = csv => Dates(csv, "yyyy/MM/dd"),
        ["compact dates"] = csv => Dates(csv, "yyyyMMdd"),
        ["short month names"] = csv => Dates(csv, "d-MMM-yy"),
        ["long month names"] = csv => Dates(csv, "\\\"MMMM d, yyyy\\\""),
        ["spreadsheet serial dates"] = csv =>
            Regex.Replace(csv, @"\d{4}-\d\d-\d\d(T21:00:00Z)?", date =>
                $"{DateTime.Parse(date.Value.TrimEnd('Z'), CultureInfo.InvariantCulture).ToOADate()}"
            ),
        ["dates alone"] = csv => Swap(csv, "T21:00:00Z", ""),
        ["offsets"] = csv => Swap(csv, "T21:00:00Z", " 16:00:00-05:00"),
        ["twelve-hour times"] = csv => Swap(csv, "T21:00:00Z", " 10:00 PM +0100"),
        ["date and time in two columns"] = csv => Swap(csv, "time,", "Date,Time,", "T21:00:00Z", ",21:00:00"),
        ["other tenors and day counts"] = csv =>
            Swap(
                csv,
                "6M",
                "0.5 Yr",
                "10Y",
                "120 months",
                "5Y",
                "5 Year",
                "ACT/ACT",
                "Actual/Actual (ICMA)",
                "30E/360",
                "ISMA-30/360",
                ",2,",
                ",Semi-Annual,"
            ),
        ["gaps"] = csv =>
            csv
            + (
                csv.Contains("bid") ? "\n2025-02-03T21:00:00Z,B,#N/A N/A,#N/A N/A"
                : csv.Contains("rate_pct") ? "\n2025-01-13T21:00:00Z,EUR,swap,2Y,#N/A,zero"
                : ""
            ),
    };

    private readonly Scratch _files = new();

    public static TheoryData<string> Forms =>
        [
            .. Rewrites.Keys,
            "a byte-order mark",
            "UTF-16",
            "UTF-16 big-endian",
            "UTF-16 with no mark",
            "Windows-1252",
            "gzip",
            "xlsx",
        ];

    public void Dispose() => _files.Dispose();

    [Theory]
    [MemberData(nameof(Forms))]
    public void It_reads_the_same_with(string form)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        foreach (var (name, csv) in Clean)
        {
            _files.Write($"clean/{name}.csv", csv);
            _files.Write(
                $"other/{name}{form switch { "gzip" => ".csv.gz", "xlsx" => ".XLSX", _ => ".csv" }}",
                form switch
                {
                    "a byte-order mark" => [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(csv)],
                    "UTF-16" => [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(csv.Replace(',', '\t'))],
                    "UTF-16 big-endian" =>
                    [
                        .. Encoding.BigEndianUnicode.Preamble,
                        .. Encoding.BigEndianUnicode.GetBytes(csv),
                    ],
                    "UTF-16 with no mark" => Encoding.Unicode.GetBytes(csv),
                    "Windows-1252" => Encoding.GetEncoding(1252).GetBytes(csv),
                    "gzip" => Gzip(Encoding.UTF8.GetBytes(csv)),
                    "xlsx" => Workbook(csv),
                    _ => Encoding.UTF8.GetBytes(Rewrites[form](csv)),
                }
            );
        }

        // Quotes with one time keep the order that their file gives them.
        string Ordered(string csv) =>
            form == "newest rows first" ? string.Join('\n', csv.Split('\n').Order(StringComparer.Ordinal)) : csv;
        Assert.Equal(Results("clean").Select(Ordered), Results("other").Select(Ordered));
        Assert.Equal(
            ("Société", "1082.25", "0.35"),
            Csv.Read(_files["other-out/issuer-spreads.csv"])
                .Select(row => (row["issuer"], row["cds_bp"], row["recovery"]))
                .Last()
        );
    }

    internal static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    /// <summary>
    /// On a second sheet under a title, with real dates and numbers, and coupons and recoveries formatted as
    /// percentages.
    /// </summary>
    private static byte[] Workbook(string csv)
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Read me").Cell(1, 1).Value = "See the next sheet";
        var sheet = book.AddWorksheet("Data");
        var rows = csv.Split('\n').Select(line => line.Split(',')).ToList();
        sheet.Cell(1, 1).Value = "Export";
        foreach (
            var (row, column, text) in rows.SelectMany(
                (cells, row) => cells.Select((text, column) => (row, column, text))
            )
        )
        {
            var cell = sheet.Cell(row + 3, column + 2);
            cell.Value =
                decimal.TryParse(text, CultureInfo.InvariantCulture, out var number)
                    ? (double)(rows[0][column] == "coupon_pct" ? number / 100 : number)
                : Regex.IsMatch(text, @"^\d{4}-") ? DateTime.Parse(text.TrimEnd('Z'), CultureInfo.InvariantCulture)
                : text;
            if (row > 0 && rows[0][column] is "coupon_pct" or "recovery")
            {
                cell.Style.NumberFormat.SetFormat("0.000%");
            }
        }

        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        return bytes.ToArray();
    }

    private static string Sub(string text, string pattern, string with) => Regex.Replace(text, pattern, with);

    private static string Swap(string text, params string[] pairs) =>
        pairs.Chunk(2).Aggregate(text, (all, pair) => all.Replace(pair[0], pair[1], StringComparison.Ordinal));

    private static string Lines(string csv, Func<string, string> change) =>
        string.Join('\n', csv.Split('\n').Select(change));

    private static string Numbers(string csv, string format, NumberFormatInfo style) =>
        Lines(csv, line =>
            string.Join(
                ';',
                line.Split(',')
                    .Select(cell =>
                        decimal.TryParse(cell, CultureInfo.InvariantCulture, out var number)
                            ? number.ToString(format, style)
                            : cell
                    )
            )
        );

    private static string Dates(string csv, string format) =>
        Regex.Replace(csv, @"(\d{4}-\d\d-\d\d)(T21:00:00Z)?", date =>
            DateOnly.ParseExact(date.Groups[1].Value, "O").ToString(format, CultureInfo.InvariantCulture)
        );

    private string[] Results(string folder)
    {
        Tool.Run("replay", _files[folder], "--out", _files[folder + "-out"], "--strict").Succeeded();
        return [.. Directory.GetFiles(_files[folder + "-out"]).Order().Select(File.ReadAllText)];
    }
}

using System.Globalization;

namespace CreditStream.Acceptance;

/// <summary>
/// Every real download imports, twice over, and every value is found again in the download by another parser.
/// </summary>
[Trait("Needs", "VendorData")]
public sealed class DownloadTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("treasury", "treasury-par-1990-2024.csv", "10 Yr", "USD 10Y par")]
    [InlineData("treasury", "treasury-par-2026.csv", "1.5 Month", "USD 6W par")]
    [InlineData("fred", "DGS1.csv", "DGS1", "USD 1Y par")]
    [InlineData("fred", "DGS2.csv", "DGS2", "USD 2Y par")]
    [InlineData("fred", "DGS5.csv", "DGS5", "USD 5Y par")]
    [InlineData("fred", "DGS10.csv", "DGS10", "USD 10Y par")]
    [InlineData("ecb", "ECB Data Portal_20251003123856.csv", "SR_3M", "EUR 3M zero")]
    [InlineData("ecb", "ECB Data Portal_20251003123942.csv", "SR_1Y", "EUR 1Y zero")]
    [InlineData("ecb", "ECB Data Portal_20251003124007.csv", "SR_5Y", "EUR 5Y zero")]
    [InlineData("ecb", "ECB Data Portal_20251003124034.csv", "SR_10Y", "EUR 10Y zero")]
    public void Curves(string kind, string name, string column, string pillar)
    {
        var (download, imported) = Import(kind, name, "curves");
        column = download[0].Keys.Single(key => key.Contains(column, StringComparison.Ordinal));
        Assert.Equal(
            download
                .Where(row => row[column] != "")
                .Select(row => (row.Date(row.Keys.First()), row.Number(column)))
                .Order(),
            imported
                .Where(row => $"{row["currency"]} {row["tenor"]} {row["quote_type"]}" == pillar)
                .Select(row => (row.Date("time"), row.Number("rate_pct")))
        );
    }

    [Theory]
    [InlineData("markit-composite-2018-04-20.csv", " Spread5y ", " Recovery ", 1e4, 1)]
    [InlineData("markit-history-jcp.csv", "Spread5y", "Recovery", 100, 0.01)]
    public void Markit(string name, string spread, string recovery, double toBp, double toFraction)
    {
        var (download, imported) = Import("markit", name, "cds-quotes");
        var fiveYears = imported
            .Where(row => row["tenor"] == "5Y")
            .ToDictionary(row => (row.Date("time"), row["issuer"], row["currency"]));
        static double Value(string cell) => double.Parse(cell.TrimEnd('%'), CultureInfo.InvariantCulture);
        var quoted = download.FindAll(row => row[spread] != "" && toBp * Value(row[spread]) <= 50_000);
        Assert.Equal(quoted.Count, fiveYears.Count);
        Assert.All(quoted, row =>
        {
            var ours = fiveYears[(row.Date("Date"), row["Ticker"], row["Ccy"])];
            Assert.Equal(toBp * Value(row[spread]), ours.Number("spread_bp"), 1e-9);
            if (row[recovery] == "")
            {
                Assert.Equal("", ours["recovery"]);
            }
            else
            {
                Assert.Equal(toFraction * Value(row[recovery]), ours.Number("recovery"), 1e-12);
            }
        });
    }

    [Fact]
    public void Trace()
    {
        var (download, imported) = Import("trace", "trace-trades.csv", "bond-quotes");

        // New York is five hours behind in January.
        var trades = download
            .Where(row => row[" Status"] != "Cancel")
            .ToLookup(
                row =>
                    (
                        Problem.Show(
                            DateTime.Parse($"{row["Date"]} {row[" Time"]}", CultureInfo.InvariantCulture).AddHours(5)
                        ),
                        row["CUSIP"]
                    ),
                row => row.Number("Price")
            );
        Assert.Equal(trades.Count, imported.Count);
        Assert.All(imported, row => Assert.Contains(row.Number("bid"), trades[(row["time"], row["bond_id"])]));
    }

    [Fact]
    public void Downloads_and_a_typed_bond_list_give_spreads()
    {
        Import("treasury", "treasury-par-1990-2024.csv", "curves");
        Import("markit", "markit-composite-2018-04-20.csv", "cds-quotes");
        _scratch.Write(
            "market/bonds.csv",
            "ISIN;Ticker;Coupon;Maturity\nUS000000AA19;VZ;3,5%;15.11.2021\nUS000000BB29;VZ;4,125%;16.03.2027\n"
        );
        _scratch.Write(
            "market/bond-quotes.csv",
            "Date,CUSIP,Price\n4/20/2018,000000AA1,100.9\n4/20/2018,000000BB2,100.2\n"
        );
        string[] replay = ["replay", _scratch["market"], "--out", _scratch["out"], "--currency", "USD"];
        Assert.Contains("bonds only: VZ", Tool.Run(replay).Succeeded().Output);

        _scratch.Write("market/issuers.csv", "issuer,alias,name\nVZ,VRZN,Verizon\n");
        var output = Tool.Run(replay).Succeeded().Output;
        Assert.Contains("There is no USD swap curve", output);
        Assert.Contains("Measured 1 of", output);
        Assert.InRange(
            Assert.Single(Csv.Read(_scratch["out/issuer-spreads.csv"])).Number("benchmark_spread_bp"),
            60,
            110
        );
    }

    private (List<Dictionary<string, string>> Download, List<Dictionary<string, string>> Imported) Import(
        string kind,
        string name,
        string target
    )
    {
        var (download, file) = (Repository.Shared("data/downloads/" + name), _scratch[$"market/{target}.csv"]);
        Tool.Run("import", kind, download, "--out", _scratch["market"]).Succeeded();
        var first = File.ReadAllText(file);
        Tool.Run("import", kind, download, "--out", _scratch["market"]).Succeeded();
        Assert.Equal(first, File.ReadAllText(file));
        return (Csv.Read(download), Csv.Parse(first));
    }
}

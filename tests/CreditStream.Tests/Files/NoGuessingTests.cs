using System.IO.Compression;
using System.Text;

namespace CreditStream.Tests.Files;

public sealed class NoGuessingTests : IDisposable
{
    private readonly SmallMarket _market = new();

    public void Dispose() => _market.Dispose();

    [Theory]
    [InlineData("cds-quotes.csv", "recovery", "--unit recovery=percent", "0.4\n", "40\n", "0.35", "35")]
    [InlineData("cds-quotes.csv", "spread_bp", "--unit spread_bp=fraction", "80.5", "0.00805", "82.25", "0.008225")]
    [InlineData("cds-quotes.csv", "spread_bp", "--unit spread_bp=percent", "80.5", "0.805", "82.25", "0.8225")]
    [InlineData("bonds.csv", "coupon_pct", "--unit coupon_pct=fraction", "3.5", "0.035", "4.25", "0.0425")]
    [InlineData(
        "bond-quotes.csv",
        "bid",
        "--unit yield=fraction",
        "1.05,0.95",
        "0.0105,0.0095",
        "1.4",
        "0.014",
        "1.25",
        "0.0125"
    )]
    [InlineData(
        "bonds.csv",
        "amount_outstanding",
        "--unit amount_outstanding=millions",
        "maturity",
        "maturity,amount_outstanding",
        "-13",
        "-13,750",
        "-12",
        "-12,1500"
    )]
    [InlineData(
        "bonds.csv",
        "maturity",
        "--date-order mdy",
        "2028-01-13",
        "01/12/2028",
        "2032-01-12",
        "01/12/2032",
        "B,ACME,EUR,4.25",
        "C,OTHER,EUR,4",
        "A,ACME",
        "B,ACME,EUR,4.25,2032-01-12\nA,ACME",
        "01/12/2028",
        "2028-01-13"
    )]
    [InlineData(
        "cds-quotes.csv",
        "spread_bp",
        "--decimal comma",
        ",",
        ";",
        "80.5;0.4",
        "80,500;40%",
        "82.25;0.35",
        "82,250;35%"
    )]
    public void What_cannot_be_told_is_refused_with_the_option_that_settles_it(
        string file,
        string column,
        string option,
        params string[] swaps
    )
    {
        _market.With(
            file,
            swaps
                .Chunk(2)
                .Aggregate(File.ReadAllText(Path.Combine(_market.Folder, file)), (text, pair) =>
                    text.Replace(pair[0], pair[1], StringComparison.Ordinal)
                )
        );
        var refused = _market.Replay();
        Assert.Equal(1, refused.ExitCode);
        Assert.Contains($"{file}, column '{column}'", refused.Error);
        Assert.Contains(option, refused.Error);

        _market.Replay([.. option.Split(' '), "--strict"]).Succeeded();
        _market.AssertRightSpreads();
    }

    [Theory]
    [InlineData("dmy", "2030-04-03")]
    [InlineData("mdy", "2030-03-04")]
    public void The_date_order_given_is_the_one_used(string order, string maturity)
    {
        _market
            .With("bonds.csv", "bond_id,issuer,currency,coupon_pct,maturity\nA,ACME,EUR,3,03/04/2030\n")
            .Replay("--date-order", order)
            .Succeeded();
        Assert.Equal(maturity, _market.Result("bond-spreads")[0]["maturity"]);
    }

    [Fact]
    public void One_telling_date_at_the_end_of_a_long_column_settles_it()
    {
        var rows = string.Concat(Enumerable.Range(0, 9000).Select(n => $"X{n},I{n % 9},EUR,3,03/04/2030\n"));
        _market
            .With(
                "bonds.csv",
                $"bond_id,issuer,currency,coupon_pct,maturity\nA,ACME,EUR,3,03/04/2030\n{rows}B,ACME,EUR,3,13/04/2032\n"
            )
            .Replay("--strict")
            .Succeeded();
        Assert.Equal("2030-04-03", _market.Result("bond-spreads")[0]["maturity"]);
    }

    [Fact]
    public void Every_assumption_is_said()
    {
        _market.Files.Write(
            "market/cds-quotes.csv",
            Encoding.Latin1.GetBytes(
                "Date,Ticker,Ccy,Spread\n2025-01-13,ACME,EUR,80\n2025-01-14 16:00,Société,EUR,80\n2025-01-15,ACME,EUR,#N/A N/A\n"
            )
        );
        var output = _market.Replay("--strict").Succeeded().Output;
        Assert.All(
            [
                "read 'Date' as time, 'Ticker' as issuer",
                "read as the close, 21:00 UTC",
                "give --time-zone",
                "give --encoding",
                "passed over 1 of its rows",
            ],
            note => Assert.Contains(note, output)
        );
    }

    [Fact]
    public void A_time_zone_an_encoding_and_a_currency_can_be_given()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        _market.Files.Write(
            "market/cds-quotes.csv",
            Encoding.GetEncoding(1251).GetBytes("time,issuer,spread_bp\n2025-07-14 16:00,Рельс,80\n")
        );
        _market.Replay("--time-zone", "America/New_York", "--encoding", "cp1251", "--currency", "CHF").Succeeded();
        Assert.Equal(
            ("2025-07-14T20:00:00Z", "Рельс", "CHF"),
            _market.Result("issuer-status").Select(row => (row["time"], row["issuer"], row["currency"])).Last()
        );
    }

    [Fact]
    public void The_machines_locale_and_time_zone_change_nothing()
    {
        _market.With("cds-quotes.csv", SmallMarket.CdsQuotes.Replace("T21:00:00Z", " 21:00", StringComparison.Ordinal));
        using var run = Child.Product(
            new Dictionary<string, string>
            {
                ["TZ"] = "Pacific/Auckland",
                ["LC_ALL"] = "de_DE.UTF-8",
                ["LANG"] = "tr_TR.UTF-8",
            },
            "replay",
            _market.Folder,
            "--out",
            _market.Files["out"]
        );
        run.Wait().Succeeded();
        _market.AssertRightSpreads();
    }

    [Fact]
    public void A_price_or_a_yield_column_says_which_it_is_and_a_CUSIP_finds_its_ISIN()
    {
        _market.With("bonds.csv", SmallMarket.Bonds.Replace("A,A", "US000000AA19,A", StringComparison.Ordinal));
        _market.With("bond-quotes.csv", "Date,CUSIP,Yield\n2025-01-13,000000AA1,1.5\n").Replay("--strict").Succeeded();
        Assert.Equal(
            ("US000000AA19", "1.5"),
            _market.Result("bond-spreads").Select(row => (row["bond_id"], row["yield_pct"])).Single()
        );
        _market
            .With("bond-quotes.csv", "Date,ISIN,Yield,Price\n2025-01-13,US000000AA19,1.5,104\n")
            .Replay("--strict")
            .Succeeded();
        Assert.Equal("104", Assert.Single(_market.Result("bond-spreads"))["clean_price"]);
    }

    [Fact]
    public void Names_with_no_partner_are_listed_until_issuers_csv_joins_them()
    {
        var output = _market
            .With("cds-quotes.csv", SmallMarket.CdsQuotes.Replace("ACME", "ACMECO", StringComparison.Ordinal))
            .Replay()
            .Output;
        Assert.Contains("bonds only: ACME\n  CDS only: ACMECO", output);
        Assert.DoesNotContain(
            "partner",
            _market
                .With("issuers.csv", "issuer,alias,name\nACME,ACMECO|ACM,Acme SA\n")
                .Replay("--strict")
                .Succeeded()
                .Output
        );
        _market.AssertRightSpreads();
        Assert.Equal("Acme SA", Assert.Single(_market.Result("issuer-status"))["name"]);
        Assert.Contains(
            "issuers.csv line 3: 'ACME' already stands for 'ACME'",
            _market.With("issuers.csv", "issuer,alias\nACME,X\nOTHER,ACME\n").Replay().Error
        );
    }

    [Fact]
    public void Formulas_stay_text_and_negative_numbers_stay_numbers()
    {
        foreach (var file in Directory.GetFiles(_market.Folder))
        {
            File.WriteAllText(
                file,
                File.ReadAllText(file)
                    .Replace("ACME", "=1+1", StringComparison.Ordinal)
                    .Replace("swap,10Y,0", "swap,10Y,-0.5", StringComparison.Ordinal)
            );
        }

        _market
            .With("bond-quotes.csv", SmallMarket.BondQuotes + "@SUM(A1),A,price,1,1\n")
            .Replay("--set", "model.counterparty=proxy")
            .Succeeded();
        var row = _market.Result("issuer-spreads")[0];
        Assert.Equal(
            ("'=1+1", "-49.8", "'@SUM(A1),A,price,1,1"),
            (row["issuer"], row["counterparty_bp"][..5], _market.Result("rejected")[0]["original"])
        );
    }

    [Theory]
    [InlineData("bomb", "bonds.csv.gz unpacks to over")]
    [InlineData("cut", "bonds.csv.gz is cut short")]
    [InlineData("workbook bomb", "bonds.xlsx unpacks to 80 MiB")]
    [InlineData("no workbook", "bonds.xlsx cannot be read")]
    [InlineData("one endless line", "bonds.csv.gz line 1: the line has too many characters")]
    public void A_bad_archive_is_refused_and_earlier_results_stay(string kind, string message)
    {
        _market.Replay().Succeeded();
        File.Delete(Path.Combine(_market.Folder, "bonds.csv"));
        var padding = new byte[kind is "bomb" or "workbook bomb" ? 80 << 20 : 1 << 20];
        Array.Fill(padding, (byte)' ');
        using var zip = new MemoryStream();
        using (var archive = new ZipArchive(zip, ZipArchiveMode.Create))
        {
            using var entry = archive.CreateEntry("xl/sharedStrings.xml").Open();
            entry.Write(padding);
        }

        _market.Files.Write(
            kind.Contains("workbook") ? "market/bonds.xlsx" : "market/bonds.csv.gz",
            kind switch
            {
                "bomb" => FileFormTests.Gzip([.. Encoding.UTF8.GetBytes(SmallMarket.Bonds), .. padding]),
                "cut" => FileFormTests.Gzip(Encoding.UTF8.GetBytes(SmallMarket.Bonds))[..^20],
                "one endless line" => FileFormTests.Gzip(padding),
                _ => zip.ToArray(),
            }
        );
        var run = _market.Replay();
        Assert.Equal(1, run.ExitCode);
        Assert.Contains(message, run.Error);
        _market.AssertRightSpreads();
        Assert.DoesNotContain(Directory.GetFiles(_market.Files["out"]), file =>
            file.EndsWith(".partial", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void An_oversized_cell_is_rejected() =>
        Assert.Contains(
            "issuer has 2000 characters; the limit is 1,024",
            _market
                .With("cds-quotes.csv", $"{SmallMarket.CdsQuotes}2025-01-15,{new string('x', 2000)},EUR,5Y,80,\n")
                .Replay()
                .Error
        );
}

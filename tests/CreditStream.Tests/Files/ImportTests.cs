namespace CreditStream.Tests.Files;

/// <summary>The import rules, on made-up rows in the vendors' layouts.</summary>
public sealed class ImportTests : IDisposable
{
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void Markit_takes_the_senior_tier_and_the_clause_with_least_restructuring_that_has_a_five_year_spread()
    {
        var run = Import(
            "markit",
            """
            Date,Ticker,Tier,Ccy,DocClause,Spread1y,Spread5y,Recovery
            3-Feb-25,ACME,SNRFOR,USD,CR14,0.001,0.0050,0.4
            3-Feb-25,ACME,SUBLT2,USD,XR14,0.003,0.0090,0.2
            3-Feb-25,ACME,SNRFOR,USD,XR14,0.001,,0.4
            3-Feb-25,ACME,SNRFOR,USD,MR14,,0.0043,0.4
            3-Feb-25,ACME,SNRFOR,EUR,MM14,oops,0.0043,0.4
            """
        );
        Assert.Equal(["2025-02-03T21:00:00Z ACME USD 5Y 43 0.4"], Rows("cds-quotes", 6));
        Assert.Contains("left out 1 rows of tiers other than SNRFOR, and 2 with", run.Output);
        Assert.Contains("line 6: Spread1y is 'oops'", run.Error);
    }

    [Fact]
    public void TRACE_times_are_New_Yorks_and_undone_trades_are_left_out()
    {
        Import(
            "trace",
            """
            Date,Time,Status,Quantity,Price,Special,As-Of,Side,CUSIP
            7/1/2025,10:00:00,T,1000,99.1,-,-,S,000000AA1
            7/1/2025,10:00:00,T,5MM+,99.2,-,-,S,000000AA1
            2/3/2025,10:00:00,T,1000,98,-,-,S,000000AA1
            2/3/2025,11:00:00,T,1000,50,-,-,S,000000AA1
            2/3/2025,11:00:00,Cancel,1000,50,-,-,S,000000AA1
            2/3/2025,12:00:00,T,1000,60,Y,-,S,000000AA1
            """
        );
        Assert.Equal(
            ["2025-02-03T15:00:00Z 000000AA1 price 98", "2025-07-01T14:00:00Z 000000AA1 price 99.2"],
            Rows("bond-quotes", 4)
        );
    }

    [Fact]
    public void Importing_again_replaces_and_adds_but_never_repeats()
    {
        Import("fred", "observation_date,DGS5\n2025-02-03,4.1\n2025-02-04,.\n");
        Assert.Contains(
            "Added 2 rows",
            Import("treasury", "Date,3 Mo,5 Yr\n02/04/2025,,4.3\n02/03/2025,4.4,4.15\n").Output
        );
        Assert.Contains(
            "Added 0 rows",
            Import("treasury", "Date,3 Mo,5 Yr\n02/04/2025,,4.3\n02/03/2025,4.4,4.15\n").Output
        );
        Assert.Equal(
            [
                "2025-02-03T21:00:00Z USD benchmark 3M 4.4 par 2",
                "2025-02-03T21:00:00Z USD benchmark 5Y 4.15 par 2",
                "2025-02-04T21:00:00Z USD benchmark 5Y 4.3 par 2",
            ],
            Rows("curves", 7)
        );
    }

    [Theory]
    [InlineData("markit", "cds-quotes", "Date,Ticker,Tier,Ccy,Spread5y\n3-Feb-25,ACME,SNRFOR,USD,0.005\n")]
    [InlineData("trace", "bond-quotes", "Date,Time,Price,CUSIP\n2/3/2025,10:00:00,98,000000AA1\n")]
    public void Importing_the_same_quotes_twice_adds_nothing(string kind, string file, string download)
    {
        Import(kind, download);
        Assert.Contains("Added 0 rows", Import(kind, download).Output);
        Assert.Single(Rows(file, 1));
    }

    [Theory]
    [InlineData(
        "time,currency,curve,tenor,rate_pct,comment\n2025-01-02,USD,swap,5Y,4,mine\n",
        "Date,5 Yr\n02/04/2025,4.3\n",
        "the column 'comment', which importing would drop"
    )]
    [InlineData(
        "time,currency,curve,tenor,rate_pct\n2025-01-02,USD,swap,5Y,four\n",
        "Date,5 Yr\n02/04/2025,4.3\n",
        "line 2: rate_pct is 'four'"
    )]
    [InlineData(
        "time,currency,curve,tenor,rate_pct\n",
        "observation_date,DGS5\n2025-02-03,4.1\n",
        "expected the Treasury's par yield curve rates"
    )]
    public void An_import_that_cannot_be_done_leaves_the_file_alone(string existing, string download, string message)
    {
        _files.Write("market/curves.csv", existing);
        var run = Tool.Run("import", "treasury", _files.Write("download.csv", download), "--out", _files["market"]);
        Assert.Equal((1, existing), (run.ExitCode, File.ReadAllText(_files["market/curves.csv"])));
        Assert.Contains(message, run.Error);
    }

    private Finished Import(string kind, string download) =>
        Tool.Run("import", kind, _files.Write("download.csv", download), "--out", _files["market"]).Succeeded();

    private IEnumerable<string> Rows(string name, int columns) =>
        Csv.Read(_files[$"market/{name}.csv"]).Select(row => string.Join(' ', row.Values.Take(columns)));
}

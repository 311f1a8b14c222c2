using CreditStream.Files.Markets;

namespace CreditStream.Tests.Files;

public sealed class NothingIgnoredTests : IDisposable
{
    private const string CdsHeader = "time,issuer,currency,spread_bp,recovery";

    private readonly SmallMarket _market = new();

    public void Dispose() => _market.Dispose();

    [Fact]
    public void Every_sheet_and_file_of_a_kind_is_read_and_the_rest_are_named()
    {
        var firstDay = $"{CdsHeader},Desk|2025-01-13,ACME,EUR,80.5,0.4,London";
        _market.Files.Write(
            "market/cds-quotes.csv",
            Workbooks.Of(("Notes", "Made by,me"), ("Monday", firstDay), ("Shares", "Date,ACME|2025-01-13,31"))
        );
        _market.With("CDS Quotes (2).csv", $"{CdsHeader}\n2025-01-14,ACME,EUR,82.25,0.35\n").With("bonds old.csv", "x");

        var output = _market.Replay("--strict", "--currency", "EUR").Succeeded().Output;

        _market.AssertRightSpreads();
        Assert.Contains("sheet 'Notes' was not read", output);
        Assert.Contains("sheet 'Shares' was not read", output);
        Assert.Contains("sheet 'Monday': did not use 'Desk'", output);
        Assert.Contains("These files were not read: 'bonds old.csv'", output);
    }

    [Fact]
    public void Sheets_that_contradict_each_other_are_refused_until_one_is_chosen()
    {
        var book = Workbooks.Of(("Spreads", "Date,ACME|2025-01-13,80.5"), ("Shares", "Date,ACME|2025-01-13,31"));
        _market.Files.Write("market/cds-quotes.csv", book);

        Assert.Contains("--sheet cds-quotes=NAME", _market.Replay("--currency", "EUR").Error);
        _market.Replay("--currency", "EUR", "--sheet", "cds-quotes=Spreads").Succeeded();
        Assert.Equal("80.5", _market.Result("issuer-spreads")[0]["cds_bp"]);
    }

    [Fact]
    public void A_sheets_name_can_give_a_value_and_the_settings_file_keeps_the_answers()
    {
        var book = Workbooks.Of(
            ("ACME", "Date,Level,R|2025-01-13,80.5,0.4|2025-01-14,82.25,0.35"),
            ("BOLT", "Date,Level,R|2025-01-13,5,0.4")
        );
        _market.Files.Write("market/from vendor.xlsx", book);
        var settings = _market.Files.Write(
            "settings.json",
            """
            {"files": {"currency": "EUR", "paths": {"cds-quotes": "from*.xlsx"}, "values": {"cds-quotes": {"issuer": "{sheet}"}},
                       "columns": {"cds-quotes": {"spread_bp": "Level", "recovery": "R"}}}}
            """
        );

        _market.Replay("--config", settings, "--strict").Succeeded();

        _market.AssertRightSpreads();
        Assert.Matches("files.columns.cds-quotes.recovery +R", Tool.Run("settings", "--config", settings).Output);
    }

    [Theory]
    [InlineData(
        "cds-quotes",
        "Date,Price,Open\n2025-01-13,80,79",
        "its header is 'Date,Price,Open'",
        "--value cds-quotes.issuer=NAME"
    )]
    [InlineData("curves", "Date,1Y,5Y\n2025-01-13,1,2", "--currency USD", "--value curves.curve=benchmark")]
    [InlineData("curves", "Date,EUR swap 5Y,EUR OIS 5Y\n2025-01-13,1,2", "columns 2 and 3", "--ignore curves=HEADER")]
    [InlineData(
        "bond-quotes",
        "Date,Bond,Price\n2025-01-13,A,5.1",
        "look like yields",
        "--value bond-quotes.quote_type=yield"
    )]
    [InlineData(
        "bond-quotes",
        "Date,Bond,Yield\n2025-01-13,A,99",
        "look like prices",
        "--value bond-quotes.quote_type=price"
    )]
    [InlineData(
        "bond-quotes",
        "Date,Issuer,Yield\n2025-01-13,ACME,3",
        "has no bond_id column",
        "--value bond-quotes.tenor=5Y"
    )]
    [InlineData(
        "cds-quotes",
        "Date,Ticker,Tier,Ccy,Spread5y\n2025-01-13,A,SNRFOR,EUR,0.008",
        "spread_bp=fraction",
        "creditstream import markit"
    )]
    public void A_refusal_names_the_option_to_try(string kind, string text, string fault, string option)
    {
        var run = _market.With($"{kind}.csv", text).Replay();

        Assert.Equal(1, run.ExitCode);
        Assert.Contains(fault, run.Error);
        Assert.Contains(option, run.Error);
    }

    [Fact]
    public void Rows_that_differ_only_in_an_unused_column_are_pointed_out() =>
        Assert.Contains(
            "--only cds-quotes.Source=CBIN",
            _market
                .With(
                    "cds-quotes.csv",
                    "Date,Ticker,Ccy,Source,Spread\n2025-01-13,ACME,EUR,CBIN,80\n2025-01-13,ACME,EUR,CMAN,70\n"
                )
                .Replay()
                .Output
        );

    [Fact]
    public void Pillars_that_tick_one_at_a_time_keep_the_rest_of_their_curve()
    {
        const string Rows = "16:00:00,1Y,1|16:00:02,5Y,2|16:00:03,10Y,3|17:30:00,5Y,2.5";
        var lines = Rows.Split('|').Select(row => $"EUR,swap,2025-01-13 {row}\n");
        _market.With("curves.csv", "currency,curve,time,tenor,rate_pct\n" + string.Concat(lines));

        var curves = new MarketFolder(_market.Folder).Read().Where(input => input.Kind == EventKind.Curve);

        Assert.Equal(
            [
                [1, 2, 3],
                [1, 2.5, 3],
            ],
            curves.Select(input => input.Event.Curve.Points.Select(point => point.RatePct).Order().ToArray())
        );
    }

    [Fact]
    public void A_cds_in_another_currency_is_pointed_to_the_quanto_settings()
    {
        var output = _market.With("cds-quotes.csv", SmallMarket.CdsQuotes.Replace("EUR", "USD")).Replay().Output;

        Assert.Contains("quanto.issuers.ACME.devaluation", output);
        Assert.DoesNotContain("issuers.csv", output);
    }

    [Fact]
    public void A_wide_tables_bad_cells_and_lines_cost_only_themselves()
    {
        var text =
            $"Date,ACME,BOLT\n2025-01-10,70,7\n2025-01-13,80.5,8o\n2025-01-13,{new string('1', 70_000)}\n2025-01-14,82.25,{new string('1', 2000)}\n";

        _market.With("cds-quotes.csv", text).Replay("--currency", "EUR").Succeeded();

        Assert.Equal(["80.5", "82.25"], _market.Result("issuer-spreads").Select(row => row["cds_bp"]));
        Assert.Equal(
            [
                "under 'BOLT', spread_bp is '8o'; expected a number",
                "the line has too many characters; the limit is 65,536",
                "under 'BOLT', spread_bp has 2000 characters; the limit is 1,024",
            ],
            _market.Result("rejected").Select(row => row["detail"])
        );
    }

    [Theory]
    [InlineData("96-08", 96.25)]
    [InlineData("96-08+", 96.265625)]
    [InlineData("96'082", 96.2578125)]
    [InlineData("96-08 3/4", 96.2734375)]
    [InlineData("96 1/4", 96.25)]
    [InlineData("$96.25", 96.25)]
    [InlineData("1900-04-05 06:00:00", 96.25)]
    public void A_price_is_read_as_traders_and_spreadsheets_write_it(string cell, double price)
    {
        _market.With("bond-quotes.csv", $"Date,Bond,Price\n2025-01-13,A,{cell}\n").Replay("--strict").Succeeded();

        Assert.Equal(price, _market.Result("bond-spreads")[0].Number("clean_price"));
    }

    [Fact]
    public void Check_shows_each_reading_and_what_each_issuer_lacks()
    {
        _market.With("cds-quotes.csv", "Date,Ticker,Ccy,Spread,Desk\n13.01.2025,BOLT,EUR,1.5%,London\n");

        var output = Tool.Run("check", _market.Folder).Succeeded().Output;

        Assert.Matches("spread_bp +'Spread' +'1.5%' = 150", output);
        Assert.Matches(@"\(unused\) +'Desk' +'London'", output);
        Assert.Contains("no CDS quote at 5Y (1): ACME", output);
    }

    [Fact]
    public void Check_reports_every_file_that_is_refused()
    {
        var run = Tool.Run("check", _market.With("bonds.csv", "a,b\n").With("curves.csv", "c,d\n").Folder);

        Assert.Equal(1, run.ExitCode);
        Assert.Matches("(?s)bonds.csv has no bond_id.*curves.csv has no time", run.Error);
        Assert.Contains("cds-quotes.csv, as cds-quotes: 2 rows", run.Output);
    }
}

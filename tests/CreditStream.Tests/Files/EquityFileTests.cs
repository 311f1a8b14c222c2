using CreditStream.Files;
using CreditStream.Files.Cells;
using CreditStream.Files.Markets;
using CreditStream.Models.Issuers;
using CreditStream.Models.Runs;

namespace CreditStream.Tests.Files;

/// <summary>Share quotes go through the reader of every other input, and are never taken for bond prices.</summary>
public sealed class EquityFileTests : IDisposable
{
    private const string Commas = "time,issuer,price,volatility,debt_per_share\n";
    private const string Semicolons = "time;issuer;price;volatility;debt_per_share\n";

    private readonly SmallMarket _market = new();

    public void Dispose() => _market.Dispose();

    [Theory]
    [InlineData(Semicolons + "2025-01-13;ACME;1,234;1;50\n2025-01-14;ACME;1,5;1;50", 1.234)]
    [InlineData(Semicolons + "2025-01-13;ACME;1,234;1;50\n2025-01-14;ACME;1,250.5;1;50", 1234)]
    [InlineData(Semicolons + "2025-01-13;ACME;1,234;0,4;50", 1.234)]
    [InlineData(Semicolons + "2025-01-13;ACME;1.234;0,4;50", 1234)]
    [InlineData(Commas + "2025-01-13,ACME,\"42,5\",1,50", 42.5)]
    public void Other_cells_settle_the_decimal_mark(string csv, double firstPrice) =>
        Assert.Equal(firstPrice, GoodQuotes(csv)[0].Share.Price);

    [Theory]
    [InlineData("\"1,234\"", 1234)]
    [InlineData("1.234", 1.234)]
    public void A_comma_separated_file_has_decimal_points_unless_a_cell_shows_otherwise(string cell, double price) =>
        Assert.Equal(price, Assert.Single(GoodQuotes($"{Commas}2025-01-13,ACME,{cell},1,50")).Share.Price);

    [Theory]
    [InlineData("1", 1)]
    [InlineData("0,4", 0.4)]
    public void The_decimal_mark_given_is_the_one_used(string cell, double volatility)
    {
        var options = new ReadOptions { Decimal = DecimalMark.Comma };
        var quotes = GoodQuotes($"{Semicolons}2025-01-13;ACME;1,234;{cell};1,234", options);
        Assert.Equal(new EquitySnapshot(1.234, volatility, 1.234), Assert.Single(quotes).Share);
    }

    [Theory]
    [InlineData("13/02/2025", 2, 1)]
    [InlineData("02/13/2025", 1, 2)]
    public void Other_cells_settle_the_date_order(string tellingDate, int month, int day)
    {
        var quotes = GoodQuotes($"{Commas}01/02/2025,ACME,50,0.4,50\n{tellingDate},ACME,50,0.4,50");
        Assert.Equal(new DateTime(2025, month, day, 21, 0, 0), quotes[0].Time);
    }

    [Fact]
    public void A_penny_share_is_neither_suspected_nor_converted_as_a_bond_price_would_be()
    {
        const string Csv = Commas + "2025-01-13,ACME,0.75,0.9,3";
        var bondPricesAreFractions = new ReadOptions
        {
            Units = new Dictionary<string, NumberUnit> { ["price"] = NumberUnit.Fraction },
        };
        Assert.Equal(0.75, Assert.Single(GoodQuotes(Csv)).Share.Price);
        Assert.Equal(0.75, Assert.Single(GoodQuotes(Csv, bondPricesAreFractions)).Share.Price);
    }

    [Fact]
    public void Synonyms_split_times_and_gap_rows_are_read_and_noted()
    {
        var folder = Open(
            """
            Date,Time,Ticker,Price,Volatility,Debt per share
            2025-01-13,16:30,NA,50,0.4,60
            2025-01-14,16:30,NA,#N/A N/A,#N/A N/A,60
            """
        );
        var expected = new EquityQuote(new DateTime(2025, 1, 13, 16, 30, 0), "NA", new EquitySnapshot(50, 0.4, 60));
        Assert.Equal(expected, Assert.Single(folder.Equity.Quotes));
        Assert.Empty(folder.Equity.Rejections);
        Assert.Contains("equity-quotes.csv: read 'Ticker' as issuer.", folder.Notes);
        Assert.Contains("equity-quotes.csv: passed over 1 of its rows", string.Join('\n', folder.Notes));
    }

    [Fact]
    public void A_price_without_its_volatility_is_rejected_and_is_no_gap_row()
    {
        var rejection = Assert.Single(Open(Commas + "2025-01-13,ACME,50,#N/A,60").Equity.Rejections);
        Assert.StartsWith("volatility is missing", rejection.Problem.Detail);
    }

    [Fact]
    public void A_repeated_column_is_refused()
    {
        var error = Assert.Throws<BadFileException>(() => Open("price," + Commas + "1,2025-01-13,ACME,50,0.4,60"));
        Assert.Contains("column 'price' appears twice", error.Message);
    }

    [Fact]
    public void An_empty_file_has_no_quotes_and_is_noted()
    {
        var folder = Open("");
        Assert.Empty(folder.Equity.Quotes);
        Assert.Contains("equity-quotes.csv is empty.", folder.Notes);
    }

    private MarketFolder Open(string csv, ReadOptions? options = null) =>
        new(_market.With("equity-quotes.csv", csv).Folder, options);

    private IReadOnlyList<EquityQuote> GoodQuotes(string csv, ReadOptions? options = null)
    {
        var shares = Open(csv, options).Equity;
        Assert.Empty(shares.Rejections);
        return shares.Quotes;
    }
}

namespace CreditStream.Tests.Files;

public sealed class MixedTableTests : IDisposable
{
    private readonly SmallMarket _market = new();

    public void Dispose() => _market.Dispose();

    [Theory]
    [InlineData("Date,Dernier,Ouv.,Plus Haut,Plus Bas,Variation %")]
    [InlineData("Datum,Zuletzt,Eröffn.,Hoch,Tief,+/- %")]
    public void One_instruments_daily_range_is_not_taken_for_four_names(string header)
    {
        var rows = "2025-01-13,80.5,80,81,80,1%|2025-01-14,82.25,80.5,82.25,80.25,2%|2025-01-15,82,82.25,83,81,-1%";

        Assert.Contains("last, open, high and low", Check("cds-quotes", $"{header}|{rows}").Error);
    }

    [Fact]
    public void Four_names_in_a_steady_order_are_still_names()
    {
        var table = "Date,AA,BB,CC,DD|2025-01-13,50,60,70,80|2025-01-14,51,61,71,81|2025-01-15,52,62,72,82";

        Assert.Contains("issuer 'DD'", Check("cds-quotes", table).Succeeded().Output);
    }

    [Theory]
    [InlineData("Germany 2Y,Germany 10Y,Italy 5Y", "different curves")]
    [InlineData("GDBR2,2Y,GDBR10", "both hold the rate_pct")]
    public void Two_curves_are_not_made_into_one(string headers, string refusal)
    {
        var run = Check("curves", $"Date,{headers}|2025-01-13,2.5,2.6,3.5", "--value", "curves.curve=benchmark");

        Assert.Contains(refusal, run.Error);
    }

    [Theory]
    [InlineData("E.ON SE SNR MM14 5Y E - CDS PREM. MID", "E.ON SE")]
    [InlineData("MID-AMERICA APT SNR XR14 5Y $ - CDS PREM. MID", "MID-AMERICA APT")]
    [InlineData("OPEN TEXT CDS USD SR 5Y", "OPEN TEXT")]
    [InlineData("RED HAT 5Y", "RED HAT")]
    [InlineData("Bid ACME 5Y", "ACME")]
    public void A_name_keeps_a_first_word_that_could_describe_a_quote(string header, string name) =>
        Assert.Contains($"issuer '{name}'", Check("cds-quotes", $"Date,{header}|2025-01-13,80.5").Output);

    [Theory]
    [InlineData("ACM10YEUAM=R")]
    [InlineData("ACME CDS EUR SR 10Y D14 Corp")]
    public void A_contracts_code_gives_its_tenor(string code)
    {
        _market.With("cds-quotes.csv", $"time,issuer,currency,spread_bp\n2025-01-13,{code},EUR,80.5\n");

        _market.Replay("--strict").Succeeded();

        Assert.Contains("10Y", _market.Result("hazard-curves").Select(row => row["tenor"]));
    }

    [Theory]
    [InlineData("5Y", "5Y")]
    [InlineData("3Y", "3Y")]
    [InlineData("", "10Y")]
    public void A_rows_own_tenor_comes_before_the_one_in_its_code(string cell, string expected)
    {
        _market.With(
            "cds-quotes.csv",
            $"time,issuer,currency,tenor,spread_bp\n2025-01-13,ACM10YEUAM=R,EUR,{cell},80.5\n"
        );

        _market.Replay("--strict").Succeeded();

        Assert.Equal([expected], _market.Result("hazard-curves").Select(row => row["tenor"]).Distinct());
    }

    private Finished Check(string kind, string table, params string[] flags)
    {
        _market.With($"{kind}.csv", table.Replace('|', '\n'));
        return Tool.Run(["check", _market.Folder, "--currency", "EUR", .. flags]);
    }
}

namespace CreditStream.Tests.Files;

/// <summary>What a bond list's further columns say about a third bond, C.</summary>
public sealed class BondListTests : IDisposable
{
    private readonly SmallMarket _market = new();

    public void Dispose() => _market.Dispose();

    [Theory]
    [InlineData("Anything", "FLOATING", "1 with a floating or variable coupon")]
    [InlineData("Anything", "Sr Non Preferred", "1 secured or subordinated")]
    [InlineData("Coupon Class", "Fixed Then Floating", "1 with a floating or variable coupon")]
    [InlineData("cpn_typ", "STEP CPN", "1 step-up")]
    [InlineData("cpn_typ", "DEFAULTED", "1 defaulted")]
    [InlineData("cpn_typ,dcc,cpn_freq,rank", "FLOATING,BUS/252,often,odd", "1 with a floating or variable coupon")]
    [InlineData("mty_typ", "PERP/CALL", "1 perpetual")]
    [InlineData("mty_typ,Make Whole", "CALL/SINK,Y", "1 sinking")]
    [InlineData("Is Sinkable", "TRUE", "1 sinking")]
    [InlineData("mty_typ", "CALLABLE", "--set model.admit_callable=true")]
    [InlineData("Callable,MAKE_WHOLE_CALL,NXT_CALL_DT", "Y,Y,2027-06-15", "1 callable")]
    [InlineData("payment_rank,mty_typ", "2nd lien,EXTENDIBLE", "1 secured or subordinated")]
    [InlineData("Amt Out (MM)", "5", "1 too small")]
    public void A_bond_is_left_out_with_its_reason(string headers, string cells, string reason)
    {
        var output = Replay(headers, cells).Succeeded().Output;

        Assert.Contains("Left out 1 of 3 bonds", output);
        Assert.Contains(reason, output);
    }

    [Theory]
    [InlineData("mty_typ,make_whole", "CALLABLE,Y")]
    [InlineData("mty_typ,NXT_CALL_DT,NXT_CALL_PX", "CALLABLE,2030-03-15,100")]
    [InlineData("Callable", "Non-Callable")]
    [InlineData("Seniority Type,Coupon Type", "Senior Unsecured,Plain Vanilla Fixed Coupon")]
    [InlineData("Rating", "A")]
    public void A_bond_is_admitted(string headers, string cells) =>
        Assert.DoesNotContain("Left out", Replay(headers, cells).Succeeded().Output);

    [Theory]
    [InlineData("Description", "ACME FLOAT 06/30")]
    [InlineData("has_call_option", "1")]
    public void A_column_that_cannot_be_used_is_said_to_matter(string header, string cell) =>
        Assert.Contains($"the unused column '{header}' may matter", Replay(header, cell).Succeeded().Output);

    [Theory]
    [InlineData("rank", "Odd", "seniority is 'Odd'", "Odd=senior")]
    [InlineData("Callable", "Maybe", "callable is 'Maybe'; expected yes or no", "Maybe=no")]
    public void An_unknown_word_that_matters_costs_its_row_until_it_is_renamed(
        string header,
        string cell,
        string error,
        string rename
    )
    {
        Assert.Contains(error, Replay(header, cell).Error);
        Assert.Equal(0, Replay(header, cell, "--rename", rename).ExitCode);
    }

    [Theory]
    [InlineData("")]
    [InlineData("Perpetual")]
    [InlineData("12/31/9999")]
    public void A_perpetual_needs_no_maturity(string maturity) =>
        Assert.Contains(
            "1 perpetual",
            _market
                .With(
                    "bonds.csv",
                    $"id,issuer,ccy,cpn,maturity,perpetual\nC,ACME,EUR,,{maturity},{(maturity == "" ? "Y" : "")}\n"
                )
                .Replay()
                .Output
        );

    private Finished Replay(string headers, string cells, params string[] flags)
    {
        var blanks = new string(',', headers.Split(',').Length);
        var lines = SmallMarket.Bonds.Trim().Split('\n');
        var text = $"{lines[0]},{headers}\n{lines[1]}{blanks}\n{lines[2]}{blanks}\nC,ACME,EUR,5,2030-06-15,{cells}\n";
        return _market.With("bonds.csv", text).Replay([.. flags, "--strict"]);
    }
}

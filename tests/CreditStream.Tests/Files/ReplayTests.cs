using CreditStream.Simulation;

namespace CreditStream.Tests.Files;

public sealed class ReplayTests : IDisposable
{
    private readonly SmallMarket _market = new();

    public void Dispose() => _market.Dispose();

    [Fact]
    public void A_clean_folder_gives_one_row_for_each_issuer_and_time()
    {
        var run = _market.Replay("--strict");
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Contains("Measured 1 of 1 issuer, from", run.Output);
        _market.AssertRightSpreads();
        Assert.Equal(4, _market.Result("bond-spreads").Count);
    }

    [Fact]
    public void Rows_may_come_in_any_order()
    {
        static string Reversed(string csv) =>
            string.Join('\n', csv.Split('\n')[1..].Append(csv.Split('\n')[0]).Reverse());
        _market
            .With("bond-quotes.csv", Reversed(SmallMarket.BondQuotes))
            .With("cds-quotes.csv", Reversed(SmallMarket.CdsQuotes))
            .Replay("--strict")
            .Succeeded();
        _market.AssertRightSpreads();
    }

    [Theory]
    [InlineData("2025-01-13T22:00:00Z,A,price,NaN,", "invalid_value", "bid is NaN")]
    [InlineData("2025-01-13T22:00:00Z,A,price,0,100", "invalid_value", "bid is 0; expected a clean price")]
    [InlineData("2025-01-13T22:00:00Z,A,price,abc,100", "invalid_value", "bid is 'abc'; expected a number")]
    [InlineData(
        "2025-01-13T22:00:00Z,A,dirty,1,1",
        "invalid_value",
        "quote_type is 'dirty'; expected one of price, yield"
    )]
    [InlineData("2025-02-30T22:00:00Z,A,price,100,100", "invalid_value", "time is '2025-02-30T22:00:00Z'")]
    [InlineData(",A,price,100,100", "missing_field", "time is missing")]
    [InlineData("2025-01-13T22:00:00Z,Z,price,100,100", "unknown_bond", "bond_id is 'Z'")]
    [InlineData("2029-01-13T22:00:00Z,A,price,100,100", "matured_bond", "matures on 2028-01-13")]
    [InlineData("2025-01-13T22:00:00Z,A,price,10", "unreadable", "has 4 cells; expected 5")]
    [InlineData("2025-01-13T22:00:00Z,A,price,99,5,100", "unreadable", "has 6 cells; expected 5")]
    [InlineData("2025-01-13T22:00:00Z,\"A,price,99,100", "unreadable", "a quoted cell does not close")]
    public void A_bad_row_is_rejected_with_its_line_and_text_and_nothing_else_is_lost(
        string line,
        string reason,
        string detail
    )
    {
        var lines = SmallMarket.BondQuotes.Split('\n').ToList();
        lines.Insert(3, line);
        var run = _market.With("bond-quotes.csv", string.Join("\r\n", lines)).Replay().Succeeded();

        var rejected = Assert.Single(_market.Result("rejected"));
        Assert.Equal(
            ("bond-quotes.csv", "4", reason, line),
            (rejected["source"], rejected["position"], rejected["reason"], rejected["original"])
        );
        Assert.Contains(detail, rejected["detail"]);
        Assert.Contains($"bond-quotes.csv line 4: {rejected["detail"]}", run.Error);
        _market.AssertRightSpreads();
        Assert.Equal(1, _market.Replay("--strict").ExitCode);
    }

    [Fact]
    public void Random_bytes_between_good_rows_cost_only_their_own_lines()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            byte[] Garbage() =>
                [
                    (byte)'x',
                    .. Enumerable
                        .Range(0, random.Next(400))
                        .Select(_ => random.Next(9) == 0 ? "\",\n"u8[random.Next(3)] : (byte)random.Next(256)),
                    (byte)'\n',
                ];
            _market.Files.Write(
                "market/cds-quotes.csv",
                [
                    .. SmallMarket
                        .CdsQuotes.Split('\n')
                        .SelectMany(line => System.Text.Encoding.UTF8.GetBytes(line + "\n").Concat(Garbage())),
                ]
            );
            _market.Replay().Succeeded();
            _market.AssertRightSpreads();
        }
    }

    [Fact]
    public void An_endless_line_is_rejected_without_being_kept()
    {
        _market
            .With(
                "cds-quotes.csv",
                SmallMarket.CdsQuotes.Replace(
                    "0.4\n",
                    "0.4\n" + new string('x', 3_000_000) + "\n",
                    StringComparison.Ordinal
                )
            )
            .Replay()
            .Succeeded();
        Assert.Equal(
            ("3", "limit_exceeded"),
            _market.Result("rejected").Select(row => (row["position"], row["reason"])).Single()
        );
        _market.AssertRightSpreads();
    }

    [Fact]
    public void A_bad_pillar_is_rejected_alone()
    {
        _market
            .With("curves.csv", SmallMarket.Curves + "2025-01-13T21:00:00Z,EUR,benchmark,5Y,NaN,zero\n")
            .Replay()
            .Succeeded();
        Assert.Equal("5", Assert.Single(_market.Result("rejected"))["position"]);
        _market.AssertRightSpreads();
    }

    [Theory]
    [InlineData("cds-quotes.csv", "no CDS quote at 5Y (1): ACME", "no_cds")]
    [InlineData("curves.csv", "no curve at or before the quotes (1): ACME", "no_curve")]
    [InlineData("bonds.csv", "no eligible bond of 1 to 10 years (1): ACME", "no_eligible_bond")]
    [InlineData("bond-quotes.csv", "no quote for an eligible bond (1): ACME", "no_bond_quote")]
    public void The_summary_says_why_an_issuer_is_absent(string removed, string summary, string reason)
    {
        File.Delete(Path.Combine(_market.Folder, removed));
        var output = _market.Replay().Succeeded().Output;
        Assert.Contains($"{removed} is not in the folder", output);
        Assert.Contains(summary, output);
        Assert.Equal(reason, Assert.Single(_market.Result("issuer-status"))["reasons"]);
    }

    [Fact]
    public void The_summary_names_stale_issuers() =>
        Assert.Contains(
            "stale bond quotes (1): ACME",
            _market
                .With("cds-quotes.csv", SmallMarket.CdsQuotes + "2025-03-01T21:00:00Z,ACME,EUR,5Y,80,\n")
                .Replay()
                .Output
        );

    [Fact]
    public void A_missing_column_fails_the_run_and_leaves_earlier_results()
    {
        _market.Replay().Succeeded();
        var run = _market.With("bonds.csv", "bond_id;issuer;currency;coupon_pct\n").Replay();
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("bonds.csv has no maturity column", run.Error);
        Assert.Contains("bond_id;issuer;currency;coupon_pct", run.Error);
        _market.AssertRightSpreads();
    }

    [Fact]
    public void The_same_seed_simulates_the_same_files_with_the_asked_for_count_of_quotes()
    {
        string[] Simulate(string name, string seed)
        {
            Tool.Run("simulate", "--out", _market.Files[name], "--issuers", "4", "--events", "3000", "--seed", seed)
                .Succeeded();
            return [.. Directory.GetFiles(_market.Files[name]).Order().Select(File.ReadAllText)];
        }

        Assert.Equal(Simulate("one", "5"), Simulate("two", "5"));
        Assert.NotEqual(Simulate("one", "5"), Simulate("market", "6"));
        Assert.Equal(
            3000,
            Csv.Read(_market.Files["market/bond-quotes.csv"]).Count
                + Csv.Read(_market.Files["market/cds-quotes.csv"]).Count
        );
        Assert.Contains("Measured 4 of 4", _market.Replay("--strict").Succeeded().Output);
        Assert.Equal(["EUR", "USD"], _market.Result("issuer-status").Select(row => row["currency"]).Distinct().Order());
    }

    [Fact]
    public void The_pipeline_finds_the_liquidity_that_the_simulator_put_in()
    {
        var market = new SimulatedMarket(new SimulationOptions { Issuers = 10, Noise = 0 });
        using var run = new Recorder().Send(market.Open());
        Assert.All(market.Issuers, issuer =>
        {
            // A yield spread is not quite a premium plus a discount rate: compounding and recovery of face add a few
            // percent of it.
            var spread = run.Issuers.FindLast(spread => spread.Issuer == issuer.Name);
            Assert.Equal(1e4 * issuer.Liquidity, spread.NonDefaultBp, 2 + (0.06 * spread.TotalSpreadBp));
            Assert.Equal(1e4 * issuer.Rates.CounterpartyPremium, spread.CounterpartyBp, 0.6);
        });
    }
}

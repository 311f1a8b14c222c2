namespace CreditStream.Tests.Files;

/// <summary>
/// A clean market folder of one issuer over two days, whose five-year spread is 120 bp and then 125 bp.
/// </summary>
internal sealed class SmallMarket : IDisposable
{
    public const string Bonds = """
        bond_id,issuer,currency,coupon_pct,maturity
        A,ACME,EUR,3.5,2028-01-13
        B,ACME,EUR,4.25,2032-01-12

        """;

    public const string Curves = """
        time,currency,curve,tenor,rate_pct,quote_type
        2025-01-13T21:00:00Z,EUR,benchmark,1Y,0,zero
        2025-01-13T21:00:00Z,EUR,benchmark,10Y,0,zero
        2025-01-13T21:00:00Z,EUR,swap,10Y,0,zero

        """;

    public const string BondQuotes = """
        time,bond_id,quote_type,bid,ask
        2025-01-13T21:00:00Z,A,yield,1.05,0.95
        2025-01-13T21:00:00Z,B,yield,1.4,
        2025-01-14T21:00:00Z,A,yield,1.25,1.25
        2025-01-14T21:00:00Z,B,yield,,1.25

        """;

    public const string CdsQuotes = """
        time,issuer,currency,tenor,spread_bp,recovery
        2025-01-13T21:00:00Z,ACME,EUR,5Y,80.5,0.4
        2025-01-14T21:00:00Z,ACME,EUR,5Y,82.25,0.35

        """;

    public SmallMarket() =>
        With("bonds.csv", Bonds)
            .With("curves.csv", Curves)
            .With("bond-quotes.csv", BondQuotes)
            .With("cds-quotes.csv", CdsQuotes);

    public Scratch Files { get; } = new();

    public string Folder => Files["market"];

    public SmallMarket With(string name, string text)
    {
        Files.Write("market/" + name, text);
        return this;
    }

    public Finished Replay(params string[] flags) => Tool.Run(["replay", Folder, "--out", Files["out"], .. flags]);

    public List<Dictionary<string, string>> Result(string name) => Csv.Read(Files[$"out/{name}.csv"]);

    public void AssertRightSpreads() =>
        Assert.Equal(
            ["2025-01-13T21:00:00Z 120 80.5 0.4", "2025-01-14T21:00:00Z 125 82.25 0.35"],
            Result("issuer-spreads")
                .Select(row => $"{row["time"]} {row["benchmark_spread_bp"]} {row["cds_bp"]} {row["recovery"]}")
        );

    public void Dispose() => Files.Dispose();
}

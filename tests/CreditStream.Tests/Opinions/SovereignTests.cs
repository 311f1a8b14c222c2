using CreditStream.Formats.Mappings;
using CreditStream.Kafka.Topics;
using CreditStream.Models.Quanto;
using CreditStream.Tests.Engine;
using CreditStream.Tests.Files;
using CreditStream.Tests.Kafka.Fakes;

namespace CreditStream.Tests.Opinions;

/// <summary>With no correlation, a quarter's devaluation takes about a quarter off the premium.</summary>
public class SovereignTests
{
    private static readonly string[] Flags =
    [
        "--set",
        "quanto.issuers.acme.devaluation=0.25",
        "--set",
        "quanto.issuers.ACME.fx_volatility=0.1",
        "--set",
        "quanto.issuers.ACME.correlation=0",
    ];

    private static readonly QuantoTerms Terms = new(0.25, 0.1, 0);

    [Fact]
    public void A_CDS_in_another_currency_is_used_only_with_the_settings_and_is_flagged()
    {
        using var market = new SmallMarket().With(
            "cds-quotes.csv",
            SmallMarket.CdsQuotes.Replace("EUR", "USD", StringComparison.Ordinal)
        );
        market.Replay().Succeeded();
        Assert.Empty(market.Result("issuer-spreads"));

        market.Replay(Flags).Succeeded();
        var rows = market.Result("issuer-spreads");
        Assert.Equal([("EUR", "quanto"), ("EUR", "quanto")], rows.Select(row => (row["currency"], row["flags"])));
        Assert.Equal(0.75, rows[0].Number("cds_bp") / 80.5, 0.005);
        Assert.Equal(120 - rows[0].Number("cds_bp"), rows[0].Number("non_default_bp"), 1e-6);
        Assert.Single(market.Result("issuer-status"));
    }

    [Fact]
    public void A_fresh_CDS_in_the_bonds_own_currency_is_preferred()
    {
        using var run = Desk.Quoted(Settings()).Send(Dollars(1, 100), Desk.Quote("A", 2, 100));
        Assert.Equal((80, Cautions.None), (run.Last.CdsBp, run.Last.Flags));

        var later = TimeSpan.FromDays(32).TotalMinutes;
        run.Send(Desk.Quote("A", later, 100), Dollars(later, 100));
        Assert.Equal(75, run.Last.CdsBp, 0.5);
        Assert.Equal(Cautions.Quanto | Cautions.FarLoneBond, run.Last.Flags);
        Assert.Equal(Cautions.FarLoneBond, run.Send(Desk.Cds(later, 80)).Last.Flags);
    }

    [Theory]
    [InlineData(null, 0)]
    [InlineData("EUR", 75)]
    public void With_bonds_in_both_currencies_a_quote_serves_its_own_and_the_named_one(
        string? bondCurrency,
        double euroBp
    )
    {
        var dollarBond = Desk.Terms("U", 5) with { Terms = new BondTerms("USD", 3, new DateOnly(2030, 1, 6)) };
        using var run = Desk.Empty(Settings(bondCurrency))
            .Send(Desk.Define("A", 3), MarketEvent.From(dollarBond), Dollars(0, 100));
        Assert.Equal(
            [("EUR", euroBp), ("USD", 100)],
            run.Reports.Select(report => (report.Currency, Math.Round(report.Cds.Sum(cds => cds.SpreadBp))))
        );
    }

    [Fact]
    public void Points_upfront_are_struck_on_their_own_currencys_curve_and_then_converted()
    {
        var atPar = MarketEvent.From(Dollars(0, 0).CdsQuote with { Upfront = new UpfrontQuote(0, 100) });
        using var run = Desk.Empty(Settings()).Send(Desk.Define("A", 3), Desk.Quote("A", 0, 100), atPar);
        Assert.Contains("there is no USD curve yet", Assert.Single(run.Problems).Detail);
        run.Send(
            MarketEvent.From(
                new CurveQuote(Desk.Start, "USD", CurveKind.Swap, [new CurvePoint(Tenor.FromYears(10), 4)])
            ),
            atPar,
            Desk.Curve(CurveKind.Swap, 0, 0.001)
        );
        Assert.Equal(75, run.Last.CdsBp, 0.5);
    }

    [Fact]
    public void A_premium_that_cannot_be_converted_is_rejected()
    {
        using var run = Desk.Empty(Settings()).Send(Desk.Define("A", 3), Dollars(0, 1e-9));
        Assert.StartsWith(
            "for the quanto conversion, premium_bp is 1E-09; expected",
            Assert.Single(run.Problems).Detail
        );
    }

    [Fact]
    public void Converted_quotes_and_their_flag_survive_a_restart()
    {
        MarketEvent[] before =
        [
            Desk.Define("A", 3),
            Desk.Define("B", 7),
            Desk.Curve(CurveKind.Benchmark, 0, 0),
            Desk.Curve(CurveKind.Swap, 0, 0),
            Desk.Quote("A", 0, 100),
            Desk.Quote("B", 0, 140),
            Dollars(0, 100),
            Dollars(0, 120, years: 10),
            Dollars(1, 900),
        ];
        MarketEvent[] after = [Desk.Quote("A", 2, 101), Dollars(3, 910)];
        var rig = Rig.With(partitions: 2);
        rig.Options = new() { Engine = Settings() };
        var first = rig.Start();
        rig.Publish(before).Settle().Kill(first);
        rig.Start();
        rig.Publish(after).Settle();

        using var unbroken = new Recorder(Settings()).Send([.. before, .. after]);
        Assert.Equal(
            [Cautions.Quanto | Cautions.HeldCds, Cautions.Quanto],
            rig.Spreads[^2..].Select(spread => spread.Flags)
        );
        Assert.Equal(unbroken.Issuers[^2..], rig.Spreads[^2..]);
        Assert.Equal(unbroken.Reports[0].Cds, rig.Read(Topic.IssuerStatus, StatusRows.Read)[^1].Cds);
    }

    [Theory]
    [InlineData("ACME.devaluation=1", "In --set, quanto.issuers.acme.devaluation is 1; expected a number from 0 up to")]
    [InlineData("ACME.correlation=high", "quanto.issuers.ACME.correlation is 'high'; expected a number")]
    [InlineData("ACME.bond_currency=euro", "bond_currency is 'euro'; expected a three-letter code")]
    [InlineData("ACME.jump=0.1", "'quanto.issuers.ACME.jump' is not a setting")]
    [InlineData("A.B.devaluation=0.1", "quanto.issuers.A.B.fx_volatility is missing")]
    public void Bad_settings_are_refused_on_loading(string setting, string message)
    {
        var run = Tool.Run(["settings", .. Flags, "--set", "quanto.issuers." + setting]);
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Error);
    }

    private static EngineSettings Settings(string? bondCurrency = null) =>
        new() { Quanto = new Dictionary<string, QuantoRule> { ["ACME"] = new(bondCurrency, Terms.Convert) } };

    private static MarketEvent Dollars(double minutes, double bp, int years = 5) =>
        MarketEvent.From(Desk.Cds(minutes, bp, years: years).CdsQuote with { Currency = "USD" });
}

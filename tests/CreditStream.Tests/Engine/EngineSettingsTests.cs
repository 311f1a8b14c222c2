namespace CreditStream.Tests.Engine;

public class EngineSettingsTests
{
    private static readonly Dictionary<string, EngineSettings> Wrong = new()
    {
        ["Recovery is 40; expected"] = new() { Recovery = 40 },
        ["Recovery is 1; expected"] = new() { Recovery = 1 },
        ["Eta is NaN; expected"] = new() { Eta = double.NaN },
        ["Cir is missing"] = new() { Cir = null },
        ["Cir.Sigma is -1; expected"] = new() { Cir = new CirParameters(0, 0, -1) },
        ["Premium is 7; expected"] = new() { Premium = (PremiumFormula)7 },
        ["Counterparty is 9; expected"] = new() { Counterparty = (CounterpartyAdjustment)9 },
        ["CurveHistory is 0; expected"] = new() { CurveHistory = 0 },
        ["MaxBondAge is 10675199"] = new() { MaxBondAge = TimeSpan.MaxValue },
        ["MaxCdsAge is -1.00:00:00; expected"] = new() { MaxCdsAge = TimeSpan.FromDays(-1) },
        ["HoldBp is -1; expected"] = new() { HoldBp = -1 },
        ["Alerts is missing"] = new() { Alerts = null },
        ["Alerts.Memory is 00:00:00; expected"] = new() { Alerts = new() { Memory = TimeSpan.Zero } },
        ["Alerts.ConfirmQuotes is 0; expected"] = new() { Alerts = new() { ConfirmQuotes = 0 } },
        ["Alerts.Thresholds.MinBp is -3; expected"] = new() { Alerts = new() { Thresholds = new() { MinBp = -3 } } },
        ["Alerts.ByIssuer['F'].MaxLiquidityBp is NaN; expected"] = new()
        {
            Alerts = new()
            {
                ByIssuer = new Dictionary<string, AlertThresholds> { ["F"] = new() { MaxLiquidityBp = double.NaN } },
            },
        },
    };

    public static TheoryData<string> Messages => [.. Wrong.Keys];

    [Theory]
    [MemberData(nameof(Messages))]
    public void A_pipeline_refuses_a_wrong_setting_by_name(string message) =>
        Assert.Contains(message, Assert.Throws<ArgumentException>(() => new SpreadPipeline(Wrong[message])).Message);

    [Fact]
    public void A_limit_may_be_switched_off_with_an_endless_value()
    {
        var settings = new EngineSettings
        {
            HoldBp = double.PositiveInfinity,
            LongstaffInterval = TimeSpan.MaxValue,
            MaxCdsAge = TimeSpan.MaxValue,
            Alerts = new()
            {
                MaxOpen = TimeSpan.MaxValue,
                Thresholds = new() { MinBp = double.MaxValue },
            },
        };
        using var run = Desk.Quoted(settings).Send(Desk.Quote("A", 1, 900));
        Assert.Equal(520, run.Last.BenchmarkSpreadBp, 1e-9);
    }
}

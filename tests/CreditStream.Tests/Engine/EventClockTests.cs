using static CreditStream.Tests.Engine.Desk;

namespace CreditStream.Tests.Engine;

public class EventClockTests
{
    private const double Year = 365 * 1440;

    private static readonly Dictionary<string, MarketEvent> FarAhead = new()
    {
        ["an invalid premium"] = Cds(Year, -5),
        ["a time out of range"] = Cds(500 * Year, 80),
        ["an unknown bond"] = Quote("NOPE", Year, 100),
        ["a matured bond"] = Quote("A", 20 * Year, 100),
        ["points that no premium gives"] = MarketEvent.From(
            new CdsQuote(At(Year), "ACME", "EUR", Tenor.FromYears(5), 0) { Upfront = new UpfrontQuote(99, 100) }
        ),
        ["parameters announced ahead"] = MarketEvent.From(
            new ModelParameters(At(Year), "ACME", "EUR", 1, CirParameters.Default, 0.005)
        ),
    };

    public static TheoryData<string> Cases => [.. FarAhead.Keys];

    [Theory]
    [MemberData(nameof(Cases))]
    public void An_event_that_does_not_move_the_market_on_does_not_stall_conflation(string name)
    {
        using var run = Quoted();
        List<IssuerSpread> rows = [];
        run.Pipeline.IssuerSpreads.LatestPerIssuer(run.Pipeline.EventClock).Subscribe(rows.Add);
        run.Send(FarAhead[name], Cds(1, 81), Cds(2, 82), Cds(3, 83));
        Assert.Equal([81, 82], rows.Select(row => row.CdsBp));
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Nor_does_it_close_the_day(string name)
    {
        using var run = Quoted(new EngineSettings { Calibration = new() { IsOn = true } }).Send(FarAhead[name]);
        Assert.Empty(run.Pipeline.Dispatcher.Book.Issuers.Single().Window.Days);
    }
}

using CreditStream.Dashboard.Board;

namespace CreditStream.Tests;

public class BoardTests
{
    private static readonly DateTime Noon = new(2025, 1, 13, 12, 0, 0, DateTimeKind.Utc);
    private static readonly IssuerCard Acme = new("ACME", "EUR");

    private readonly MarketBoard _board = new(isLive: true);

    [Theory]
    [InlineData(1, 3)]
    [InlineData(1, 40)]
    [InlineData(0, 3)]
    [InlineData(0, 40)]
    public void A_new_set_of_basis_rows_replaces_the_last_even_at_the_same_time(int minutesLater, int bonds)
    {
        var latest = Basis(Noon.AddMinutes(minutesLater), bonds, zSpreadBp: 120.5);

        Basis(Noon, bonds: 10, zSpreadBp: 80).ForEach(_board.Add);
        latest.ForEach(_board.Add);

        Assert.Equal(latest, _board.Basis.BondsOf(Acme));
    }

    [Fact]
    public void A_report_comes_back_whole_after_a_longer_or_a_shorter_one()
    {
        foreach (var bonds in new[] { 2, 50, 0, 3 })
        {
            var report = Report(bonds);

            _board.Add(report);

            var kept = _board.Find("ACME", "EUR").Report;
            Assert.Equivalent(report, kept.Unpack(), strict: true);
            Assert.Equal((Noon, bonds, $"Société {bonds}"), (kept.Time, kept.ExcessBp, kept.Profile.Name));
        }
    }

    private static List<BondBasis> Basis(DateTime time, int bonds, double zSpreadBp) =>
        [
            .. Enumerable
                .Range(0, bonds)
                .Select(number => new BondBasis(time, $"B{number}", "ACME", "EUR")
                {
                    ZSpreadBp = zSpreadBp + number,
                    PecsBp = number % 2 == 0 ? null : 90.25,
                    QuoteTime = time,
                }),
        ];

    private static IssuerReport Report(int bonds) =>
        new("ACME", "EUR", Noon, Gaps.NoCds)
        {
            Name = $"Société {bonds}",
            Parameters = new ModelParameters(Noon, "ACME", "EUR", 1, CirParameters.Default, 0.005),
            Baseline = new BaselineReport(LiquidityBp: 30, ExcessBp: bonds, NoiseBp: 2, ThresholdBp: 10),
            Bonds =
            [
                .. Enumerable
                    .Range(0, bonds)
                    .Select(number => new BondReport($"B{number}", 4, new(2030, 1, 15), null, BondRole.Used, default)),
            ],
        };
}

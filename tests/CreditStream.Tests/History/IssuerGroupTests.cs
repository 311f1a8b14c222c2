using CreditStream.Formats.Mappings;
using CreditStream.History.Context;

namespace CreditStream.Tests.History;

public class IssuerGroupTests
{
    [Theory]
    [InlineData("BBB-", "BBB")]
    [InlineData("Baa3", "BBB")]
    [InlineData("Aa1", "AA")]
    [InlineData("Ba2", "BB")]
    [InlineData("B1", "B")]
    [InlineData("A+ *-", "A")]
    [InlineData("Caa1", "CCC")]
    [InlineData("High yield", "High yield")]
    public void Ratings_are_grouped_by_their_grade(string rating, string grade) =>
        Assert.Equal(
            [$"rating:{grade}", "currency:EUR", "market"],
            Groups.Of(new IssuerProfile(null, null, rating, null), "EUR")
        );

    [Fact]
    public void An_issuers_rows_add_up_to_its_profile_in_the_status_file()
    {
        using var scratch = new Scratch();
        Tool.Run("simulate", "--out", scratch["market"], "--issuers", "1", "--events", "50").Succeeded();
        scratch.Write(
            "market/issuers.csv",
            "Issuer,Sector,Rating,Country\nALDERMOOR-RAIL,Transport,,\nALDERMOOR-RAIL,,Baa2,DE\n"
        );

        Tool.Run("replay", scratch["market"], "--out", scratch["out"]).Succeeded();

        var status = Csv.Read(scratch["out/issuer-status.csv"]).Single();
        Assert.Equal(("Transport", "Baa2", "DE"), (status["sector"], status["rating"], status["country"]));
    }

    [Fact]
    public void Monthly_closes_give_a_months_change_and_no_shorter_one()
    {
        Close[] closes = [new(new(2020, 4, 1), 10), new(new(2020, 5, 4), 20), new(new(2020, 6, 1), 26)];
        Assert.Equal(new Moves(DayBp: null, WeekBp: null, MonthBp: 6, YearPercentile: null), Moves.Of(closes));
    }
}

using CreditStream.Dashboard.Board;
using CreditStream.Models;
using CreditStream.Models.Runs;
using CreditStream.Tests.Engine;

namespace CreditStream.Tests.Opinions;

public class ModelViewCacheTests
{
    private readonly ModelViewCache _shelf = new();

    [Fact]
    public void A_models_newer_views_replace_all_of_its_older_ones_and_no_others()
    {
        Add(
            Price(0, "A", 1),
            Price(0, "B", 2),
            Price(0, "A", 3) with
            {
                Model = "other",
            },
            Price(1, "A", 4),
            Price(0, "C", 5)
        );
        Assert.Equal([4, 3], Values());
        Add(Price(1, "B", 6), Price(1, "A", 7));
        Assert.Equal([7, 3], Values());
        Add(ModelView.Failure(Desk.At(1), "ACME", "EUR", "jdcev", new ModelException("No.")));
        Assert.Equal([null, 3], Values());
    }

    [Fact]
    public void A_verdict_on_an_alert_outlives_newer_loadings_and_a_later_failure_to_judge()
    {
        using var run = Desk.Quoted(
            new()
            {
                Alerts = new()
                {
                    ConfirmQuotes = 1,
                    Thresholds = new() { MaxNonDefaultBp = 10 },
                },
            }
        );
        var verdict = new ModelView(Desk.Start, "ACME", "EUR", "common-factor", "market_wide", run.Alerts[0].Id, 1);
        var unknown = verdict with { Value = null, Error = "Too few." };
        Add(unknown, verdict, verdict with { Time = Desk.At(1), Name = "samples", Subject = null }, unknown);
        Assert.Equal([verdict], _shelf.Of(run.Alerts));
    }

    private static ModelView Price(double minutes, string bond, double value) =>
        new(Desk.At(minutes), "ACME", "EUR", "jdcev", "market_price_per_100", bond, value);

    private void Add(params ModelView[] views) => Array.ForEach(views, _shelf.Add);

    private IEnumerable<double?> Values() => _shelf.Of("ACME", "EUR").Select(view => view.Value);
}

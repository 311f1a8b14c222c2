using CreditStream.Application.Replays;
using CreditStream.Files.Markets;
using CreditStream.Models.Runs;
using CreditStream.Tests.Files;

namespace CreditStream.Tests.Opinions;

public class HungModelTests
{
    [Fact]
    public async Task A_model_that_never_returns_gives_errors_and_the_replay_ends_with_its_other_results()
    {
        using var market = new SmallMarket();
        Tool.Run("simulate", "--out", market.Folder, "--issuers", "10", "--events", "600", "--daily").Succeeded();
        var release = new TaskCompletionSource();
        var calls = 0;
        var hung = new UnreliableModel(() =>
        {
            Interlocked.Increment(ref calls);
            release.Task.Wait();
        });
        var panel = new ModelSettings
        {
            IssuerModels = [hung],
            CommonFactor = true,
            Timeout = TimeSpan.FromMilliseconds(50),
        };
        try
        {
            var replay = new Replay(new MarketFolder(market.Folder), new()) { Opinions = panel };
            await Task.Run(() => replay.Run(market.Files["out"])).WaitAsync(TimeSpan.FromMinutes(1));
        }
        finally
        {
            release.SetResult();
        }

        var views = market.Result("model-views").ToLookup(view => view["model"], view => view["error"]);
        Assert.Contains("gave no answer in 0.05 s", views["unreliable"].First());
        Assert.Contains("no longer run", views["unreliable"].Last());
        Assert.Equal(
            market.Result("issuer-spreads").DistinctBy(row => (row["issuer"], row.Date("time"))).Count(),
            views["unreliable"].Count()
        );
        Assert.NotEmpty(views["common-factor"]);

        // The first day's ten issuers may all have started before the third time-out. None of a later day's does.
        Assert.InRange(calls, 1, 10);
    }
}

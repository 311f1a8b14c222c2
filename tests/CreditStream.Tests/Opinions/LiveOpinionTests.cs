using CreditStream.Application.Opinions;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Embedded;
using CreditStream.Kafka.Topics;
using CreditStream.Models;
using CreditStream.Models.Runs;
using CreditStream.Tests.Files;
using Microsoft.Extensions.Logging.Abstractions;

namespace CreditStream.Tests.Opinions;

/// <summary>The second opinions beside a real worker, on the embedded broker.</summary>
public sealed class LiveOpinionTests : IDisposable
{
    private static readonly TimeSpan Often = TimeSpan.FromSeconds(0.1);

    private readonly EmbeddedBroker _broker = new();
    private readonly SmallMarket _market = new();
    private readonly List<(Task Task, CancellationTokenSource Stop)> _jobs = [];

    private string[] Flags => ["--bootstrap", _broker.Bootstrap];

    public void Dispose()
    {
        _jobs.ForEach(job => job.Stop.Cancel());
        _jobs.ForEach(job => job.Task.Wait());
        _broker.Dispose();
        _market.Dispose();
    }

    [Fact]
    public void The_service_gives_replays_last_views_of_issuers_from_every_partition()
    {
        Tool.Run("simulate", "--out", _market.Folder, "--issuers", "5", "--events", "150", "--daily").Succeeded();
        _market
            .With(
                "equity-quotes.csv",
                "time,issuer,price,volatility,debt_per_share\n2025-01-06,ALDERMOOR-RAIL,50,0.4,50\n"
            )
            .Replay("--models")
            .Succeeded();
        var expected = _market
            .Result("model-views")
            .GroupBy(view => view["time"])
            .Last()
            .LastBy("issuer", "model", "name", "subject");
        Assert.Contains(expected, line => line.Contains("equity_gap_bp", StringComparison.Ordinal));

        Publish();
        StartWorker("--models", "--set", "models.interval_seconds=0.1");
        List<string> Missing() =>
            [.. expected.Except(Tool.Tail("model-views", Flags).LastBy("issuer", "model", "name", "subject"))];
        Eventually.True(() => Missing().Count == 0, () => string.Join('\n', Missing()));
    }

    [Fact]
    [Trait("Length", "Long")]
    public void A_model_that_throws_and_then_hangs_holds_up_neither_the_results_nor_a_stop()
    {
        var (calls, release) = (0, new TaskCompletionSource());
        Publish();
        StartWorker();
        var host = StartOpinions(
            new UnreliableModel(() =>
                (Interlocked.Increment(ref calls) == 1 ? Task.CompletedTask : release.Task).Wait()
            )
        );
        try
        {
            Eventually.True(() =>
                Tool.Tail("model-views", Flags)
                    .Exists(view => view["error"].Contains("It broke.", StringComparison.Ordinal))
            );
            PublishCds(15);
            Eventually.True(() => Volatile.Read(ref calls) == 2);
            PublishCds(16);

            _market.With("cds-quotes.csv", SmallMarket.CdsQuotes + Cds(15) + Cds(16)).Replay().Succeeded();
            Eventually.True(() =>
                Tool.Tail("issuer-spreads", Flags)
                    .LastBy("time")
                    .SequenceEqual(_market.Result("issuer-spreads").LastBy("time"))
            );
            Assert.Equal(_market.Result("bond-spreads"), Tool.Tail("bond-spreads", Flags));
            host.Stop.Cancel();
            Eventually.True(() => host.Task.IsCompletedSuccessfully);
        }
        finally
        {
            release.SetResult();
        }
    }

    [Fact]
    [Trait("Length", "Long")]
    public void One_of_two_publishes_and_the_other_takes_over_without_rejecting_a_share_quote_again()
    {
        var calls = new int[2];
        Publish();
        using (var producer = Connect().Producer())
        {
            producer.Produce(
                "creditstream.equity-quotes",
                new()
                {
                    Value =
                        """{"time": "2025-01-13T21:00:00Z", "issuer": "ACME", "price": 50, "volatility": 35, "debt_per_share": 50}"""u8.ToArray(),
                }
            );
            producer.Flush();
        }

        StartWorker();
        Eventually.True(() => Tool.Tail("issuer-spreads", Flags).LastBy("time").Count == 2);
        var hosts = Enumerable
            .Range(0, 2)
            .Select(i => StartOpinions(new UnreliableModel(() => Interlocked.Increment(ref calls[i]))))
            .ToList();
        Eventually.True(() => Tool.Tail("model-views", Flags).Count > 0);
        var first = Assert.Single([0, 1], i => calls[i] > 0);

        hosts[first].Stop.Cancel();
        Eventually.True(() => Volatile.Read(ref calls[1 - first]) > 0);
        var rejected = Assert.Single(Tool.Tail("rejected", Flags));
        Assert.Equal("creditstream.equity-quotes", rejected["source"]);
        Assert.StartsWith("volatility is 35; expected", rejected["detail"]);
    }

    [Fact]
    public void A_worker_runs_without_the_second_opinions_topics()
    {
        _broker.CreateTopics(
            new TopicSet("creditstream.", Topic.All.Except(Topic.Optional).ToDictionary(topic => topic, _ => 1))
        );
        Tool.Run(["publish", _market.Folder, .. Flags]).Succeeded();
        var worker = StartWorker("--models");
        Eventually.True(() => Tool.Tail("issuer-spreads", Flags).LastBy("time").Count == 2);
        Assert.False(worker.IsCompleted);
    }

    private static string Cds(int day) => $"2025-01-{day}T21:00:00Z,ACME,EUR,5Y,{70 + day},0.4\n";

    private Connection Connect() =>
        new(_broker.Bootstrap, "creditstream.", new Dictionary<string, string>(), NullLogger.Instance);

    private void Publish()
    {
        _broker.CreateTopics(TopicSet.Standard("creditstream.", 3));
        Tool.Run(["publish", _market.Folder, .. Flags]).Succeeded();
    }

    private void PublishCds(int day) =>
        Tool.Run([
                "publish",
                Path.GetDirectoryName(
                    _market.Files.Write(
                        "later/cds-quotes.csv",
                        "time,issuer,currency,tenor,spread_bp,recovery\n" + Cds(day)
                    )
                ),
                .. Flags,
            ])
            .Succeeded();

    private Task StartWorker(params string[] flags) =>
        Start(stop => Tool.Run([], stop, ["run", "--urls", "http://127.0.0.1:0", .. Flags, .. flags]).Succeeded()).Task;

    private (Task Task, CancellationTokenSource Stop) StartOpinions(IIssuerModel model) =>
        Start(
            new ModelPublisher(
                Readers.For(_broker.Bootstrap),
                new ModelSettings { IssuerModels = [model], Interval = Often },
                new()
            ).Run
        );

    private (Task Task, CancellationTokenSource Stop) Start(Action<CancellationToken> job)
    {
        var stop = new CancellationTokenSource();
        _jobs.Add(
            (
                Task.Factory.StartNew(
                    () => job(stop.Token),
                    CancellationToken.None,
                    TaskCreationOptions.LongRunning,
                    TaskScheduler.Default
                ),
                stop
            )
        );
        return _jobs[^1];
    }
}

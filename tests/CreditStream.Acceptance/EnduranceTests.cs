using System.Text;
using Confluent.Kafka;
using CreditStream.Formats.Rows;
using CreditStream.Kafka.Messages;

namespace CreditStream.Acceptance;

public class EnduranceTests
{
    private const short ProduceRequest = 0;

    /// <summary>
    /// With its heap capped at 96 MiB, a worker that kept what it is sent would die long before the end.
    /// </summary>
    private static readonly Dictionary<string, string> SmallHeap = new() { ["DOTNET_GCHeapHardLimit"] = "0x6000000" };

    [Fact]
    public void Poison_between_good_messages_leaves_the_worker_alive_in_a_small_heap()
    {
        using var site = new Site(alwaysEmbedded: true, partitions: 1);
        using var worker = Child.Product(SmallHeap, ["run", "--urls", "http://127.0.0.1:0", .. site.Flags]);
        using var producer = site.Connection.Producer();
        var (url, random) = (worker.AwaitUrl(), new Random(3));
        var header = Framing.SingleObject(Layouts.CdsQuote.Fingerprint);
        long warm = 0;
        for (var round = 1; round <= 100; round++)
        {
            for (var i = 0; i < 500; i++)
            {
                var noise = new byte[i == 0 ? 900_000 : random.Next(6000)];
                random.NextBytes(noise);
                byte[] poison = (i % 4) switch
                {
                    0 => noise,
                    1 => [.. header, .. noise],
                    2 => [.. header, 2, 0xFE, 0xFF, 0xFF, 0xFF, 0x07], // an issuer that claims to be a gigabyte long
                    _ => Encoding.UTF8.GetBytes("{\"x\":" + new string('[', noise.Length)),
                };
                producer.Produce(site.Prefix + "cds-quotes", new() { Value = poison });
                producer.Produce(site.Prefix + "cds-quotes", new() { Value = Cds((500 * round) + i) });
            }

            Eventually.True(() => Http.Metric(url, "creditstream_events_total") == 1000 * round, () => worker.Error);
            warm = round == 40 ? worker.ResidentBytes : warm;
        }

        Assert.Equal(
            (50_000, 50_000),
            (
                Http.Metric(url, "creditstream_events_total", "applied"),
                Http.Metric(url, "creditstream_events_total", "rejected")
            )
        );
        Assert.InRange((double)worker.ResidentBytes / warm, 0, 1.25);
    }

    [Fact]
    public void A_stalled_producer_holds_the_worker_back_in_a_small_heap_and_loses_nothing()
    {
        using var scratch = new Scratch();
        using var site = new Site(alwaysEmbedded: true, partitions: 8);
        Tool.Run("simulate", "--out", scratch["market"], "--issuers", "60", "--events", "100000").Succeeded();
        Tool.Run("replay", scratch["market"], "--out", scratch["replayed"]).Succeeded();
        Tool.Run(["publish", scratch["market"], .. site.Flags]).Succeeded();

        site.Embedded.FailRequests(ProduceRequest, ErrorCode.NotEnoughReplicas, 100_000);
        using var worker = Child.Product(
            SmallHeap,
            ["run", "--urls", "http://127.0.0.1:0", "-X", "transaction.timeout.ms=5000", .. site.Flags]
        );
        var url = worker.AwaitUrl();
        Eventually.True(() =>
            Http.Get(url + "/readyz") is (503, var why) && why.Contains("not acknowledged", StringComparison.Ordinal)
        );
        Eventually.True(() => Http.Metric(url, "creditstream_transactions_total", "aborted") >= 1, () => worker.Error);
        var warm = worker.ResidentBytes;
        Eventually.True(() => Http.Metric(url, "creditstream_transactions_total", "aborted") >= 3, () => worker.Error);
        Assert.Equal((200, 0), (Http.Get(url + "/healthz").Status, Http.Metric(url, "creditstream_events_total")));
        Assert.InRange((double)worker.ResidentBytes / warm, 0, 1.25);

        site.Embedded.FailRequests(ProduceRequest, ErrorCode.NoError, 0);
        site.AwaitLastValuesOf(scratch["replayed"]);
        Assert.Equal(
            Csv.Read(scratch["replayed/bond-spreads.csv"]).LastBy("time", "bond_id"),
            site.Tail("bond-spreads").LastBy("time", "bond_id")
        );
    }

    private static byte[] Cds(int second) =>
        Encoding.UTF8.GetBytes(
            $$"""{"time":"{{new DateTime(2025, 1, 6, 0, 0, 0, DateTimeKind.Utc).AddSeconds(second):O}}","issuer":"ACME","currency":"EUR","spread_bp":80}"""
        );
}

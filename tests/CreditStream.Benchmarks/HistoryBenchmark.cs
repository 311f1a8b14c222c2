using System.Diagnostics;
using System.Text.Json.Nodes;
using CreditStream.Dashboard.Board;
using CreditStream.Dashboard.Web;
using CreditStream.Formats.Mappings;
using CreditStream.History.Databases;
using CreditStream.History.Reading;
using CreditStream.History.Writing;
using Microsoft.Extensions.Logging.Abstractions;

namespace CreditStream.Benchmarks;

/// <summary>Five years of simulated closes of 1,000 issuers: storing them, and then asking as the pages do.</summary>
internal static class HistoryBenchmark
{
    private const int Issuers = 1000;
    private const int Closes = 1305;

    /// <param name="postgres">The connection of an empty database, or null for a temporary SQLite file.</param>
    public static async Task RunAsync(string postgres)
    {
        var folder = Directory.CreateTempSubdirectory("creditstream-benchmark-");
        using (
            Database database = postgres is null
                ? new SqliteDatabase(Path.Combine(folder.FullName, "history.db"))
                : new PostgresDatabase(postgres)
        )
        {
            var board = new MarketBoard(isLive: false) { Store = new HistoryReader(database) };
            Fill(new HistoryWriter(database, TimeSpan.FromDays(7)), board);
            await AskAsync(board);
        }

        folder.Delete(recursive: true);
    }

    private static void Fill(HistoryWriter writer, MarketBoard board)
    {
        var random = new Random(1);
        var names = Enumerable.Range(0, Issuers).Select(index => $"ISSUER-{index}").ToArray();
        var spreadsBp = names.Select(_ => 100 * random.NextDouble()).ToArray();
        var first = new DateTime(2020, 1, 6, 21, 0, 0, DateTimeKind.Utc);

        var clock = Stopwatch.StartNew();
        writer.Prepare(
            names.ToDictionary(
                name => name,
                _ => new IssuerProfile(null, $"S{random.Next(11)}", "BBB", $"C{random.Next(30)}")
            )
        );
        var backfill = new Backfill(writer);
        for (var close = 0; close < Closes; close++)
        {
            for (var issuer = 0; issuer < Issuers; issuer++)
            {
                var result = Result(
                    names[issuer],
                    first.AddDays(close + (close / 5 * 2)),
                    spreadsBp[issuer] += random.NextDouble() - 0.5
                );
                backfill.Add(result);
                if (close >= Closes - 30)
                {
                    board.Add(result, null);
                }
            }
        }

        backfill.Finish();
        var seconds = backfill.Failure is null ? clock.Elapsed.TotalSeconds : throw backfill.Failure;
        Console.WriteLine(
            $"Backfill: {Issuers * Closes:N0} closes in {seconds:F1} s with their indices, {Issuers * Closes / seconds:N0} a second"
        );
        board.Store.ForEachContext(board.Add);
    }

    /// <summary>Every column has a value, as in a real result.</summary>
    private static IssuerSpread Result(string issuer, DateTime time, double bp) =>
        new()
        {
            Time = time,
            Issuer = issuer,
            Currency = "EUR",
            BondsUsed = 5,
            BenchmarkSpreadBp = 80.1 + bp,
            SwapSpreadBp = 60.1 + bp,
            CdsBp = 70.1,
            CounterpartyBp = 10.1,
            Recovery = 0.4,
            DefaultIntensityBp = 130.1,
            TotalIntensityBp = 130.1 + (1.8 * bp),
            DefaultProbability = 0.06,
            FitRmseBp = 2.1,
            LongstaffLiquidityBp = bp,
            Baselines = new(new(bp, 0.1, 15.1), new(bp, 0.1, 33.1)),
        };

    private static async Task AskAsync(MarketBoard board)
    {
        using var web = WebServer.Start(
            "http://127.0.0.1:0",
            new WebContent { Board = board },
            NullLoggerProvider.Instance
        );
        using var client = new HttpClient { BaseAddress = new Uri(web.Url + "/api/v1/") };
        await TimeAsync("An issuer's five-year chart", async round =>
        {
            var json = await client.GetStringAsync($"history?issuer=ISSUER-{round * 47}&currency=EUR&resolution=auto");
            return JsonNode.Parse(json).AsArray().Count;
        });
        await TimeAsync("The market page's data", async _ =>
        {
            string[] routes =
            [
                "issuers",
                "groups",
                "index-history",
                .. Enumerable.Range(0, 8).Select(n => $"index-history?group=sector:S{n}"),
            ];
            var answers = await Task.WhenAll(routes.Select(route => client.GetStringAsync(route)));
            return answers.Sum(json => JsonNode.Parse(json).AsArray().Count);
        });
    }

    private static async Task TimeAsync(string what, Func<int, Task<int>> ask)
    {
        List<double> timesMs = [];
        var rows = 0;
        for (var round = 0; round < 21; round++)
        {
            var clock = Stopwatch.StartNew();
            rows = await ask(round);
            timesMs.Add(clock.Elapsed.TotalMilliseconds);
        }

        Console.WriteLine(
            $"{what}: {rows:N0} rows in a median of {timesMs.Order().ElementAt(10):F0} ms; {timesMs[0]:F0} ms the first time"
        );
    }
}

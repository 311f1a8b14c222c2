using CreditStream.History.Databases;

namespace CreditStream.Acceptance;

/// <summary>Real workers write a store through faults, and it ends with the rows of a replay's.</summary>
public sealed class LiveHistoryTests : IDisposable
{
    private const string Lag = "creditstream_history_lag_seconds";

    private readonly Scratch _scratch = new();

    public LiveHistoryTests()
    {
        Tool.Run("simulate", "--out", _scratch["whole"], "--issuers", "12", "--events", "18000").Succeeded();
        SplitAt(File.ReadLines(_scratch["whole/bond-quotes.csv"]).ElementAt(4000).Split(',')[0]);
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void PostgreSQL_and_a_worker_are_killed_midway_and_the_store_still_ends_right()
    {
        using var server = new Postgres();
        using var site = new Site();
        var url = server.CreateDatabase();
        using var live = new PostgresDatabase(url);
        using var replayed = new PostgresDatabase(Replay(server.CreateDatabase(), "history.postgres"));
        string[] flags = ["--set", $"history.postgres={url}"];
        var first = site.Worker("a", more: flags);
        var second = site.Worker("b", more: [.. flags, "--set", "worker.output_format=json"]);

        Tool.Run(["publish", _scratch["early"], .. site.Flags]).Succeeded();
        Eventually.True(() => Rows(live).Count > 0);
        server.Kill();
        Tool.Run(["publish", _scratch["late"], .. site.Flags]).Succeeded();

        // The workers finish without their database, and say how far behind it is.
        site.AwaitLastValuesOf(_scratch["out"]);
        Eventually.True(() => Math.Max(Http.Metric(first.Url, Lag), Http.Metric(second.Url, Lag)) > 5);
        Eventually.True(() => Http.Get(second.Url + "/readers").Body.Contains("history: The history store"));
        Assert.Equal(200, Http.Get(second.Url + "/readyz").Status);
        first.Process.Signal("KILL").Wait();
        server.Start();

        AwaitSameRows(replayed, live);
        Eventually.True(() => Http.Metric(second.Url, Lag) < 5);
        Assert.Contains("The history store, the PostgreSQL database", second.Process.Error);
        Assert.DoesNotMatch("p@ss|p%40ss", first.Process.Error + second.Process.Error);
    }

    [Fact]
    public void A_locked_SQLite_file_holds_up_no_worker_and_recreated_topics_are_read_from_their_start()
    {
        using var live = new SqliteDatabase(_scratch["live.db"]);
        using var replayed = new SqliteDatabase(Replay(_scratch["replayed.db"], "history.file"));
        using var site = new Site();
        string[] flags = ["--history", _scratch["live.db"]];

        // These are the offsets of earlier topics of the same names: one was shorter than today's, and one longer.
        live.Change(session =>
            session.Execute(
                "INSERT INTO topic_offsets VALUES (@topic, 0, 900, 1), (@topic, 1, 999999, 1)",
                ("topic", site.Prefix + "issuer-spreads")
            )
        );
        live.Change(_ =>
        {
            site.Worker(more: flags);
            Tool.Run(["publish", _scratch["whole"], .. site.Flags]).Succeeded();
            site.AwaitLastValuesOf(_scratch["out"]);
        });

        AwaitSameRows(replayed, live);
    }

    private static void AwaitSameRows(Database expected, Database actual)
    {
        Eventually.True(() => Rows(expected).Count > 200);
        var rows = Rows(expected);
        Eventually.True(
            () => Rows(actual).SequenceEqual(rows),
            () =>
                $"Missing: {rows.Except(Rows(actual)).FirstOrDefault()}\nExtra: {Rows(actual).Except(rows).FirstOrDefault()}"
        );
    }

    /// <summary>A database that is down, or has no tables yet, has no rows.</summary>
    private static List<string> Rows(Database database)
    {
        try
        {
            return
            [
                .. database.Lines("issuer_closes", "date, issuer, time, liquidity_spread_bp"),
                .. database.Lines(
                    "issuer_minutes",
                    "minute, issuer, time, open_bp, high_bp, low_bp, liquidity_spread_bp"
                ),
                .. database.Lines("bond_closes", "date, bond_id, time, clean_price"),
                .. database.Lines("alert_records", "alert_id, time, reason"),
                .. database.Lines("issuer_context", "issuer, non_default_bp"),
            ];
        }
        catch (HistoryException)
        {
            return [];
        }
    }

    private string Replay(string store, string setting)
    {
        Tool.Run("replay", _scratch["whole"], "--out", _scratch["out"], "--set", $"{setting}={store}").Succeeded();
        return store;
    }

    private void SplitAt(string time)
    {
        foreach (var half in new[] { "early", "late" })
        {
            _scratch.Write($"{half}/bonds.csv", File.ReadAllText(_scratch["whole/bonds.csv"]));
            foreach (var name in new[] { "curves.csv", "bond-quotes.csv", "cds-quotes.csv" })
            {
                var lines = File.ReadAllLines(_scratch[$"whole/{name}"]);
                var chosen = lines
                    .Skip(1)
                    .Where(line => string.CompareOrdinal(line[..19], time[..19]) < 0 == (half == "early"));
                _scratch.Write($"{half}/{name}", string.Join('\n', chosen.Prepend(lines[0])));
            }
        }
    }
}

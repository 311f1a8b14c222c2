using System.Globalization;
using CreditStream.History.Databases;

namespace CreditStream.Acceptance;

/// <summary>Real workers write a store through faults, and it ends with exactly what the topics hold.</summary>
public sealed class LiveHistoryTests : IDisposable
{
    private const string Lag = "creditstream_history_lag_seconds";

    private readonly Scratch _scratch = new();

    public LiveHistoryTests()
    {
        // As JSON, the results of many more would not fit in the 5 MiB that the embedded broker keeps of a partition.
        Tool.Run("simulate", "--out", _scratch["whole"], "--issuers", "12", "--events", "5000").Succeeded();
        SplitAt(File.ReadLines(_scratch["whole/bond-quotes.csv"]).ElementAt(1500).Split(',')[0]);
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void PostgreSQL_and_a_worker_are_killed_midway_and_the_store_still_ends_right()
    {
        using var server = new Postgres();
        using var site = new Site();
        var url = server.CreateDatabase();
        using var live = new PostgresDatabase(url);
        string[] flags = ["--set", $"history.postgres={url}"];
        var first = site.Worker("a", more: flags);
        var second = site.Worker("b", more: [.. flags, "--set", "worker.output_format=json"]);

        Tool.Run(["publish", _scratch["early"], .. site.Flags]).Succeeded();
        Eventually.True(() => Stored(live).Count > 0);
        server.Kill();
        Tool.Run(["publish", _scratch["late"], .. site.Flags]).Succeeded();

        // The workers finish without their database, and say how far behind it is.
        AwaitEveryBondQuote(site);
        Eventually.True(() => Math.Max(Http.Metric(first.Url, Lag), Http.Metric(second.Url, Lag)) > 5);
        Eventually.True(() => Http.Get(second.Url + "/readers").Body.Contains("history: The history store"));
        Assert.Equal(200, Http.Get(second.Url + "/readyz").Status);
        first.Process.Signal("KILL").Wait();
        server.Start();

        AwaitSameRows(site, live);
        Eventually.True(() => Http.Metric(second.Url, Lag) < 5);
        Assert.Contains("The history store, the PostgreSQL database", second.Process.Error);
        Assert.DoesNotMatch("p@ss|p%40ss", first.Process.Error + second.Process.Error);
    }

    [Fact]
    public void A_locked_SQLite_file_holds_up_no_worker_and_recreated_topics_are_read_from_their_start()
    {
        using var live = new SqliteDatabase(_scratch["live.db"]);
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
            AwaitEveryBondQuote(site);
        });

        AwaitSameRows(site, live);
    }

    private static void AwaitSameRows(Site site, Database database)
    {
        List<string> expected = [];
        Eventually.True(
            () => (expected = Published(site)).SequenceEqual(Stored(database)),
            () =>
                $"Missing: {expected.Except(Stored(database)).FirstOrDefault()}\nExtra: {Stored(database).Except(expected).FirstOrDefault()}"
        );
        Assert.InRange(expected.Count, 200, 100_000);
    }

    /// <summary>The closes, bars and alerts that the topics' records amount to, in a few figures each.</summary>
    private static List<string> Published(Site site)
    {
        var results = site.Tail("issuer-spreads")
            .GroupBy(row =>
                (
                    Issuer: row["issuer"],
                    Time: DateTime.Parse(row["time"], CultureInfo.InvariantCulture, DateTimeStyles.RoundtripKind)
                )
            )
            .Select(rows => (rows.Key.Issuer, rows.Key.Time, Bp: rows.Last().Number("liquidity_spread_bp")))
            .OrderBy(result => result.Time)
            .ToList();
        var closes = results
            .GroupBy(result => (result.Issuer, result.Time.Date), result => result.Bp)
            .Select(day => Line(day.Key.Issuer, day.Last()));
        var bars = results
            .GroupBy(result => (result.Issuer, result.Time.Ticks / TimeSpan.TicksPerMinute), result => result.Bp)
            .Select(bar => Line(bar.Key.Issuer, bar.First(), bar.Max(), bar.Min(), bar.Last()));
        var bonds = site.Tail("bond-spreads")
            .GroupBy(row => row["bond_id"])
            .Select(rows => Line(rows.Key, rows.Last().Number("clean_price")));
        var alerts = site.Tail("liquidity-alerts")
            .Select(row => Line(row["alert_id"], row.Number("excess_bp")))
            .Distinct();
        return [.. closes.Concat(bars).Concat(bonds).Concat(alerts).Order()];
    }

    /// <summary>The same from a store. One that is down, or has no tables yet, has none.</summary>
    private static List<string> Stored(Database database)
    {
        (string Sql, int Figures)[] queries =
        [
            ("SELECT issuer, liquidity_spread_bp FROM issuer_closes", 1),
            ("SELECT issuer, open_bp, high_bp, low_bp, liquidity_spread_bp FROM issuer_minutes", 4),
            ("SELECT bond_id, clean_price FROM bond_closes WHERE time IS NOT NULL", 1),
            ("SELECT alert_id, excess_bp FROM alert_records", 1),
        ];
        try
        {
            return database.Use(session =>
                queries
                    .SelectMany(query =>
                        session.Query(query.Sql, row =>
                            Line(row.Text(), [.. Enumerable.Range(0, query.Figures).Select(_ => row.Number())])
                        )
                    )
                    .Order()
                    .ToList()
            );
        }
        catch (HistoryException)
        {
            return [];
        }
    }

    /// <summary>CSV has eight decimals, so both sides are rounded to those first.</summary>
    private static string Line(string name, params double[] figures) =>
        string.Join(
            ' ',
            [
                name,
                .. figures.Select(figure =>
                    Math.Round(Math.Round(figure, 8), 3).ToString(CultureInfo.InvariantCulture)
                ),
            ]
        );

    private void AwaitEveryBondQuote(Site site)
    {
        var quotes = Csv.Read(_scratch["whole/bond-quotes.csv"])
            .DistinctBy(row => (row["time"], row["bond_id"]))
            .Count();
        Eventually.True(() =>
            site.Tail("bond-spreads").DistinctBy(row => (row["time"], row["bond_id"])).Count() == quotes
        );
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

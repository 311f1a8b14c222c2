using System.Text.RegularExpressions;
using CreditStream.Formats.Mappings;
using CreditStream.History.Context;
using CreditStream.History.Databases;
using CreditStream.History.Reading;
using CreditStream.History.Writing;
using static CreditStream.Testing.Stores;

namespace CreditStream.Tests.History;

/// <summary>What a history store does in any database. The acceptance tests run this on PostgreSQL too.</summary>
public abstract class StoreContract : IDisposable
{
    private static readonly DateTime Monday = new(2025, 1, 6, 9, 0, 0, DateTimeKind.Utc);
    private static readonly IssuerKey Acme = new("ACME", "EUR");

    private protected StoreContract(Func<Scratch, Database> open)
    {
        Database = open(Scratch);
        Writer = new HistoryWriter(Database, keepMinutesFor: TimeSpan.FromDays(2));
        Reader = new HistoryReader(Database);
    }

    internal Scratch Scratch { get; } = new();

    internal Database Database { get; }

    internal HistoryWriter Writer { get; }

    internal HistoryReader Reader { get; }

    public void Dispose()
    {
        Database.Dispose();
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    [Fact]
    public void A_close_is_the_days_last_result_however_it_is_repeated_or_corrected()
    {
        Store(
            Result("ACME", Monday, 10),
            Result("ACME", Monday.AddHours(8), 12),
            Result("ACME", Monday.AddDays(1), 20)
        );
        Store(Result("ACME", Monday.AddHours(8), 13));
        Store(Result("ACME", Monday, 10));

        Assert.Equal(
            [(Monday.AddHours(8), 26), (Monday.AddDays(1), 40)],
            Reader.Closes(Acme, TimeRange.All).Select(point => (point.Time, point.LiquiditySpreadBp))
        );
        Assert.Equal(["2025-01-06 ACME", "2025-01-07 ACME"], Database.Lines("issuer_closes", "date, issuer"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(7)]
    public void A_minute_bar_leaves_out_restated_values_wherever_the_batches_are_cut(int batchSize)
    {
        (int Second, double Bp)[] ticks = [(0, 900), (0, 10), (10, 15), (20, -700), (20, 4), (59, 800), (59, 9)];
        foreach (var batch in ticks.Chunk(batchSize))
        {
            Store([.. batch.Select(tick => Result("ACME", Monday.AddSeconds(tick.Second), tick.Bp))]);
        }

        string[] columns = ["open_bp", "high_bp", "low_bp", "liquidity_spread_bp"];
        Assert.Equal(
            [20, 30, 8, 18],
            columns.Select(column => Database.Numbers($"SELECT {column} FROM issuer_minutes").Single())
        );
    }

    [Fact]
    public void Minute_bars_expire_and_closes_do_not()
    {
        foreach (var day in Enumerable.Range(0, 5))
        {
            Store(Result("ACME", Monday.AddDays(day), day));
        }

        Assert.Equal([4, 6, 8], Reader.Minutes(Acme, TimeRange.All).Select(point => point.LiquiditySpreadBp));
        Assert.Equal(5, Reader.Closes(Acme, TimeRange.All).Count);
        Assert.Single(Reader.Minutes(Acme, new TimeRange(Monday.AddDays(3), Monday.AddDays(3))));
    }

    [Fact]
    public void Results_and_offsets_are_stored_together_and_only_from_the_offsets_that_were_expected()
    {
        TopicOffset[] first = [new("spreads", 0, Offset: 5, TimestampMs: 1)];
        TopicOffset[] second = [new("spreads", 0, Offset: 9, TimestampMs: 2)];
        var stored = Writer.TryAppend(Batch(Result("ACME", Monday, 1)), expected: [], first);

        Assert.Null(Writer.TryAppend(Batch(Result("RIVAL", Monday, 2)), expected: [], second));

        Database.Use(session =>
            session.Query("ALTER TABLE topic_offsets RENAME COLUMN last_offset TO gone", row => 0).Count()
        );
        Assert.Throws<HistoryException>(() => Writer.TryAppend(Batch(Result("LOST", Monday, 3)), stored, second));
        Assert.Equal(["ACME"], Database.Lines("issuer_closes", "issuer"));
        Assert.Equal(["5"], Database.Lines("topic_offsets", "gone"));
    }

    [Fact]
    public void A_failure_halfway_keeps_nothing()
    {
        Store();
        Assert.Throws<HistoryException>(() =>
            Database.Change(session =>
            {
                Writer.Write(session, Batch(Result("LOST", Monday, 3)), Source.Live);
                session.Execute("DELETE FROM no_such_table");
            })
        );
        Assert.Equal(0, Database.Count("issuer_closes") + Database.Count("issuer_minutes"));
    }

    [Fact]
    public void A_backfill_replaces_a_live_close_only_with_one_that_is_as_late()
    {
        Store(Result("ACME", Monday, 1), Result("ACME", Monday.AddDays(1).AddHours(5), 2));
        var backfill = new Backfill(Writer);
        foreach (var day in new[] { -1, 0, 1 })
        {
            backfill.Add(Result("ACME", Monday.AddDays(day), 9));
        }

        backfill.Finish();

        Assert.Null(backfill.Failure);
        Assert.Equal([9, 9, 2], Database.Numbers($"SELECT non_default_bp FROM issuer_closes ORDER BY date"));
    }

    [Fact]
    public void A_second_backfill_keeps_the_live_part_of_a_row_that_the_first_added_to()
    {
        Store(Result("ACME", Monday, 99));
        foreach (var _ in Enumerable.Range(0, 2))
        {
            var backfill = new Backfill(Writer);
            backfill.Add(Result("ACME", Monday.AddSeconds(30), 1));
            backfill.Finish();
        }

        Assert.Equal([198], Database.Numbers($"SELECT high_bp FROM issuer_minutes"));
    }

    [Fact]
    public void A_close_that_turns_implausible_leaves_the_context()
    {
        Store(Result("ACME", Monday, 1), Result("ACME", Monday.AddDays(1), 2), Result("NEW", Monday.AddDays(1), 3));
        Store([
            .. "ACME NEW"
                .Split(' ')
                .Select(name => Result(name, Monday.AddDays(1), -6000) with { Flags = Cautions.ImplausibleSpread }),
        ]);

        Assert.Equal(["ACME 2025-01-06"], Database.Lines("issuer_context", "issuer, date"));
    }

    [Fact]
    public void A_mistyped_year_costs_no_other_issuer_its_bars_or_its_peers()
    {
        Store([.. "ABCD".Select(name => Result($"{name}", Monday, name)), Result("TYPO", Monday.AddYears(100), 1)]);

        Assert.Equal(5, Database.Count("issuer_minutes"));
        Assert.All(Contexts(), context => Assert.NotNull(context.PeerGroup));
    }

    [Fact]
    public void Names_are_only_ever_values()
    {
        const string Odd = "Ø'; DROP TABLE issuer_closes; -- \"@issuer\" \\ %";
        Writer.Prepare(new Dictionary<string, IssuerProfile> { [Odd] = new(Odd, Sector: Odd, null, null) });
        Store(Result(Odd, Monday, 7));

        Assert.Single(Reader.Closes(new IssuerKey(Odd, "EUR"), TimeRange.All));
        Assert.Equal(7, Reader.Index($"sector:{Odd}", TimeRange.All).Single().IndexBp);
    }

    [Fact]
    public void A_store_of_a_newer_version_is_left_alone()
    {
        Database.Change(session => session.Execute("INSERT INTO history_versions VALUES (99)"));
        var failure = Assert.Throws<HistoryException>(() => Store(Result("ACME", Monday, 1)));
        Assert.Contains("is of version 99; expected at most 1", failure.Message);
    }

    [Fact]
    public void An_index_does_not_jump_when_a_member_comes_or_goes()
    {
        foreach (var day in Enumerable.Range(0, 30))
        {
            var time = Monday.AddDays(day);
            IssuerSpread[] wide = day is >= 5 and < 10 ? [Result("WIDE", time, 500)] : [];
            Store([Result("A", time, day < 25 ? 10 : 16), Result("B", time, 30), .. wide]);
        }

        var index = Reader.Index("market", TimeRange.All);
        Assert.Equal([.. Enumerable.Repeat(20.0, 25), .. Enumerable.Repeat(23.0, 5)], index.Select(day => day.IndexBp));
        Assert.Equal((3, 180), (index[5].Members, index[5].MeanBp));
    }

    [Fact]
    public void An_index_kept_day_by_day_and_corrected_late_is_the_one_worked_out_afresh()
    {
        var random = new Random(1);
        foreach (var day in Enumerable.Range(0, 40).Append(3))
        {
            var quoted = "ABCDE".Where(_ => random.Next(3) > 0);
            Store([.. quoted.Select(name => Result($"{name}", Monday.AddDays(2 * day), random.Next(100)))]);
        }

        var kept = Reader.Index("market", TimeRange.All);
        Writer.Prepare(new Dictionary<string, IssuerProfile> { ["A"] = new(null, "Banks", "Baa2", null) });
        Writer.RefreshContext();

        Assert.Equal(
            kept.Select(day => Math.Round(day.IndexBp, 8)),
            Reader.Index("market", TimeRange.All).Select(day => Math.Round(day.IndexBp, 8))
        );
        var alone = Reader
            .Closes(new IssuerKey("A", "EUR"), TimeRange.All)
            .Select(close => close.LiquiditySpreadBp / 2);
        Assert.Equal(alone, Reader.Index("rating:BBB", TimeRange.All).Select(day => day.IndexBp));
    }

    [Fact]
    public void Context_gives_changes_a_percentile_and_the_distance_from_peers()
    {
        string[] banks = ["ACME", "B", "C", "D"];
        Writer.Prepare(banks.ToDictionary(name => name, _ => new IssuerProfile(null, "Banks", null, null)));

        // The spread rises by 1 bp each calendar day up to a Monday, and is quoted on weekdays.
        var days = Enumerable
            .Range(-400, 401)
            .Where(day => Monday.AddDays(day).DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday));
        Store([.. days.Select(day => Result("ACME", Monday.AddDays(day), 400 + day))]);
        Store(Result("B", Monday, 10), Result("C", Monday, 30), Result("D", Monday, 900), Result("LONE", Monday, 20));
        Store(
            Result("GONE", Monday.AddDays(-9), 5000),
            Result("WRONG", Monday, -6000) with
            {
                Flags = Cautions.ImplausibleSpread,
            }
        );

        var contexts = Contexts().ToDictionary(context => context.Issuer.Id);
        Assert.Equal(new(DayBp: 3, WeekBp: 7, MonthBp: 31, YearPercentile: 100), contexts["ACME"].Moves);
        Assert.Equal(("sector:Banks", 370), (contexts["ACME"].PeerGroup, contexts["ACME"].PeerDistanceBp));
        Assert.Equal(("currency:EUR", 20 - 215), (contexts["LONE"].PeerGroup, contexts["LONE"].PeerDistanceBp));
        Assert.Equal(default, contexts["B"].Moves);
        Assert.Null(contexts["GONE"].PeerGroup);
        Assert.DoesNotContain("WRONG", contexts.Keys);
    }

    [Fact]
    public void A_replay_stores_what_its_files_hold_and_a_second_one_replaces_it()
    {
        string[] flags = ["replay", Scratch["market"], "--out", Scratch["out"], .. StoreFlags];
        Tool.Run("simulate", "--out", Scratch["market"], "--issuers", "5", "--events", "4500", "--daily").Succeeded();
        Tool.Run([.. flags, "--set", "alerts.max_non_default_bp=1"]).Succeeded();
        var levelAlerts = Database.Count("alerts WHERE kind = 'level'");
        Tool.Run(flags).Succeeded();
        var once = Everything();
        Tool.Run(flags).Succeeded();

        Assert.Equal(once, Everything());
        Assert.Equal((5, 0), (levelAlerts, Database.Count("alerts WHERE kind = 'level'")));
        Assert.Equal(Csv.Read(Scratch["out/alerts.csv"]).Count, Database.Count("alert_records"));
        Assert.Equal(BondDays("bond-spreads"), Database.Count("bond_closes WHERE time IS NOT NULL"));
        Assert.Equal(BondDays("bond-basis"), Database.Count("bond_closes WHERE basis_time IS NOT NULL"));

        var rows = Csv.Read(Scratch["out/issuer-spreads.csv"])
            .GroupBy(row => (row["time"][..10], row["issuer"]))
            .Select(day => day.Last());
        var closes = rows.OrderBy(row => row["time"][..10])
            .ThenBy(row => row["issuer"], StringComparer.Ordinal)
            .ToList();
        Assert.All(closes[0].Keys.Where(column => column.EndsWith("_bp", StringComparison.Ordinal)), column =>
        {
            var stored = Database.Numbers($"SELECT {column} FROM issuer_closes ORDER BY date, issuer");
            Assert.Equal(closes.Count, stored.Count);
            Assert.All(closes.Zip(stored), pair =>
                Assert.Equal(pair.First[column] == "" ? -1 : pair.First.Number(column), pair.Second ?? -1, 1e-8)
            );
        });

        var samples = Regex.Matches(
            File.ReadAllText(Repository.PathOf("docs/history.md")),
            "```sql\n(.*?)```",
            RegexOptions.Singleline
        );
        Assert.InRange(samples.Count, 3, 10);
        Assert.All(samples, sample =>
            Assert.NotEqual(0, Database.Use(session => session.Query(sample.Groups[1].Value, row => 0).Count()))
        );
    }

    /// <summary>What names this store on a command line.</summary>
    internal abstract string[] StoreFlags { get; }

    private static ResultBatch Batch(params IssuerSpread[] results)
    {
        var batch = new ResultBatch(maxRows: 1000);
        Array.ForEach(results, result => batch.Add(result));
        return batch;
    }

    private void Store(params IssuerSpread[] results)
    {
        Database.Change(session => Writer.Write(session, Batch(results), Source.Live));
        Writer.RefreshContext();
    }

    private int BondDays(string file) =>
        Csv.Read(Scratch[$"out/{file}.csv"]).DistinctBy(row => (row["time"][..10], row["bond_id"])).Count();

    private List<string> Everything() =>
        [
            .. Database.Lines("issuer_closes", "date, issuer, time, liquidity_spread_bp, source"),
            .. Database.Lines("issuer_minutes", "minute, issuer, open_bp, high_bp, low_bp, liquidity_spread_bp"),
            .. Database.Lines("bond_closes", "date, bond_id, clean_price, basis_bp"),
            .. Database.Lines("alert_records", "alert_id, time, reason"),
            .. Database.Lines("group_indices", "group_id, date, index_bp"),
            .. Database.Lines("issuer_context", "issuer, change_month_bp, peer_distance_bp"),
        ];

    private List<IssuerContext> Contexts()
    {
        List<IssuerContext> contexts = [];
        Reader.ForEachContext(contexts.Add);
        return contexts;
    }
}

using CreditStream.History.Databases;
using CreditStream.History.Reading;

namespace CreditStream.Tests.History;

public sealed class SqliteStoreTests() : StoreContract(scratch => new SqliteDatabase(scratch["history.db"]))
{
    internal override string[] StoreFlags => ["--history", Scratch["history.db"]];

    /// <summary>
    /// Each <c>Samples/history-N.sql</c> is a dump of a store of that version. They are never edited.
    /// </summary>
    public static TheoryData<int> Versions => [.. Enumerable.Range(1, Migrations.LatestVersion)];

    [Theory]
    [MemberData(nameof(Versions))]
    public void A_store_of_any_version_opens_whole(int version)
    {
        var dump = File.ReadAllText(Repository.Sample($"history-{version}.sql"));
        Database.Use(session =>
        {
            session.Execute(dump);
            return true;
        });

        Writer.RefreshContext();

        var issuer = new IssuerKey("ALDERMOOR-RAIL", "EUR");
        Assert.Equal(Migrations.LatestVersion, Database.Count("history_versions"));
        Assert.Equal(2, Reader.Closes(issuer, TimeRange.All).Count);
        Assert.Equal(20, Reader.BondCloses(issuer, TimeRange.All, limit: 100).Count);
        Assert.Equal(AlertKind.Level, Reader.Alerts(issuer).Single().Kind);
        Assert.Equal(2, Reader.Index("sector:Industrials", TimeRange.All).Count);
    }

    [Theory]
    [InlineData("missing/history.db", "unable to open database file")]
    [InlineData("market/bonds.csv", "file is not a database")]
    public void A_file_that_cannot_be_a_store_is_named_before_the_replay_starts(string name, string cause)
    {
        Tool.Run("simulate", "--out", Scratch["market"], "--issuers", "1", "--events", "50").Succeeded();
        var bonds = File.ReadAllText(Scratch["market/bonds.csv"]);

        var run = Tool.Run("replay", Scratch["market"], "--out", Scratch["out"], "--history", Scratch[name]);

        Assert.Equal(1, run.ExitCode);
        Assert.Contains($"the SQLite file {Scratch[name]}", run.Error);
        Assert.Contains(cause, run.Error);
        Assert.Equal(bonds, File.ReadAllText(Scratch["market/bonds.csv"]));
    }

    [Fact]
    public void A_store_that_fails_midway_costs_a_replay_none_of_its_files()
    {
        Tool.Run("simulate", "--out", Scratch["market"], "--issuers", "1", "--events", "50").Succeeded();
        Database.Change(session =>
            session.Execute(
                "CREATE TRIGGER full BEFORE INSERT ON bond_closes BEGIN SELECT RAISE(FAIL, 'disk is full'); END"
            )
        );

        var run = Tool.Run(["replay", Scratch["market"], "--out", Scratch["out"], .. StoreFlags]);

        Assert.Equal(1, run.ExitCode);
        Assert.Matches("disk is full.* The result files are whole", run.Error);
        Assert.NotEmpty(Csv.Read(Scratch["out/issuer-spreads.csv"]));
        Assert.Equal(0, Database.Count("issuer_closes"));
    }

    [Theory]
    [InlineData("history.postgres=postgresql://desk:hunter22@db.example/history", 0)]
    [InlineData("history.postgres=Host=db.example;Username=desk;Password=hunter22", 0)]
    [InlineData("history.postgres=postgresql://desk:/hunter22@db.example/history", 2)]
    [InlineData("history.postgres=Hots=db.example;Password=hunter22", 2)]
    [InlineData("history.file=postgresql://desk:hunter22@db.example/history", 2)]
    [InlineData("history.file=Host=db.example;Password=hunter22;Username=desk", 2)]
    public void A_password_is_never_shown(string setting, int exitCode)
    {
        var run = Tool.Run("settings", "--set", setting);
        Assert.Equal(exitCode, run.ExitCode);
        Assert.DoesNotContain("hunter22", run.Output + run.Error);
    }
}

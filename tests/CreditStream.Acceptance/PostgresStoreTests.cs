using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CreditStream.History.Databases;
using CreditStream.Tests.History;

namespace CreditStream.Acceptance;

public sealed class PostgresStoreTests : StoreContract, IClassFixture<Postgres>
{
    public PostgresStoreTests(Postgres server)
        : this(server.CreateDatabase()) { }

    private PostgresStoreTests(string url)
        : base(_ => new PostgresDatabase(url)) => StoreFlags = ["--set", $"history.postgres={url}"];

    internal override string[] StoreFlags { get; }

    [Fact]
    public void Every_query_of_the_Grafana_board_finds_rows()
    {
        Tool.Run("simulate", "--out", Scratch["market"], "--issuers", "8", "--events", "4000", "--daily").Succeeded();
        string[] replay =
        [
            "replay",
            Scratch["market"],
            "--out",
            Scratch["out"],
            "--set",
            "alerts.max_non_default_bp=1",
        ];
        Tool.Run([.. replay, .. StoreFlags]).Succeeded();

        var board = JsonNode.Parse(File.ReadAllText(Repository.PathOf("infra/grafana/dashboards/market.json")));
        var panels = board["panels"]
            .AsArray()
            .SelectMany(panel => panel["targets"].AsArray())
            .Select(target => target["rawSql"]);
        var variables = board["templating"]["list"].AsArray().Select(variable => variable["query"]);
        var queries = panels.Concat(variables).Select(query => (string)query).ToList();

        Assert.InRange(queries.Count, 6, 30);
        Assert.All(queries, query =>
        {
            // These are what Grafana puts in place of its macro and its variable.
            var sql = Regex.Replace(
                query,
                @"\$__timeFilter\((\w+)\)",
                "$1 BETWEEN '2000-01-01T00:00:00Z' AND '2100-01-01T00:00:00Z'"
            );
            sql = sql.Replace("${issuer:sqlstring}", "'ALDERMOOR-RAIL'");
            Assert.NotEqual(0, Database.Use(session => session.Query(sql, row => 0).Count()));
        });
    }
}

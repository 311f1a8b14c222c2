using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace CreditStream.Acceptance;

/// <summary>What worked with release 0.1.0 still works. That release's own command says what that was.</summary>
[Trait("Needs", "FormerRelease")]
public sealed class FormerReleaseTests : IDisposable
{
    private static readonly string[] ConsumerProtocol = ["-X", "group.protocol=consumer"];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Every_command_and_flag_is_still_there()
    {
        Queue<string[]> commands = new([
            [],
        ]);
        var flagCount = 0;
        while (commands.TryDequeue(out var command))
        {
            var former = FormerRelease.Run([.. command, "--help"]).Succeeded().Output;
            var present = Tool.Run([.. command, "--help"]).Succeeded().Output;
            var subcommands = Matches(former.Split("Commands:").ElementAtOrDefault(1) ?? "", @"(?m)^  ([a-z]+)\b");
            var flags = Matches(former, @"(?m)(?:^  |, )(--?[A-Za-z][\w-]*)");

            Assert.Superset(flags, Matches(present, @"(?m)(?:^  |, )(--?[A-Za-z][\w-]*)"));
            Assert.Superset(subcommands, Matches(present, @"(?m)^  ([a-z]+)\b"));
            subcommands.ToList().ForEach(subcommand => commands.Enqueue([.. command, subcommand]));
            flagCount += flags.Count;
        }

        Assert.InRange(flagCount, 100, int.MaxValue);
    }

    [Fact]
    public void A_settings_file_with_every_former_key_opens_with_the_same_values()
    {
        var file = _scratch["settings.json"];
        var former = SettingsIn(FormerRelease.Run("settings").Succeeded().Output);
        var given = former.Where(setting => setting.Value != "-").ToDictionary();
        File.WriteAllText(file, AsNestedJson(given));
        FormerRelease.Run("settings", "--config", file).Succeeded();

        var present = SettingsIn(Tool.Run("settings", "--config", file).Succeeded().Output);

        Assert.InRange(given.Count, 30, int.MaxValue);
        Assert.Superset(former.Keys.ToHashSet(), present.Keys.ToHashSet());
        Assert.All(given, setting => Assert.Equal(setting.Value, present[setting.Key]));
    }

    [Fact]
    public void A_replay_keeps_its_files_and_columns_and_can_give_the_former_spreads()
    {
        FormerRelease.Run("simulate", "--out", _scratch["market"], "--issuers", "20", "--events", "20000").Succeeded();
        FormerRelease.Run("replay", _scratch["market"], "--out", _scratch["former"]).Succeeded();

        Tool.Run(["replay", _scratch["market"], "--out", _scratch["present"], "--strict", .. FormerRelease.Settings])
            .Succeeded();

        Assert.All(Directory.GetFiles(_scratch["former"]), former =>
        {
            var present = _scratch[$"present/{Path.GetFileName(former)}"];
            Assert.StartsWith($"{File.ReadLines(former).First()},", $"{File.ReadLines(present).First()},");
        });
        AssertSameNumbers(
            Csv.Read(_scratch["former/bond-spreads.csv"]),
            Csv.Read(_scratch["present/bond-spreads.csv"])
        );
        AssertSameNumbers(
            Csv.Read(_scratch["former/issuer-spreads.csv"]),
            Csv.Read(_scratch["present/issuer-spreads.csv"])
        );
    }

    [Fact]
    public void A_rolling_upgrade_and_a_rollback_lose_and_repeat_nothing_and_keep_every_route()
    {
        using var site = new Site(alwaysEmbedded: true);
        var slices = new Queue<string>(DailySlices.Write(_scratch, 4));

        // The former release does not know the simulator's sectors and ratings.
        File.Delete(_scratch["all/issuers.csv"]);
        FormerRelease.Run("replay", _scratch["all"], "--out", _scratch["expected"]).Succeeded();
        var expected = Csv.Read(_scratch["expected/bond-spreads.csv"]);
        var dueRows = 0;
        void PublishAndAwait()
        {
            dueRows += Csv.Read(Path.Combine(slices.Peek(), "bond-quotes.csv")).Count;
            FormerRelease.Run(["publish", slices.Dequeue(), .. site.Flags]).Succeeded();
            Eventually.True(() =>
                site.Tail("bond-spreads").DistinctBy(row => (row["time"], row["bond_id"])).Count() == dueRows
            );
        }

        Child StartFormer(string id) =>
            FormerRelease.Start([
                "run",
                "--instance-id",
                id,
                "--urls",
                "http://127.0.0.1:0",
                .. site.Flags,
                .. ConsumerProtocol,
            ]);
        static void AwaitPartitions(string url, int count) =>
            Eventually.True(() => Http.Metric(url, "creditstream_partitions", "running") == count);

        using var first = StartFormer("a");
        var formerUrl = first.AwaitUrl();
        PublishAndAwait();

        var (second, url) = site.Worker("b", "consumer", FormerRelease.Settings);
        AwaitPartitions(url, 2);
        PublishAndAwait();
        AssertSameRoutes(formerUrl, url, expected[0]);

        Assert.Equal(0, first.Signal("TERM").Wait().ExitCode);
        AwaitPartitions(url, 4);
        PublishAndAwait();

        Assert.Equal(0, second.Signal("TERM").Wait().ExitCode);
        using var third = StartFormer("c");
        AwaitPartitions(third.AwaitUrl(), 4);
        PublishAndAwait();
        Assert.Equal(0, third.Signal("TERM").Wait().ExitCode);

        // A curve that overtakes its day's quotes restates them, so a time can come twice, but never a whole row.
        var issuers = site.Tail("issuer-spreads");
        var bonds = site.Tail("bond-spreads");
        Assert.Distinct(bonds.Select(row => string.Join(',', row.Values)));
        AssertSameNumbers(LastRows(expected, "bond_id"), LastRows(bonds, "bond_id"));
        AssertSameNumbers(
            LastRows(Csv.Read(_scratch["expected/issuer-spreads.csv"]), "issuer"),
            LastRows(issuers, "issuer")
        );
    }

    private static HashSet<string> Matches(string text, string pattern) =>
        [.. Regex.Matches(text, pattern).Select(match => match.Groups[1].Value)];

    private static Dictionary<string, string> SettingsIn(string listing) =>
        Regex
            .Matches(listing, @"(?m)^([a-z][\w.]*) +(\S+)")
            .ToDictionary(row => row.Groups[1].Value, row => row.Groups[2].Value);

    private static string AsNestedJson(Dictionary<string, string> settings)
    {
        var root = new JsonObject();
        foreach (var (key, value) in settings)
        {
            var path = key.Split('.');
            var section = path[..^1].Aggregate(root, (parent, name) => (parent[name] ??= new JsonObject()).AsObject());
            section[path[^1]] = value;
        }

        return root.ToJsonString();
    }

    private static List<Dictionary<string, string>> LastRows(List<Dictionary<string, string>> rows, string subject) =>
        [
            .. rows.GroupBy(row => $"{row["time"]} {row[subject]}")
                .OrderBy(same => same.Key, StringComparer.Ordinal)
                .Select(same => same.Last()),
        ];

    /// <summary>Every former column but the flags, of which there are now more.</summary>
    private static void AssertSameNumbers(
        List<Dictionary<string, string>> former,
        List<Dictionary<string, string>> present
    )
    {
        Assert.NotEmpty(former);
        Assert.Equal(former.Count, present.Count);
        foreach (var (formerRow, presentRow) in former.Zip(present))
        {
            foreach (
                var (column, text) in formerRow.Where(cell => cell.Key != "flags" && cell.Value != presentRow[cell.Key])
            )
            {
                // The Longstaff premium comes from a series that is right to a hundredth of a basis point.
                var tolerance = column == "longstaff_liquidity_bp" ? 0.01 : 1e-6;
                var isClose =
                    double.TryParse(text, CultureInfo.InvariantCulture, out var was)
                    && double.TryParse(presentRow[column], CultureInfo.InvariantCulture, out var now)
                    && Math.Abs(now - was) <= tolerance;
                Assert.True(isClose, $"{column} at {formerRow["time"]} was {text}, and is {presentRow[column]}.");
            }
        }
    }

    /// <summary>
    /// Each route of the former OpenAPI document answers with at least its former fields. So do the metrics.
    /// </summary>
    private static void AssertSameRoutes(string formerUrl, string url, Dictionary<string, string> someBond)
    {
        var query = $"?issuer={someBond["issuer"]}&currency={someBond["currency"]}";
        var document = JsonNode.Parse(Http.Get($"{formerUrl}/api/v1/openapi.json").Body);
        var routes = document["paths"]
            .AsObject()
            .Select(path => path.Key)
            .Where(path => !path.EndsWith("/events", StringComparison.Ordinal))
            .ToList();
        Assert.InRange(routes.Count, 8, int.MaxValue);
        foreach (var route in routes)
        {
            var path = route.StartsWith("/api", StringComparison.Ordinal) ? route : $"/api/v1{route}";
            Eventually.True(
                () => Http.Get(formerUrl + path + query).Status == 200,
                () => $"The former {path} did not answer."
            );
            var former = FieldsIn(Http.Get(formerUrl + path + query).Body, path);
            HashSet<string> present = [];
            Eventually.True(
                () => (present = FieldsIn(Http.Get(url + path + query).Body, path)).IsSupersetOf(former),
                () => $"{path} has lost {string.Join(", ", former.Except(present))}."
            );
        }

        Assert.All(["/", "/healthz", "/readyz"], path => Assert.Equal(200, Http.Get(url + path).Status));
        const string MetricName = @"# TYPE (creditstream\S+ \w+)";
        Assert.Superset(
            Matches(Http.Get($"{formerUrl}/metrics").Body, MetricName),
            Matches(Http.Get($"{url}/metrics").Body, MetricName)
        );
    }

    private static HashSet<string> FieldsIn(string body, string path) =>
        path.EndsWith(".csv", StringComparison.Ordinal)
            ? [.. body.Split('\n')[0].Trim().Split(',').Select((column, index) => $"{index} {column}")]
            : [.. FieldsIn(JsonNode.Parse(body), "")];

    private static IEnumerable<string> FieldsIn(JsonNode? node, string path) =>
        node switch
        {
            JsonObject fields => fields.SelectMany(field =>
                FieldsIn(field.Value, $"{path}.{field.Key}").Append($"{path}.{field.Key}")
            ),
            JsonArray items => items.SelectMany(item => FieldsIn(item, path)),
            _ => [],
        };
}

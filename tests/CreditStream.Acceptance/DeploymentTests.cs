using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace CreditStream.Acceptance;

/// <summary>As much of the deployment as can be checked without a container engine.</summary>
public partial class DeploymentTests
{
    [Theory]
    [InlineData("promtool", "test", "rules", "infra/prometheus/rules.test.yml")]
    [InlineData("promtool", "check", "config", "infra/prometheus/prometheus.yml")]
    [InlineData("amtool", "check-config", "infra/alertmanager/alertmanager.yml")]
    public void Prometheus_own_tools_accept_the_configuration(string tool, params string[] args) =>
        Assert.Contains("SUCCESS", Child.Run(tool, args, directory: Repository.Root).Succeeded().Output);

    [Fact]
    public void A_real_Prometheus_scrapes_the_demo_and_answers_every_panel()
    {
        using var scratch = new Scratch();
        using var hook = new LoopbackServer(_ => Task.CompletedTask);
        using var demo = Child.Product("demo", "--urls", "http://127.0.0.1:0", "--webhook", hook.Url);
        var (url, rules) = (demo.Await(@"Dashboard\s+(\S+)"), Repository.PathOf("infra/prometheus/rules.yml"));
        scratch.Write(
            "prometheus.yml",
            $$"""
            global: {scrape_interval: 1s}
            rule_files: ["{{rules}}"]
            scrape_configs: [{job_name: creditstream, static_configs: [{targets: ["{{new Uri(url).Authority}}"]}]}]
            """
        );
        using var prometheus = new Child(
            "prometheus",
            [
                $"--config.file={scratch["prometheus.yml"]}",
                $"--storage.tsdb.path={scratch["data"]}",
                "--web.listen-address=127.0.0.1:0",
            ]
        );
        var server = "http://" + prometheus.Await(@"Listening on"" address=(\S+)");

        var queries = JsonNode
            .Parse(File.ReadAllText(Repository.PathOf("infra/grafana/dashboards/creditstream.json")))["panels"]
            .AsArray()
            .SelectMany(panel => panel["targets"].AsArray())
            .Select(target => (string)target["expr"])
            .ToList();
        Assert.InRange(queries.Count, 14, 100);
        Assert.All(queries, query =>
            Eventually.True(
                () =>
                    Http.Get($"{server}/api/v1/query?query={Uri.EscapeDataString(query)}") is (200, var body)
                    && JsonNode
                        .Parse(body)["data"]["result"]
                        .AsArray()
                        .Any(series => (string)series["value"][1] != "NaN"),
                () => $"No data for {query}"
            )
        );

        var exposed = Http.Get(url + "/metrics").Body;

        // A gauge of waits has a type line but no series while nothing waits.
        Assert.All(MetricName().Matches(File.ReadAllText(rules)), name =>
            Assert.Matches($@"\n(# TYPE )?{name.Value}[ {{]", exposed)
        );
    }

    [Fact]
    public void The_compose_file_is_valid_pinned_and_checked_and_its_commands_and_mounts_exist()
    {
        var resolved = Child.Run("docker-compose", ["config"], directory: Repository.Root).Succeeded().Output;
        var services = JsonNode
            .Parse(
                Child
                    .Run(
                        "/usr/bin/python3",
                        ["-c", "import json, sys, yaml; json.dump(yaml.safe_load(sys.stdin), sys.stdout)"],
                        resolved
                    )
                    .Succeeded()
                    .Output
            )["services"]
            .AsObject();
        Assert.All(services, entry =>
        {
            var service = entry.Value;
            Assert.True(service["healthcheck"] is not null || entry.Key is "topics" or "feed");
            Assert.All(service["ports"]?.AsArray() ?? [], port => Assert.StartsWith("127.0.0.1:", (string)port));
            Assert.All(
                (service["volumes"]?.AsArray() ?? [])
                    .Select(volume => ((string)volume).Split(':')[0])
                    .Where(Path.IsPathRooted),
                source => Assert.True(Path.Exists(source), source)
            );
            if (service["build"] is null)
            {
                // PostgreSQL's full versions have two parts.
                Assert.Matches(@"(:v?\d+\.\d+\.\d+|^postgres:\d+\.\d+)$", (string)service["image"]);
                return;
            }

            // The real command line, with the stack's settings, is stopped as soon as it would go to the network.
            string[] local =
            [
                "--bootstrap",
                "127.0.0.1:1",
                "--schema-registry",
                "http://127.0.0.1:1",
                "--set",
                "urls=http://127.0.0.1:0",
                "--config",
                Repository.PathOf("infra/creditstream.json"),
            ];
            Assert.NotEqual(
                2,
                Tool.Run(
                    [],
                    new CancellationToken(canceled: true),
                    [.. service["command"].AsArray().Select(word => (string)word), .. local]
                ).ExitCode
            );
        });
        Assert.All(["worker-1", "worker-2"], worker =>
            Assert.Contains(
                $"\"{worker}:5080\"",
                File.ReadAllText(Repository.PathOf("infra/prometheus/prometheus.yml"))
            )
        );
        Assert.Matches(@"(?m)^USER [1-9]", File.ReadAllText(Repository.PathOf("Dockerfile")));
    }

    [GeneratedRegex(@"creditstream_\w+")]
    private static partial Regex MetricName();
}

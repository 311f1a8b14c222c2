namespace CreditStream.Tests.Cli;

public sealed class SettingsTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Flags_beat_the_environment_which_beats_the_file()
    {
        var file = _scratch.Write(
            "s.json",
            """{"Model": {"Alpha": 0.1, "beta": 0.1, "sigma": 0.1, "KeepAllBonds": true}, "kafka": {"linger.ms": 9}}"""
        );
        Dictionary<string, string> environment = new()
        {
            ["CREDITSTREAM_MODEL__BETA"] = "0.2",
            ["CREDITSTREAM_Model__Sigma"] = "0.2",
            ["CREDITSTREAM_KAFKA__SECURITY_PROTOCOL"] = "SSL",
        };
        var listed = Tool.Run(environment, default, "settings", "--config", file, "--set", "model.sigma=0.3")
            .Succeeded()
            .Output;
        Assert.All(
            [
                @"model.alpha +0.1 ",
                @"model.beta +0.2 ",
                @"model.sigma +0.3 ",
                "model.keep_all_bonds +true",
                "kafka.linger.ms +9 ",
                "kafka.security.protocol +SSL",
            ],
            line => Assert.Matches(line, listed)
        );
    }

    [Theory]
    [InlineData("CREDITSTREAM_SERVICE_HOST", "")]
    [InlineData("CREDITSTREAM_PORT", "")]
    [InlineData("CREDITSTREAM_PORT_5080_TCP_ADDR", "")]
    [InlineData("CREDITSTREAM_KAFKA_PORT_9092_TCP", "")]
    [InlineData("CREDITSTREAM_SCHEMA_REGISTRY_SERVICE_HOST", "")]
    [InlineData("CREDITSTREAM_", "")]
    [InlineData("CREDITSTREAM_MODEL__SIGAM", "model.sigma, or CREDITSTREAM_MODEL__SIGMA.")]
    [InlineData("CREDITSTREAM_BOOTSTRAP_SERVERS", "bootstrap, or CREDITSTREAM_BOOTSTRAP.")]
    [InlineData("CREDITSTREAM_WEBHOK__TOKEN", "webhook.token,")]
    [InlineData("CREDITSTREAM_ALERTS__ISSUERS__F__MINBPS", "alerts.issuers.f.min_bp,")]
    [InlineData("CREDITSTREAM_QUANTO__ISSUERS__ITALY__DEVALUE", "quanto.issuers.italy.devaluation,")]
    public void An_unknown_variable_is_a_warning_with_the_nearest_key_and_never_its_value(string name, string nearest)
    {
        Dictionary<string, string> environment = new() { [name] = "hunter-22", ["CREDITSTREAM_MODEL__BETA"] = "0.2" };
        var run = Tool.Run(environment, default, "settings").Succeeded();
        Assert.Contains($"warning: '{name}' is not a setting. The nearest is {nearest}", run.Error);
        Assert.DoesNotContain("hunter-22", run.Output + run.Error);
        Assert.Matches(@"model.beta +0.2 ", run.Output);
    }

    [Fact]
    public void A_known_variable_with_a_wrong_value_and_an_unknown_flag_are_still_errors()
    {
        Assert.Equal(
            2,
            Tool.Run(new() { ["CREDITSTREAM_MODEL__BETA"] = "high" }, CancellationToken.None, "settings").ExitCode
        );
        Assert.Equal(2, Tool.Run("settings", "--set", "service_host=x").ExitCode);
    }

    [Fact]
    public void An_issuers_own_thresholds_start_from_the_global_ones()
    {
        var file = _scratch.Write(
            "s.json",
            """{"alerts": {"issuers": {"BRK.B": {"min_bp": 25}}, "critical_bp": 50}}"""
        );
        var listed = Tool.Run("settings", "--config", file).Succeeded().Output;
        Assert.All(
            [@"alerts.min_bp +10 ", @"alerts.issuers.BRK.B.min_bp +25 ", @"alerts.issuers.BRK.B.critical_bp +50 "],
            line => Assert.Matches(line, listed)
        );
    }

    [Theory]
    [InlineData("""{"alerts": {"issuers": {"F": {"warm_up": 3}}}}""", "An issuer can have its own min_bp")]
    [InlineData("""{"model": {"sigam": 1}}""", "'model.sigam' is not a setting. Did you mean model.sigma?")]
    [InlineData("""{"model": {"recovery": 40}}""", "model.recovery is '40'; expected a number from 0 to 0.999")]
    [InlineData("""{"model": {"counterparty": "none"}}""", "expected one of proxy, floor, off")]
    [InlineData("""{"version": 2}""", "the only format that this release reads")]
    [InlineData("""{"kafka": {"enable.auto.commit": true}}""", "the delivery guarantees depend on it")]
    [InlineData("""{"kafka": {"sasl.password": hunter-22}}""", "its JSON is malformed at line 1")]
    public void A_wrong_setting_is_wrong_usage_and_says_where(string json, string message)
    {
        var run = Tool.Run("settings", "--config", _scratch.Write("s.json", json));
        Assert.Equal(2, run.ExitCode);
        Assert.Contains("s.json", run.Error);
        Assert.Contains(message, run.Error);
        Assert.DoesNotContain("hunter", run.Error);
    }

    [Theory]
    [InlineData("settings", "--set", "kafka.sasl.password=hunter-22")]
    [InlineData("settings", "--set", "kafka.ssl.key.pem=hunter-22")]
    [InlineData("settings", "--set", "schema_registry.url=http://me:hunter-22@127.0.0.1:1")]
    [InlineData("settings", "--set", "schema_registry.basic.auth.user.info=me:hunter-22")]
    [InlineData("settings", "sasl.password=hunter-22")]
    public void Secrets_are_hidden_in_listings_and_errors(params string[] args)
    {
        var run = Tool.Run(args);
        Assert.Contains("[hidden]", run.Output + run.Error);
        Assert.DoesNotContain("hunter-22", run.Output + run.Error);
    }

    [Theory]
    [InlineData("Required command", new string[0])]
    [InlineData("--out", "replay", "x")]
    [InlineData("--issuers is 0; expected a number from 1 to 100,000", "simulate", "--out", "x", "--issuers", "0")]
    [InlineData("No broker is set", "run")]
    [InlineData("TOPIC is 'spreads'", "tail", "spreads", "--bootstrap", "127.0.0.1:1")]
    [InlineData("no.such.key", "tail", "bonds", "--bootstrap", "127.0.0.1:1", "-X", "no.such.key=1")]
    public void Wrong_usage_exits_with_2(string message, params string[] args)
    {
        var run = Tool.Run(args);
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(message, run.Error);
    }
}

using Confluent.Kafka;
using CreditStream.Kafka;
using CreditStream.Kafka.Topics;
using CreditStream.Tests.Kafka.Fakes;

namespace CreditStream.Tests.Kafka;

public class TopicSettingsTests
{
    private static readonly TopicSet Topics = TopicSet.Standard("t.", 3);

    private readonly FakeAdmin _admin = FakeAdmin.New();
    private readonly Rig _log = Rig.With();

    private TopicConfigurator Configurator => new(_admin.Client, _log);

    [Theory]
    [InlineData(1, null)]
    [InlineData(2, null)]
    [InlineData(3, "2")]
    [InlineData(5, "2")]
    public void Created_topics_pass_the_check_and_keep_two_copies_in_sync_from_three_replicas(
        short replicas,
        string? inSync
    )
    {
        Configurator.Create(Topics, Topic.All, replicas, default);
        Configurator.Check(WithReplicas(replicas));
        Assert.Empty(_log.Log);
        Assert.All(_admin.Topics.Values, settings =>
            Assert.Equal(inSync, settings.GetValueOrDefault("min.insync.replicas"))
        );
        Assert.Equal($"{90 * 86_400_000L}", _admin.Topics["t.bonds"]["delete.retention.ms"]);
    }

    [Fact]
    public void Three_replicas_that_the_broker_chose_are_reported_until_two_must_be_in_sync()
    {
        Configurator.Create(Topics, Topic.All, -1, default);
        Configurator.RequireTwoInSync(Topic.All.Except([Topic.Curves]).Select(Topics.NameOf));
        Configurator.Check(WithReplicas(3));
        Assert.StartsWith("t.curves has min.insync.replicas=1; expected 2", Assert.Single(_log.Log).Text);
    }

    [Theory]
    [InlineData("bonds", "delete", "compact")]
    [InlineData("bonds", "compact,delete", "compact")]
    [InlineData("model-parameters", "delete", "compact")]
    [InlineData("engine-state", "delete", "compact")]
    [InlineData("engine-state", "compact,delete", "compact")]
    [InlineData("curves", "compact", "delete")]
    [InlineData("bond-quotes", "delete, compact", "delete")]
    [InlineData("cds-quotes", "compact", "delete")]
    public void A_policy_that_would_lose_inputs_or_state_is_refused_with_the_command_that_mends_it(
        string topic,
        string policy,
        string right
    )
    {
        Configurator.Create(Topics, Topic.All, 1, default);
        _admin.Topics["t." + topic]["cleanup.policy"] = policy;
        var message = Assert.Throws<RefusalException>(() => Configurator.Check(Topics)).Message;
        Assert.StartsWith($"t.{topic} has cleanup.policy={policy}; expected {right}", message);
        Assert.EndsWith(
            $"--alter --entity-type topics --entity-name t.{topic} --add-config cleanup.policy={right}",
            message
        );
    }

    [Theory]
    [InlineData("bonds", "delete.retention.ms=86400000", "delete.retention.ms=7776000000")]
    [InlineData("bonds", "cleanup.policy=delete;retention.ms=-1", "cleanup.policy=compact")]
    [InlineData("curves", "retention.ms=604800000", "retention.ms=3024000000")]
    [InlineData("cds-quotes", "retention.bytes=1000000", "retention.bytes=-1")]
    [InlineData("issuer-status", "cleanup.policy=delete", "cleanup.policy=compact")]
    [InlineData("liquidity-alerts", "cleanup.policy=compact", "cleanup.policy=delete")]
    [InlineData("rejected", "retention.ms=-1", null)]
    public void A_lesser_difference_is_a_warning_and_keeping_more_is_none(string topic, string settings, string? mend)
    {
        Configurator.Create(Topics, Topic.All, 1, default);
        foreach (var setting in settings.Split(';').Select(setting => setting.Split('=')))
        {
            _admin.Topics["t." + topic][setting[0]] = setting[1];
        }

        Configurator.Check(Topics);
        Assert.Equal(mend is null ? [] : [mend], _log.Log.Select(line => line.Text.Split(' ')[^1]));
    }

    [Fact]
    public void A_topic_that_may_not_be_described_is_named_and_the_others_are_still_checked()
    {
        Configurator.Create(Topics, Topic.All, 1, default);
        _admin.Hidden.Add("t.curves");
        _admin.Topics["t.bonds"].Clear();
        Assert.Throws<RefusalException>(() => Configurator.Check(Topics));
        Assert.Single(_log.Logged("Could not check the cleanup policy and retention of t.curves"));
    }

    [Theory]
    [InlineData(ErrorCode.InvalidConfig, true)]
    [InlineData(ErrorCode.PolicyViolation, false)]
    public void Settings_that_a_managed_service_refuses_are_left_out_and_the_rest_are_kept(
        ErrorCode code,
        bool namesThem
    )
    {
        string[] refused = ["min.compaction.lag.ms", "segment.bytes"];
        _admin.Refuse = topic =>
            refused.FirstOrDefault(topic.Configs.ContainsKey) is { } setting
                ? new Error(code, namesThem ? $"{setting} cannot be set" : "Not allowed")
                : null;
        Configurator.Create(Topics, Topic.All, 3, default);
        Assert.Equal(Topic.All.Length, _admin.Topics.Count);
        Assert.Equal(
            ["cleanup.policy", "delete.retention.ms", "min.insync.replicas"],
            _admin.Topics["t.bonds"].Keys.Order()
        );
        Assert.All(refused, setting => Assert.Contains(setting, Assert.Single(_log.Log).Text));
    }

    [Theory]
    [InlineData(ErrorCode.PolicyViolation)]
    [InlineData(ErrorCode.InvalidReplicationFactor)]
    public void A_refusal_that_no_optional_setting_explains_is_reported(ErrorCode code)
    {
        _admin.Refuse = topic => topic.Configs["cleanup.policy"] == "compact" ? new Error(code, "No.") : null;
        Assert.Equal(
            "The broker did not create t.bonds: No.",
            Assert.Throws<RefusalException>(() => Configurator.Create(Topics, [Topic.Bonds], 3, default)).Message
        );
    }

    private static TopicSet WithReplicas(int replicas) =>
        new("t.", Topic.All.ToDictionary(topic => topic, _ => 3))
        {
            Replicas = Topic.All.ToDictionary(topic => topic, _ => replicas),
        };
}

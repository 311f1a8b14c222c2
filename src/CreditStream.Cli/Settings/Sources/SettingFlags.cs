using CreditStream.Cli.Settings.Sections;

namespace CreditStream.Cli.Settings.Sources;

/// <summary>The command-line options that give settings.</summary>
internal static class SettingFlags
{
    public static readonly Option<string> Config = new("--config")
    {
        HelpName = "FILE",
        Description = "A JSON settings file. 'creditstream settings' lists the keys.",
    };

    public static readonly Option<string[]> Set = new("--set")
    {
        HelpName = "KEY=VALUE",
        Description = "One setting, such as model.counterparty=floor. May be repeated.",
    };

    public static readonly Option<bool> Calibrate = new("--calibrate")
    {
        Description = "Fit each issuer's model parameters at each day's close.",
    };

    public static readonly Option<bool> AllModels = new("--models")
    {
        Description = "Switch on every second-opinion model. The models.* settings choose some.",
    };

    public static readonly SettingFlag Urls = new("--urls", key: "urls")
    {
        HelpName = "URL",
        Description = "Where HTTP listens. [default: http://127.0.0.1:5080]",
    };

    public static readonly SettingFlag InstanceId = new("--instance-id", key: "instance_id")
    {
        HelpName = "ID",
        Description = "Unique to this worker and the same across its restarts. [default: the machine's name]",
    };

    public static readonly SettingFlag TopicPrefix = new("--topic-prefix", key: "topic_prefix")
    {
        HelpName = "PREFIX",
        Description = "What topic names start with. [default: creditstream.]",
    };

    public static readonly SettingFlag IssuersFile = new("--issuers", key: "issuers")
    {
        HelpName = "FILE",
        Description = "Issuers' aliases, display names and groups, as in a market folder's issuers.csv.",
    };

    public static readonly SettingFlag History = new("--history", key: "history.file")
    {
        HelpName = "FILE",
        Description = "An SQLite file to keep history in. For PostgreSQL, set history.postgres.",
    };

    public static readonly SettingFlag Webhook = new("--webhook", key: "webhook.url")
    {
        HelpName = "URL",
        Description = "Where alerts are posted.",
    };

    public static readonly SettingFlag AcceptRecreated = new("--accept-recreated", key: "worker.accept_recreated")
    {
        HelpName = "TOPICS",
        Description =
            "Input topics, joined by commas, to read from their start if they were recreated. "
            + "Issuers keep their state.",
    };

    public static readonly SettingFlag Registry = new("--schema-registry", key: "schema_registry.url")
    {
        HelpName = "URL",
        Description = "A Confluent Schema Registry.",
    };

    private static readonly SettingFlag Bootstrap = new("--bootstrap", key: "bootstrap")
    {
        HelpName = "HOST:PORT",
        Description = "The Kafka brokers, joined by commas.",
    };

    private static readonly Option<string[]> KafkaSetting = new("--kafka", "-X")
    {
        HelpName = "KEY=VALUE",
        Description = "One librdkafka setting, such as security.protocol=SSL. May be repeated.",
    };

    /// <summary>A <see cref="SettingFlag"/> has an effect only if it is in this list.</summary>
    private static readonly SettingFlag[] SingleKeyFlags =
    [
        Bootstrap,
        TopicPrefix,
        Registry,
        InstanceId,
        Urls,
        Webhook,
        IssuersFile,
        History,
        AcceptRecreated,
        .. FileFlags.Singles,
    ];

    /// <summary>Adds the flags of a command that talks to a broker.</summary>
    public static void AddKafkaFlags(this Command command)
    {
        command.Add(Bootstrap);
        command.Add(TopicPrefix);
        command.Add(Registry);
        command.Add(KafkaSetting);
    }

    /// <summary>The settings on a command line. Of two with the same key, the later in this list wins.</summary>
    public static List<GivenSetting> Read(ParseResult parsed)
    {
        List<GivenSetting> given = [];

        // This comes before --set, which can then switch one model off again.
        if (parsed.GetValue(AllModels))
        {
            given.AddRange(ModelsSection.Switches.Select(model => SwitchOn(model.Key, AllModels)));
        }

        given.AddRange(ReadPairs(parsed, Set, keyPrefix: ""));
        given.AddRange(ReadPairs(parsed, KafkaSetting, keyPrefix: "kafka."));
        foreach (var flag in FileFlags.Pairs)
        {
            var pairs = ReadPairs(parsed, flag, flag.KeyPrefix);
            given.AddRange(flag.TakesList ? pairs.GroupBy(pair => pair.Key).Select(JoinAsList) : pairs);
        }

        foreach (var flag in SingleKeyFlags)
        {
            if (parsed.GetValue(flag) is { } value)
            {
                given.Add(new GivenSetting(flag.Key, value, Place: flag.Name));
            }
        }

        if (parsed.GetValue(Calibrate))
        {
            given.Add(SwitchOn("calibration.enabled", Calibrate));
        }

        return given;
    }

    private static GivenSetting JoinAsList(IEnumerable<GivenSetting> ofOneKey) =>
        ofOneKey.First() with
        {
            Value = string.Join(FileAnswers.ListSeparator, ofOneKey.Select(given => given.Value)),
        };

    private static GivenSetting SwitchOn(string key, Option flag) => new(key, "true", Place: flag.Name);

    /// <summary>Reads an option that takes KEY=VALUE and may be repeated.</summary>
    private static IEnumerable<GivenSetting> ReadPairs(ParseResult parsed, Option<string[]> option, string keyPrefix)
    {
        var pairs = parsed.GetValue(option) ?? [];
        foreach (var pair in pairs)
        {
            var split = option is PairFlag { KeyMayHaveEquals: true }
                ? pair.LastIndexOf('=')
                : pair.IndexOf('=', StringComparison.Ordinal);
            if (split < 0)
            {
                throw new UsageException($"{option.Name} was given a value with no '='; expected KEY=VALUE.");
            }

            yield return new GivenSetting(keyPrefix + pair[..split].Trim(), pair[(split + 1)..], Place: option.Name);
        }
    }
}

namespace CreditStream.Cli;

/// <summary>Options that several commands have. Most are short ways to give a setting.</summary>
internal static class SharedOptions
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
    public static readonly Option<bool> Strict = new("--strict")
    {
        Description = "Exit with 1 if any row is rejected.",
    };
    public static readonly Option<bool> Calibrate = new("--calibrate")
    {
        Description = "Fit each issuer's model parameters at each day's close.",
    };
    public static readonly Option<bool> Models = new("--models")
    {
        Description = "Switch on every second-opinion model. The models.* settings choose some.",
    };
    public static readonly Option<string> Urls = new("--urls")
    {
        HelpName = "URL",
        Description = "Where HTTP listens. [default: http://127.0.0.1:5080]",
    };
    public static readonly Option<string> InstanceId = new("--instance-id")
    {
        HelpName = "ID",
        Description = "Unique to this worker and the same across its restarts. [default: the machine's name]",
    };
    public static readonly Option<string> TopicPrefix = new("--topic-prefix")
    {
        HelpName = "PREFIX",
        Description = "What topic names start with. [default: creditstream.]",
    };
    public static readonly Option<string> IssuersFile = new("--issuers")
    {
        HelpName = "FILE",
        Description = "Issuers' aliases and display names, as in a market folder's issuers.csv.",
    };
    public static readonly Option<string> Webhook = new("--webhook")
    {
        HelpName = "URL",
        Description = "Where alerts are posted.",
    };

    public static readonly Option<string> AcceptRecreated = new("--accept-recreated")
    {
        HelpName = "TOPICS",
        Description =
            "Input topics, joined by commas, to read from their start if they were recreated. Issuers keep their state.",
    };
    public static readonly Option<string> Registry = new("--schema-registry")
    {
        HelpName = "URL",
        Description = "A Confluent Schema Registry.",
    };

    private static readonly Option<string> Bootstrap = new("--bootstrap")
    {
        HelpName = "HOST:PORT",
        Description = "The Kafka brokers, joined by commas.",
    };
    private static readonly Option<string[]> Kafka = new("--kafka", "-X")
    {
        HelpName = "KEY=VALUE",
        Description = "One librdkafka setting, such as security.protocol=SSL. May be repeated.",
    };

    private static readonly Option<string[]> Units = new("--unit")
    {
        HelpName = "NAME=UNIT",
        Description = "The unit of some numbers, such as recovery=percent or spread_bp=fraction. May be repeated.",
    };

    private static readonly (Option<string> Option, string Key)[] FileShorthands =
    [
        (
            new("--date-order")
            {
                HelpName = "dmy|mdy",
                Description = "For dates like 01/02/2024, where their column does not show it.",
            },
            "files.date_order"
        ),
        (
            new("--decimal")
            {
                HelpName = "point|comma",
                Description = "For numbers like 1,234, where their file does not show it.",
            },
            "files.decimal"
        ),
        (
            new("--encoding")
            {
                HelpName = "NAME",
                Description = "For files with no byte-order mark, such as windows-1251.",
            },
            "files.encoding"
        ),
        (
            new("--time-zone")
            {
                HelpName = "ZONE",
                Description = "For times with no offset, such as Europe/London. [default: UTC]",
            },
            "files.time_zone"
        ),
        (new("--currency") { HelpName = "CCY", Description = "For files with no currency column." }, "files.currency"),
    ];

    private static readonly (Option<string> Option, string Key)[] Shorthands =
    [
        (Bootstrap, "bootstrap"),
        (TopicPrefix, "topic_prefix"),
        (Registry, "schema_registry.url"),
        (InstanceId, "instance_id"),
        (Urls, "urls"),
        (Webhook, "webhook.url"),
        (IssuersFile, "issuers"),
        (AcceptRecreated, "worker.accept_recreated"),
        .. FileShorthands,
    ];

    public static Command WithKafka(this Command command)
    {
        Array.ForEach<Option>([Bootstrap, TopicPrefix, Registry, Kafka], command.Add);
        return command;
    }

    public static Command WithFiles(this Command command)
    {
        Array.ForEach<Option>([.. FileShorthands.Select(flag => flag.Option), Units], command.Add);
        return command;
    }

    public static Option<T> Within<T>(this Option<T> option, double min, double max)
    {
        option.Validators.Add(result =>
        {
            if (
                result.Tokens is [var token]
                && double.TryParse(token.Value, System.Globalization.CultureInfo.InvariantCulture, out var value)
                && !(value >= min && value <= max)
            )
            {
                result.AddError(
                    $"{option.Name} is {token.Value}; expected a number from {min:#,0.###} to {max:#,0.###}."
                );
            }
        });
        return option;
    }

    public static IEnumerable<(string Key, string Value, string Place)> SettingsIn(ParseResult parsed) =>
        SettingTable
            .ModelSwitches.Where(_ => parsed.GetValue(Models))
            .Select(setting => (setting.Key, "true", Models.Name))
            .Concat(Pairs(parsed, Set, ""))
            .Concat(Pairs(parsed, Kafka, "kafka."))
            .Concat(Pairs(parsed, Units, "files.units."))
            .Concat(
                Shorthands
                    .Where(flag => parsed.GetValue(flag.Option) is not null)
                    .Select(flag => (flag.Key, parsed.GetValue(flag.Option)!, flag.Option.Name))
            )
            .Concat(parsed.GetValue(Calibrate) ? [("calibration.enabled", "true", Calibrate.Name)] : []);

    private static IEnumerable<(string, string, string)> Pairs(
        ParseResult parsed,
        Option<string[]> option,
        string section
    ) =>
        (parsed.GetValue(option) ?? []).Select(pair =>
            pair.Split('=', 2) is [var key, var value]
                ? (section + key.Trim(), value, option.Name)
                : throw new UsageException($"{option.Name} was given a value with no '='; expected KEY=VALUE.")
        );
}

namespace CreditStream.Cli.Settings.Sources;

/// <summary>The options that say how to read market files.</summary>
internal static class FileFlags
{
    public static readonly PairFlag[] Pairs =
    [
        new("--unit", keyPrefix: "files.units.")
        {
            HelpName = "NAME=UNIT",
            Description = "The unit of some numbers, such as recovery=percent or spread_bp=fraction.",
        },
        new("--file", keyPrefix: "files.paths.")
        {
            HelpName = "KIND=NAME",
            Description = "The file of a kind, such as cds-quotes=markit*.csv, if it has another name.",
            TakesList = true,
        },
        new("--sheet", keyPrefix: "files.sheets.")
        {
            HelpName = "KIND=NAME",
            Description = "A workbook's sheet to read, such as bonds=Terms. [default: all that fit]",
            TakesList = true,
        },
        new("--column", keyPrefix: "files.columns.")
        {
            HelpName = "KIND.FIELD=HEADER",
            Description = "The column that holds a field, such as cds-quotes.spread_bp=PX5.",
        },
        new("--value", keyPrefix: "files.values.")
        {
            HelpName = "KIND.FIELD=VALUE",
            Description = "A value that a file lacks, such as cds-quotes.issuer=ACME or curves.curve=swap.",
        },
        new("--ignore", keyPrefix: "files.ignore.")
        {
            HelpName = "KIND=HEADER",
            Description = "A column not to use, such as cds-quotes=VIX.",
            TakesList = true,
        },
        new("--only", keyPrefix: "files.only.")
        {
            HelpName = "KIND.HEADER=VALUE",
            Description = "Read only the rows with this value, such as bond-quotes.Source=BVAL.",
        },
        new("--rename", keyPrefix: "files.rename.")
        {
            HelpName = "TEXT=MEANING",
            KeyMayHaveEquals = true,
            Description = "Read a header or a word as another, such as \"Sr Bail-in=senior\".",
        },
    ];

    public static readonly SettingFlag[] Singles =
    [
        new("--date-order", key: "files.date_order")
        {
            HelpName = "dmy|mdy",
            Description = "For dates like 01/02/2024, where their column does not show it.",
        },
        new("--decimal", key: "files.decimal")
        {
            HelpName = "point|comma",
            Description = "For numbers like 1,234, where their file does not show it.",
        },
        new("--encoding", key: "files.encoding")
        {
            HelpName = "NAME",
            Description = "For files with no byte-order mark, such as windows-1251.",
        },
        new("--time-zone", key: "files.time_zone")
        {
            HelpName = "ZONE",
            Description = "For times with no offset, such as Europe/London. [default: UTC]",
        },
        new("--currency", key: "files.currency")
        {
            HelpName = "CCY",
            Description = "For files with no currency column.",
        },
        new("--flat-rate", key: "files.flat_rate_pct")
        {
            HelpName = "PCT",
            Description = "For spreads with no curves file: the rate to discount at.",
        },
    ];

    /// <summary>Adds the flags of a command that reads market files.</summary>
    public static void AddFileFlags(this Command command)
    {
        foreach (var flag in Singles.Concat<Option>(Pairs))
        {
            command.Add(flag);
        }
    }
}

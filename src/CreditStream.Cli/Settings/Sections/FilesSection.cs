using System.Globalization;
using CreditStream.Files.Cells;
using CreditStream.Files.Tables;
using CreditStream.Formats.Mappings;

namespace CreditStream.Cli.Settings.Sections;

/// <summary>The <c>issuers</c> and <c>files.*</c> settings, which say how to read the input files.</summary>
internal static class FilesSection
{
    private const string CloseTimeFormat = "HH:mm";

    public static readonly Setting[] All =
    [
        Setting.Text(
            "issuers",
            "A file of issuers' aliases, display names and groups. The default is a market folder's own issuers.csv.",
            expected: "a file's path",
            isValid: File.Exists,
            get: settings => settings.IssuersFile,
            set: (settings, value) => settings.IssuersFile = value
        ),
        Setting.Text(
            "files.date_order",
            "The order of dates such as 01/02/2024, if their column does not show it: dmy or mdy.",
            expected: "dmy or mdy",
            isValid: text => text is "dmy" or "mdy",
            get: settings => settings.Files.DateOrder == default ? null : settings.Files.DateOrder.Word(),
            set: (settings, value) =>
                settings.Files = settings.Files with { DateOrder = Vocabulary<DateOrder>.Read(value) }
        ),
        Setting.Text(
            "files.decimal",
            "The decimal mark of numbers such as 1,234, if their column does not show it: point or comma.",
            expected: "point or comma",
            isValid: text => text is "point" or "comma",
            get: settings => settings.Files.Decimal == default ? null : settings.Files.Decimal.Word(),
            set: (settings, value) =>
                settings.Files = settings.Files with { Decimal = Vocabulary<DecimalMark>.Read(value) }
        ),
        Setting.Text(
            "files.encoding",
            "The encoding of files that have no byte-order mark.",
            expected: "an encoding such as windows-1251 or shift_jis",
            isValid: text => TableFile.EncodingNamed(text) is not null,
            get: settings => settings.Files.Encoding?.WebName,
            set: (settings, value) => settings.Files = settings.Files with { Encoding = TableFile.EncodingNamed(value) }
        ),
        Setting.Text(
            "files.time_zone",
            "The zone of times that have no offset. The default is UTC.",
            expected: "a time zone such as America/New_York",
            isValid: text => TimeZoneInfo.TryFindSystemTimeZoneById(text, out _),
            get: settings => settings.Files.TimeZone?.Id,
            set: (settings, value) =>
                settings.Files = settings.Files with { TimeZone = TimeZoneInfo.FindSystemTimeZoneById(value) }
        ),
        Setting.Text(
            "files.close_time",
            "The UTC time that a date with no time stands for.",
            expected: "a time such as 21:00",
            isValid: text => TimeOnly.TryParseExact(text, CloseTimeFormat, out _),
            get: settings => settings.Files.CloseTime.ToString(CloseTimeFormat, CultureInfo.InvariantCulture),
            set: (settings, value) =>
                settings.Files = settings.Files with { CloseTime = TimeOnly.ParseExact(value, CloseTimeFormat) }
        ),
        Setting.Text(
            "files.currency",
            "The currency of rows that give none.",
            expected: "a three-letter code such as USD",
            isValid: text => Validation.Currency(text) is null,
            get: settings => settings.Files.Currency,
            set: (settings, value) => settings.Files = settings.Files with { Currency = value }
        ),
        Setting.Number(
            "files.flat_rate_pct",
            "A flat benchmark rate, for a folder that has no curves.",
            min: -20,
            max: 200,
            get: settings => settings.Files.FlatRatePct,
            set: (settings, value) => settings.Files = settings.Files with { FlatRatePct = value }
        ),
        .. Measure.All.Select(UnitSetting),
    ];

    private static Setting UnitSetting(Measure measure)
    {
        var unitWords = measure.Choices.Select(unit => unit.Word()).ToList();
        return Setting.Text(
            $"files.units.{measure.Name}",
            $"The unit of {measure.Subject}, if it is not {measure.NumberUnit.Word()}.",
            expected: $"one of {string.Join(", ", unitWords)}",
            isValid: unitWords.Contains,
            get: settings => settings.Files.Units.TryGetValue(measure.Name, out var unit) ? unit.Word() : null,
            set: (settings, value) => SetUnit(settings, measure, Vocabulary<NumberUnit>.Read(value))
        );
    }

    private static void SetUnit(AppSettings settings, Measure measure, NumberUnit unit)
    {
        var units = new Dictionary<string, NumberUnit>(settings.Files.Units) { [measure.Name] = unit };
        settings.Files = settings.Files with { Units = units };
    }
}

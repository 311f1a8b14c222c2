using CreditStream.History.Databases;

namespace CreditStream.Cli.Settings.Sections;

/// <summary>The <c>history.*</c> settings, of the database that keeps past results.</summary>
internal static class HistorySection
{
    public static readonly Setting[] All =
    [
        Setting.Text(
            "history.file",
            "An SQLite file to keep history in. If it is set, history.postgres is not used.",
            expected: "a file's path; a PostgreSQL connection goes in CREDITSTREAM_HISTORY__POSTGRES",
            isValid: text => text.Trim().Length > 0 && !text.Contains("://") && !PostgresDatabase.IsValid(text),
            get: settings => settings.HistoryFile,
            set: (settings, value) => settings.HistoryFile = value
        ),
        Setting.Text(
            "history.postgres",
            "A PostgreSQL database to keep history in.",
            expected: "postgresql://USER:PASSWORD@HOST/DATABASE with the password escaped, or Host=…;Username=…",
            isValid: PostgresDatabase.IsValid,
            get: settings => settings.HistoryPostgres,
            set: (settings, value) => settings.HistoryPostgres = value
        ),
        Setting.Number(
            "history.minute_days",
            "How many days of minute bars are kept, counted back from the newest.",
            min: 0,
            max: 3650,
            get: settings => settings.KeepMinutesFor.TotalDays,
            set: (settings, value) => settings.KeepMinutesFor = TimeSpan.FromDays(value)
        ),
    ];
}

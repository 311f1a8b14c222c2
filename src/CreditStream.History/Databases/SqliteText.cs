using System.Globalization;

namespace CreditStream.History.Databases;

/// <summary>Dates and times as SQLite holds them: ISO 8601 of a fixed width, so that they sort as text.</summary>
internal static class SqliteText
{
    private const string TimeFormat = "yyyy-MM-dd'T'HH:mm:ss.ffffff'Z'";

    public static string Of(DateOnly date) => date.ToString("O", CultureInfo.InvariantCulture);

    public static string Of(DateTime time) => time.ToString(TimeFormat, CultureInfo.InvariantCulture);

    public static DateOnly ParseDate(string text) => DateOnly.ParseExact(text, "O", CultureInfo.InvariantCulture);

    public static DateTime ParseTime(string text) =>
        DateTime.Parse(text, CultureInfo.InvariantCulture, DateTimeStyles.RoundtripKind);
}

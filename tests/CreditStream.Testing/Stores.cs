using System.Globalization;
using CreditStream.History.Databases;

namespace CreditStream.Testing;

/// <summary>Reads history stores as a user's own SQL would.</summary>
internal static class Stores
{
    public static long Count(this Database database, string rows) =>
        database.Use(session => session.Query($"SELECT count(*) FROM {rows}", row => row.Whole()).Single());

    /// <summary>Each row of some columns as one line of text, sorted.</summary>
    public static List<string> Lines(this Database database, string table, string columns)
    {
        var line = string.Join(
            " || ' ' || ",
            columns.Split(", ").Select(name => $"coalesce(CAST({name} AS TEXT), '-')")
        );
        return database.Use(session =>
            session.Query($"SELECT {line} FROM {table}", row => row.Text()).Order().ToList()
        );
    }

    public static List<double?> Numbers(this Database database, FormattableString sql) =>
        database.Use(session =>
            session.Query(sql.ToString(CultureInfo.InvariantCulture), row => row.NumberOrNull()).ToList()
        );

    /// <summary>A result whose non-default spread is given, and whose liquidity spread is twice that.</summary>
    public static IssuerSpread Result(string issuer, DateTime time, double nonDefaultBp) =>
        new()
        {
            Time = time,
            Issuer = issuer,
            Currency = "EUR",
            CdsBp = 50,
            BenchmarkSpreadBp = 50 + nonDefaultBp,
            DefaultIntensityBp = 100,
            TotalIntensityBp = 100 + (2 * nonDefaultBp),
        };
}

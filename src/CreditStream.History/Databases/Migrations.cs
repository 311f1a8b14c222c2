using System.Globalization;

namespace CreditStream.History.Databases;

/// <summary>Brings a database's tables to this release's version, by the numbered scripts in Migrations.</summary>
internal static class Migrations
{
    public static readonly int LatestVersion = typeof(Migrations).Assembly.GetManifestResourceNames().Length;

    /// <summary>The caller holds the transaction, so a migration happens once, and whole or not at all.</summary>
    public static void Apply(Session session, string description)
    {
        if (!session.HasTable("history_versions"))
        {
            session.Execute("CREATE TABLE history_versions (version BIGINT NOT NULL PRIMARY KEY)");
        }

        var found = session
            .Query("SELECT coalesce(max(version), 0) FROM history_versions", row => row.Whole())
            .Single();
        if (found > LatestVersion)
        {
            throw new HistoryException(
                $"The history store, {description}, is of version {found}; expected at most {LatestVersion}. "
                    + "Use the newer release that wrote it."
            );
        }

        for (var version = found + 1; version <= LatestVersion; version++)
        {
            session.Execute(session.WithOwnTypes(ScriptOf(version)));
            session.Execute("INSERT INTO history_versions (version) VALUES (@version)", ("version", version));
        }
    }

    private static string ScriptOf(long version)
    {
        var name = version.ToString(CultureInfo.InvariantCulture) + ".sql";
        using var script = new StreamReader(typeof(Migrations).Assembly.GetManifestResourceStream(name)!);
        return script.ReadToEnd();
    }
}

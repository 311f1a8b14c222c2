using CreditStream.Formats.Mappings;
using CreditStream.History.Databases;
using CreditStream.History.Tables;

namespace CreditStream.History.Context;

/// <summary>The table <c>issuers</c>, which says what groups each issuer is in.</summary>
internal static class IssuerProfiles
{
    private static readonly Table<KeyValuePair<string, IssuerProfile>> Table = new(
        "issuers",
        key: "issuer",
        new Columns<KeyValuePair<string, IssuerProfile>>()
            .Text("issuer", issuer => issuer.Key)
            .Text("name", issuer => issuer.Value.Name)
            .Text("sector", issuer => issuer.Value.Sector)
            .Text("rating", issuer => issuer.Value.Rating)
            .Text("country", issuer => issuer.Value.Country)
    );

    public static Dictionary<string, IssuerProfile> ReadAll(Session session) =>
        session.Query($"SELECT {Table.ColumnList} FROM {Table.Name}", Read).ToDictionary();

    /// <summary>Issuers that are not given keep what they have. A change makes all of the indices due again.</summary>
    public static void Store(Session session, IReadOnlyDictionary<string, IssuerProfile> profiles)
    {
        var stored = ReadAll(session);
        var changed = profiles.Where(issuer => issuer.Value != stored.GetValueOrDefault(issuer.Key)).ToList();
        session.Write(Table, changed);

        var first = session.Query("SELECT min(date) FROM issuer_closes", row => row.DateOrNull()).Single();
        if (changed.Count > 0 && first is not null)
        {
            ContextRefresh.NoteDue(session, first.Value);
        }
    }

    private static KeyValuePair<string, IssuerProfile> Read(SqlRow row) =>
        new(row.Text(), new IssuerProfile(row.TextOrNull(), row.TextOrNull(), row.TextOrNull(), row.TextOrNull()));
}

using CreditStream.History.Databases;

namespace CreditStream.History.Context;

/// <summary>Works out the indices and the issuers' context again, from the earliest close that has changed.</summary>
internal static class ContextRefresh
{
    /// <summary>One wrong price would move an index for good, and take an issuer to the top of every list.</summary>
    private const string IsPlausible = "flags NOT LIKE '%implausible_spread%'";

    /// <summary>A year has no more closes than this.</summary>
    private const int MaxClosesInYear = 367;

    /// <summary>Call this in the transaction that changes the closes, so that a crash cannot lose the debt.</summary>
    public static void NoteDue(Session session, DateOnly from) =>
        session.Execute(
            "UPDATE context_due SET from_date = @from WHERE from_date IS NULL OR from_date > @from",
            ("from", from)
        );

    public static void Run(Session session)
    {
        if (session.Query("SELECT from_date FROM context_due", row => row.DateOrNull()).Single() is not { } from)
        {
            return;
        }

        var profiles = IssuerProfiles.ReadAll(session);
        string[] GroupsOf(IssuerKey issuer) => Groups.Of(profiles.GetValueOrDefault(issuer.Id), issuer.Currency);

        var changed = RefreshIndices(session, from, GroupsOf);
        RefreshIssuers(session, from, changed, GroupsOf);
        session.Execute("UPDATE context_due SET from_date = NULL");
    }

    /// <returns>The issuers with a close on that date or later.</returns>
    private static List<IssuerKey> RefreshIndices(Session session, DateOnly from, Func<IssuerKey, string[]> groupsOf)
    {
        session.Execute("DELETE FROM group_indices WHERE date >= @from", ("from", from));
        var levels = session.Query(
            $"""
            {IndexPoint.Select}
            WHERE (group_id, date) IN (SELECT group_id, max(date) FROM group_indices GROUP BY group_id)
            """,
            IndexPoint.Read
        );
        var chain = new IndexChain(groupsOf, levels.ToDictionary(last => last.Group, last => last.IndexBp), from);

        var closes = session.Query(
            $"""
            SELECT issuer, currency, date, non_default_bp FROM issuer_closes
            WHERE date >= @from AND {IsPlausible} ORDER BY date, issuer, currency
            """,
            row => (Issuer: new IssuerKey(row.Text(), row.Text()), Close: ReadClose(row)),
            ("from", from.AddDays(-IndexChain.MaxGapDays))
        );
        foreach (var (issuer, close) in closes)
        {
            chain.Add(issuer, close);
        }

        session.Write(IndexPoint.Table, chain.Finish());
        return [.. chain.Changed];
    }

    private static void RefreshIssuers(
        Session session,
        DateOnly from,
        List<IssuerKey> changed,
        Func<IssuerKey, string[]> groupsOf
    )
    {
        var stored = IssuerContext.ReadAll(session).ToList();
        var contexts = stored.ToDictionary(context => context.Issuer);

        // An issuer's latest close may also have been deleted, or have become implausible.
        var inDoubt = stored.Where(context => context.Latest.Date >= from).Select(context => context.Issuer);
        foreach (var issuer in changed.Union(inDoubt))
        {
            if (ReadLastYear(session, issuer) is [.., var latest] year)
            {
                contexts[issuer] = new IssuerContext(issuer, latest, Moves.Of(year));
                continue;
            }

            contexts.Remove(issuer);
            session.Execute(
                "DELETE FROM issuer_context WHERE issuer = @issuer AND currency = @currency",
                ("issuer", issuer.Id),
                ("currency", issuer.Currency)
            );
        }

        session.Write(IssuerContext.Table, [.. Peers.Compare(contexts.Values, groupsOf).Except(stored)]);
    }

    private static List<Close> ReadLastYear(Session session, IssuerKey issuer)
    {
        var newestFirst = session.Query(
            $"""
            SELECT date, non_default_bp FROM issuer_closes
            WHERE issuer = @issuer AND currency = @currency AND {IsPlausible} ORDER BY date DESC LIMIT {MaxClosesInYear}
            """,
            ReadClose,
            ("issuer", issuer.Id),
            ("currency", issuer.Currency)
        );
        return [.. newestFirst.Reverse()];
    }

    private static Close ReadClose(SqlRow row) => new(row.Date(), row.Number());
}

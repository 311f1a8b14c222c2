using CreditStream.Formats.Mappings;
using CreditStream.History.Context;
using CreditStream.History.Databases;
using CreditStream.History.Reading;
using CreditStream.History.Tables;

namespace CreditStream.History.Writing;

/// <summary>The transactions that change a history store.</summary>
/// <param name="database">The store.</param>
/// <param name="keepMinutesFor">How long before the newest minute bar the others are kept.</param>
internal sealed class HistoryWriter(Database database, TimeSpan keepMinutesFor)
{
    public Database Database { get; } = database;

    /// <summary>Creates or migrates the tables, and stores what is known about the issuers.</summary>
    public void Prepare(IReadOnlyDictionary<string, IssuerProfile> profiles) =>
        Database.Change(session => IssuerProfiles.Store(session, profiles));

    public HashSet<TopicOffset> ReadOffsets() => Database.Use(TopicOffset.ReadAll);

    /// <summary>Stores results from the topics, together with the offsets that they reach.</summary>
    /// <param name="batch">The results.</param>
    /// <param name="expected">The stored offsets from which the results were read.</param>
    /// <param name="reached">The offsets that have moved.</param>
    /// <returns>The offsets now stored, or null if another process had moved them, when nothing is written.</returns>
    public HashSet<TopicOffset>? TryAppend(
        ResultBatch batch,
        HashSet<TopicOffset> expected,
        IReadOnlyCollection<TopicOffset> reached
    ) =>
        Database.Change(session =>
        {
            // Workers with another topic prefix may share the store, and their offsets are their own affair.
            bool IsOurs(TopicOffset offset) => reached.Any(ours => ours.Topic == offset.Topic);
            if (!TopicOffset.ReadAll(session).Where(IsOurs).ToHashSet().SetEquals(expected.Where(IsOurs)))
            {
                return null;
            }

            Write(session, batch, Source.Live);
            session.Write(TopicOffset.Table, reached);
            return TopicOffset.ReadAll(session);
        });

    /// <summary>Brings the indices and each issuer's context up to date with the closes.</summary>
    public void RefreshContext() => Database.Change(ContextRefresh.Run);

    public void Write(Session session, ResultBatch batch, Source source)
    {
        session.Write(ResultTables.IssuerCloses(source), batch.Closes);
        session.Write(ResultTables.BondQuotes(source), batch.BondQuotes);
        session.Write(ResultTables.BondBases(source), batch.BondBases);
        session.Write(ResultTables.AlertRecords(source), batch.Alerts);
        if (batch.Closes.Count > 0)
        {
            WriteMinutes(session, batch.Minutes, source);
            ContextRefresh.NoteDue(session, DateOnly.FromDateTime(batch.Closes.Min(close => close.Value.Time)));
        }
    }

    private void WriteMinutes(Session session, IReadOnlyCollection<MinuteBar> bars, Source source)
    {
        // One bar with a mistyped year must not make all of the others expire.
        var now = DateTime.UtcNow;
        var newestStored = session
            .Query("SELECT max(minute) FROM issuer_minutes WHERE minute <= @now", row => row.TimeOrNull(), ("now", now))
            .Single();
        var minutes = bars.Select(bar => MinuteBar.MinuteOf(bar.FirstTime)).Where(minute => minute <= now);
        var oldestKept = minutes.Append(newestStored ?? TimeRange.All.From).Max() - keepMinutesFor;

        session.Write(ResultTables.IssuerMinutes(source), [.. bars.Where(bar => bar.FirstTime >= oldestKept)]);
        session.Execute("DELETE FROM issuer_minutes WHERE minute < @oldest", ("oldest", oldestKept));
    }
}

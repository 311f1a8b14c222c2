using CreditStream.Engine.Curves;
using CreditStream.Engine.Issuers;

namespace CreditStream.Engine.Snapshots;

/// <summary>Fills an empty book from a store, and deletes the records that no longer belong in it.</summary>
/// <remarks>Kinds of record that only a later release knows stay in the store untouched.</remarks>
internal static class SnapshotReader
{
    public static void Restore(IStateStore store, Book book)
    {
        RestoreCurves(store, book);
        ReadEach(store, RecordNames.Terms, (_, fields) => TermsRecord.Restore(fields, book));
        ReadEach(store, RecordNames.Quotes, (_, fields) => QuotesRecord.Restore(fields, book));
        ReadEach(store, RecordNames.Window, (_, fields) => WindowRecord.Restore(fields, book));
        RestoreRetainedCurves(store, book, CurveKind.Benchmark);
        RestoreRetainedCurves(store, book, CurveKind.Swap);
        book.StreamTime = store.StreamTime;
        book.Changes.Reset(store, book.Issuers);
    }

    private static void RestoreCurves(IStateStore store, Book book)
    {
        List<CurveQuote> curves = [];
        ReadEach(store, RecordNames.Curve, (_, fields) => curves.Add(CurveRecord.Read(fields)));
        foreach (var curve in curves.OrderBy(curve => curve.Time))
        {
            var market = book.OpenMarket(curve.Currency);
            if (market.Failed)
            {
                throw new FormatException($"The state's curves cannot be read: {market.Problem.Detail}.");
            }

            // The settings may have shortened the history since it was saved.
            var history = market.Value[curve.Kind];
            history.Add(curve);
            if (history.EvictOverflow() is { } evicted)
            {
                store.Delete(RecordNames.Curve, RecordNames.Of(evicted.Quote));
            }
        }
    }

    private static void RestoreRetainedCurves(IStateStore store, Book book, CurveKind kind)
    {
        List<string> outdated = [];
        ReadEach(store, RecordNames.Of(kind), RestoreOne);
        outdated.ForEach(name => store.Delete(RecordNames.Of(kind), name));

        void RestoreOne(string name, IFieldReader fields)
        {
            var curve = CurveRecord.Read(fields);
            var issuer = book.FindIssuer(RecordNames.IssuerIn(name));

            // A release that does not know this kind of record may have moved the issuer on and left it behind.
            if (issuer is null || issuer.Market[kind].AsOf(issuer.AsOf) is not null)
            {
                outdated.Add(name);
            }
            else
            {
                issuer.Retain(CurveVersion.Retained(curve));
            }
        }
    }

    private static void ReadEach(IStateStore store, string kind, Action<string, IFieldReader> restore)
    {
        foreach (var name in store.Names(kind))
        {
            try
            {
                store.Read(kind, name, fields => restore(name, fields));
            }
            catch (Exception e) when (e is FormatException or ArgumentException)
            {
                var record = Problem.Show($"{kind}/{name}");
                throw new FormatException($"The state record {record} cannot be read: {e.Message.TrimEnd('.')}.", e);
            }
        }
    }
}

using CreditStream.Engine.Issuers;

namespace CreditStream.Engine.Snapshots;

/// <summary>Saves a book to a store.</summary>
internal static class SnapshotWriter
{
    /// <returns>The issuers whose records were written or deleted.</returns>
    public static List<IssuerKey> Save(Book book, IStateStore store)
    {
        var isUpToLastSave = book.Changes.Extends(store);
        var issuers = isUpToLastSave ? WriteChanges(book.Changes, store) : WriteEverything(book, store);
        store.StreamTime = book.StreamTime;

        var keys = issuers.Select(issuer => issuer.Key).ToList();
        book.Changes.Reset(store, issuers);
        return keys;
    }

    private static IReadOnlyList<IssuerState> WriteChanges(ChangeLog changes, IStateStore store)
    {
        foreach (var (name, change) in changes.Curves)
        {
            WriteOrDeleteCurve(store, RecordNames.Curve, name, change.Curve);
        }

        foreach (var issuer in changes.Issuers)
        {
            WriteIssuer(store, issuer, issuer.Changes);
        }

        return changes.Issuers;
    }

    private static List<IssuerState> WriteEverything(Book book, IStateStore store)
    {
        foreach (var kind in RecordNames.Kinds)
        {
            foreach (var name in store.Names(kind))
            {
                store.Delete(kind, name);
            }
        }

        foreach (var curve in book.Markets.SelectMany(market => market.Benchmark.Quotes.Concat(market.Swap.Quotes)))
        {
            WriteOrDeleteCurve(store, RecordNames.Curve, RecordNames.Of(curve), curve);
        }

        var issuers = book.IssuersInOrder.ToList();
        foreach (var issuer in issuers)
        {
            var window = issuer.Window.Days.Count > 0 ? IssuerChanges.Window : IssuerChanges.None;
            WriteIssuer(store, issuer, IssuerChanges.Terms | IssuerChanges.RetainedCurves | window);
        }

        return issuers;
    }

    private static void WriteIssuer(IStateStore store, IssuerState issuer, IssuerChanges changes)
    {
        var name = RecordNames.Of(issuer.Key);
        if (changes.HasFlag(IssuerChanges.Removed))
        {
            store.Delete(RecordNames.Terms, name);
            store.Delete(RecordNames.Benchmark, name);
            store.Delete(RecordNames.Swap, name);
            store.Delete(RecordNames.Quotes, name);
            return;
        }

        if (changes.HasFlag(IssuerChanges.Terms))
        {
            store.Write(RecordNames.Terms, name, fields => TermsRecord.Write(fields, issuer));
        }

        if (changes.HasFlag(IssuerChanges.Window))
        {
            store.Write(RecordNames.Window, name, fields => WindowRecord.Write(fields, issuer));
        }

        if (changes.HasFlag(IssuerChanges.RetainedCurves))
        {
            WriteOrDeleteCurve(store, RecordNames.Benchmark, name, issuer.Retained(CurveKind.Benchmark)?.Quote);
            WriteOrDeleteCurve(store, RecordNames.Swap, name, issuer.Retained(CurveKind.Swap)?.Quote);
        }

        store.Write(RecordNames.Quotes, name, fields => QuotesRecord.Write(fields, issuer));
    }

    private static void WriteOrDeleteCurve(IStateStore store, string kind, string name, CurveQuote? curve)
    {
        if (curve is null)
        {
            store.Delete(kind, name);
        }
        else
        {
            store.Write(kind, name, fields => CurveRecord.Write(fields, curve));
        }
    }
}

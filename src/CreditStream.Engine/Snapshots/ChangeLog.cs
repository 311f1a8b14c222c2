using System.Runtime.CompilerServices;
using CreditStream.Engine.Issuers;

namespace CreditStream.Engine.Snapshots;

/// <summary>What in a book differs from the store that it was last saved to or restored from.</summary>
/// <remarks>It lists nothing until there is such a store, so a pipeline that is never saved pays nothing.</remarks>
internal sealed class ChangeLog
{
    /// <summary>Room for more is given back after a save, since only a catch-up needs it.</summary>
    private const int UsualCurveChanges = 16;

    /// <summary>The log that last wrote or read each store. Only that one knows what the store holds.</summary>
    private static readonly ConditionalWeakTable<IStateStore, object> LastUsers = [];

    private readonly object _identity = new();
    private readonly List<IssuerState> _issuers = [];
    private readonly Dictionary<string, CurveChange> _curves = [];

    private IStateStore? Store { get; set; }

    /// <summary>In the order of their first change, so a removed issuer comes before one that took its name.</summary>
    public IReadOnlyList<IssuerState> Issuers => _issuers;

    /// <summary>By the name of the curve's record.</summary>
    public IReadOnlyDictionary<string, CurveChange> Curves => _curves;

    /// <summary>Whether a store holds the book as it was before these changes.</summary>
    public bool Extends(IStateStore store) =>
        store == Store && LastUsers.TryGetValue(store, out var lastUser) && lastUser == _identity;

    public void Note(IssuerState issuer, IssuerChanges changes)
    {
        if (issuer.Changes == IssuerChanges.None && Store is not null)
        {
            _issuers.Add(issuer);
        }

        issuer.Changes |= changes;
    }

    public void NoteAdded(CurveQuote curve, bool replacesAnother)
    {
        if (Store is null)
        {
            return;
        }

        var name = RecordNames.Of(curve);
        var isInStore = _curves.TryGetValue(name, out var earlier) ? earlier.IsInStore : replacesAnother;
        _curves[name] = new CurveChange(curve, isInStore);
    }

    public void NoteEvicted(CurveQuote curve)
    {
        if (Store is null)
        {
            return;
        }

        // A curve that came and went between two saves leaves no trace, which keeps this log bounded.
        var name = RecordNames.Of(curve);
        if (_curves.TryGetValue(name, out var earlier) && !earlier.IsInStore)
        {
            _curves.Remove(name);
        }
        else
        {
            _curves[name] = new CurveChange(null, IsInStore: true);
        }
    }

    /// <summary>Notes that a store now holds the book as it is.</summary>
    /// <param name="store">The store.</param>
    /// <param name="saved">Every issuer that may be marked as changed.</param>
    public void Reset(IStateStore store, IEnumerable<IssuerState> saved)
    {
        foreach (var issuer in saved)
        {
            issuer.Changes = IssuerChanges.None;
        }

        Store = store;
        LastUsers.AddOrUpdate(store, _identity);
        _issuers.Clear();
        _curves.Clear();
        _curves.TrimExcess(UsualCurveChanges);
    }

    /// <param name="Curve">The curve to write, or null to delete the record.</param>
    /// <param name="IsInStore">Whether the store has a record of that name.</param>
    internal readonly record struct CurveChange(CurveQuote? Curve, bool IsInStore);
}

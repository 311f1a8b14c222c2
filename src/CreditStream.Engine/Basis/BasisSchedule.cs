using CreditStream.Engine.Basis;
using CreditStream.Engine.Issuers;
using CreditStream.Engine.Snapshots;

namespace CreditStream.Engine;

/// <summary>Works out hazard curves and bonds' basis for the issuers that have changed.</summary>
/// <remarks>Use it on the pipeline's thread. What is due is part of the saved state.</remarks>
public sealed class BasisSchedule
{
    private readonly Book _book;
    private readonly EngineSettings _settings;

    internal BasisSchedule(Book book, EngineSettings settings)
    {
        _book = book;
        _settings = settings;
    }

    /// <summary>False when <see cref="FindDue"/> is sure to find nothing until another event comes.</summary>
    public bool MayHaveDue => _book.MayHaveDueBasis;

    /// <summary>The issuers that have changed since they were last taken, in order of id and currency.</summary>
    public IReadOnlyList<IssuerKey> FindDue()
    {
        var due = _book.Issuers.Where(issuer => issuer.IsBasisDue).Select(issuer => issuer.Key);
        List<IssuerKey> found = [.. due.Order(IssuerKey.Order)];
        _book.MayHaveDueBasis = found.Count > 0;
        return found;
    }

    /// <summary>Works out one issuer as it stands, after which it is no longer due.</summary>
    /// <returns>Empty lists for an issuer that is not known, or has no quote or no curve.</returns>
    public IssuerBasis Take(IssuerKey issuer)
    {
        if (_book.FindIssuer(issuer) is not { } state)
        {
            return IssuerBasis.Empty;
        }

        state.IsBasisDue = false;
        _book.Changes.Note(state, IssuerChanges.Quotes);
        return BasisCalculation.For(state, _settings)?.Run() ?? IssuerBasis.Empty;
    }
}

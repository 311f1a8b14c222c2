using CreditStream.Engine.Issuers;
using CreditStream.Engine.Snapshots;

namespace CreditStream.Engine.Curves;

/// <summary>One issuer's hold on one kind of curve: a place among its history's users, or a curve of its own.</summary>
internal struct CurveLease
{
    private bool _usesHistory;

    /// <summary>The curve of the issuer's as-of time, once that has left its history. Otherwise null.</summary>
    public CurveVersion? Retained { get; private set; }

    public void Retain(CurveVersion curve)
    {
        Retained = curve;
        _usesHistory = false;
    }

    /// <summary>Goes back to the history, when the issuer has moved on.</summary>
    public void Renew(IssuerState issuer, CurveKind kind)
    {
        if (_usesHistory)
        {
            return;
        }

        // The event that moves an issuer on has already put it in the change log.
        if (Retained is not null)
        {
            Retained = null;
            issuer.Changes |= IssuerChanges.RetainedCurves;
        }

        issuer.Market[kind].Users.Add(issuer);
        _usesHistory = true;
    }
}

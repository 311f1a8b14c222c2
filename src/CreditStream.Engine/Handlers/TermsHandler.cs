using CreditStream.Engine.Bonds;
using CreditStream.Engine.Issuers;
using CreditStream.Engine.Results;
using CreditStream.Engine.Snapshots;

namespace CreditStream.Engine.Handlers;

/// <summary>Adds, corrects and withdraws bonds.</summary>
internal sealed class TermsHandler(Book book, Evaluator evaluator, BondQuoteHandler bondQuotes, EngineSettings settings)
{
    public Result<Outcome> Define(Bond bond)
    {
        var known = book.FindBond(bond.Id);
        if (known?.Bond == bond)
        {
            return Outcome.Duplicate;
        }

        var issuerKey = new IssuerKey(bond.Issuer, bond.Terms.Currency);
        if (known is not null && known.Issuer.Key == issuerKey)
        {
            Correct(known, bond);
            return Outcome.Corrected;
        }

        if (book.CheckRoomFor(bond) is { } problem)
        {
            return problem;
        }

        var issuer = book.OpenIssuer(issuerKey);
        if (issuer.Failed)
        {
            return issuer.Problem;
        }

        // A bond that changes issuer starts with no quote, because its new issuer may live in another partition.
        Withdraw(bond.Id);
        book.AddBond(issuer.Value, bond);
        return known is null ? Outcome.Applied : Outcome.Corrected;
    }

    public Outcome Withdraw(string bondId)
    {
        if (book.FindBond(bondId) is not { } bond)
        {
            return Outcome.Duplicate;
        }

        book.RemoveBond(bond);
        if (bond.IsEligible && bond.Latest.Exists)
        {
            evaluator.Evaluate(bond.Issuer);
        }

        return Outcome.Corrected;
    }

    private void Correct(BondState state, Bond bond)
    {
        var issuer = state.Issuer;
        var wasEligible = state.IsEligible;
        var cashFlowsChanged = state.Bond.Terms != bond.Terms;
        state.Redefine(bond, settings);
        if (cashFlowsChanged)
        {
            issuer.Alerts.ForgetOffset(state);
        }

        issuer.Bracket.Invalidate();
        book.Changes.Note(issuer, IssuerChanges.Quotes | IssuerChanges.Terms);
        if (!state.Latest.Exists)
        {
            return;
        }

        Reprice(state, cashFlowsChanged);
        book.NoteBasisDue(issuer);
        if (state.IsEligible)
        {
            issuer.AdvanceTo(state.Latest.Time);
        }

        if (wasEligible || state.IsEligible)
        {
            evaluator.Evaluate(issuer);
        }
    }

    private void Reprice(BondState bond, bool cashFlowsChanged)
    {
        if (!bond.HasFixedCashFlows)
        {
            bond.ForgetQuotes();
            return;
        }

        // When the quote's curves are gone, its spreads stand only if the cash flows do.
        var isRepriced = bondQuotes.TryReprice(bond, cashFlowsChanged);
        if (!isRepriced && cashFlowsChanged)
        {
            bond.ForgetQuotes();
        }
    }
}

using CreditStream.Engine.Bonds;
using CreditStream.Engine.Curves;
using CreditStream.Engine.Events;
using CreditStream.Engine.Issuers;
using CreditStream.Engine.Results;
using CreditStream.Engine.Snapshots;

namespace CreditStream.Engine.Handlers;

/// <summary>Adds curves to their histories, and prices again the quotes that arrived before their curve.</summary>
internal sealed class CurveHandler(
    Book book,
    Evaluator evaluator,
    BondQuoteHandler bondQuotes,
    CdsQuoteHandler cdsQuotes,
    EngineSettings settings
)
{
    public Result<Outcome> Apply(CurveQuote curve)
    {
        var opened = book.OpenMarket(curve.Currency);
        if (opened.Failed)
        {
            return opened.Problem;
        }

        var market = opened.Value;
        var history = market[curve.Kind];
        var outcome = history.Add(curve);
        if (outcome is Outcome.Late or Outcome.Duplicate)
        {
            return outcome;
        }

        book.Changes.NoteAdded(curve, replacesAnother: outcome == Outcome.Corrected);
        book.StreamTime = Times.Later(book.StreamTime, curve.Time);
        if (history.EvictOverflow() is { } evicted)
        {
            Evict(market, evicted);
        }

        Func<DateTime, bool> isPricedByCurve = time => history.AsOf(time)?.Quote == curve;
        foreach (var issuer in market.QuotedSince(curve.Time))
        {
            Reprice(issuer, curve.Kind, isPricedByCurve);
        }

        return outcome;
    }

    /// <summary>
    /// A curve that has left its history goes to the quiet issuers that are still evaluated with it.
    /// </summary>
    private void Evict(CurrencyMarket market, CurveVersion curve)
    {
        book.Changes.NoteEvicted(curve.Quote);
        var kind = curve.Quote.Kind;
        foreach (var issuer in market[kind].Users.TakeLeftBehind())
        {
            issuer.Retain(issuer.Retained(kind) ?? curve);
            book.Changes.Note(issuer, IssuerChanges.RetainedCurves);
        }
    }

    private void Reprice(IssuerState issuer, CurveKind kind, Func<DateTime, bool> isPricedByCurve)
    {
        issuer.Bracket.Expansions.Forget();
        var cdsChanged = cdsQuotes.ReconvertUpfronts(issuer, isPricedByCurve);
        var mayBeRiskless = kind == CurveKind.Benchmark || settings.Counterparty == CounterpartyAdjustment.Auto;
        var discountingChanged = mayBeRiskless && isPricedByCurve(issuer.AsOf);
        var bondsChanged = false;
        foreach (var bond in issuer.Bonds)
        {
            var hasChanged = Reprice(bond, isPricedByCurve);
            bondsChanged |= hasChanged && bond.IsEligible;
        }

        book.Changes.Note(issuer, IssuerChanges.Quotes);
        book.NoteBasisDue(issuer);
        if (cdsChanged || discountingChanged || bondsChanged)
        {
            evaluator.Evaluate(issuer);
        }
    }

    /// <returns>Whether the bond's latest quote was priced again.</returns>
    private bool Reprice(BondState bond, Func<DateTime, bool> isPricedByCurve)
    {
        var pricesPrior = isPricedByCurve(bond.Prior.Time);
        var changesResult = isPricedByCurve(bond.Latest.Time) || (bond.IsHeld && pricesPrior);
        if (changesResult && bondQuotes.TryReprice(bond, cashFlowsChanged: false))
        {
            return true;
        }

        // The next quote is judged against the prior one if it only corrects the latest.
        if (pricesPrior && BondQuoteHandler.RepricePrior(bond) is { } prior)
        {
            bond.ReplacePrior(prior);
            bond.Issuer.Bracket.Update(bond);
        }

        return false;
    }
}

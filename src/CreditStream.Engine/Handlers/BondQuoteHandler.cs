using CreditStream.Engine.Bonds;
using CreditStream.Engine.Issuers;
using CreditStream.Engine.Marks;
using CreditStream.Engine.Results;

namespace CreditStream.Engine.Handlers;

/// <summary>Prices a bond's quotes, publishes their spreads, and has its issuer evaluated.</summary>
internal sealed class BondQuoteHandler(Book book, Evaluator evaluator, EngineSettings settings, IResultSink sink)
{
    public Result<Outcome> Apply(in BondQuote quote)
    {
        if (book.FindBond(quote.BondId) is not { } bond)
        {
            return ApplyFirstOfConstantMaturity(quote);
        }

        if (quote.Time < bond.Latest.Time)
        {
            return Outcome.Late;
        }

        if (!bond.HasFixedCashFlows)
        {
            return HasMatured(bond, quote.Time) ? BondPricer.Matured(bond.Bond, quote.Time) : Outcome.Unpriced;
        }

        var mark = BondMark.Of(quote);
        if (BondPricer.Price(bond, ref mark, out var valuation) is { } problem)
        {
            return problem;
        }

        var corrects = quote.Time == bond.Latest.Time;
        if (corrects && mark == bond.Latest)
        {
            return Outcome.Duplicate;
        }

        book.NoteQuote(bond.Issuer, quote.Time);
        Take(bond, mark, valuation);
        if (bond.IsEligible)
        {
            evaluator.Evaluate(bond.Issuer);
        }

        return OutcomeOfTaken(bond, corrects);
    }

    public bool WouldReject(in BondQuote quote)
    {
        if (book.FindBond(quote.BondId) is not { } bond)
        {
            return quote.Type == QuoteType.Price || ConstantMaturity.Parse(quote.BondId) is null;
        }

        var mark = BondMark.Of(quote);
        return bond.HasFixedCashFlows
            ? BondPricer.Price(bond, ref mark, out _) is not null
            : HasMatured(bond, quote.Time);
    }

    /// <summary>
    /// Prices a bond's latest quote again, and the one before it too, so that new terms or a new curve do not look
    /// like a jump.
    /// </summary>
    /// <param name="bond">The bond.</param>
    /// <param name="cashFlowsChanged">Whether a prior quote that cannot be priced again has lost its meaning.</param>
    /// <returns>False, with nothing changed, when the latest quote can no longer be priced.</returns>
    public bool TryReprice(BondState bond, bool cashFlowsChanged)
    {
        var prior = RepricePrior(bond) ?? (cashFlowsChanged ? default : bond.Prior);
        var latest = bond.Latest;
        if (BondPricer.Price(bond, ref latest, out var valuation) is not null)
        {
            return false;
        }

        bond.ReplacePrior(prior);
        Take(bond, latest, valuation);
        return true;
    }

    /// <summary>The prior quote on the present terms and curves, or null if there is none or it has no price.</summary>
    public static BondMark? RepricePrior(BondState bond)
    {
        if (!bond.Prior.Exists)
        {
            return null;
        }

        var prior = bond.Prior;
        return BondPricer.Price(bond, ref prior, out _) is null ? prior : null;
    }

    private static Problem UnknownBond(string id) =>
        Validation.Id("bond_id", id)
        ?? Problem.Invalid("bond_id", id, "a bond whose terms have been given", RejectionReason.UnknownBond);

    private static bool HasMatured(BondState bond, DateTime time) =>
        DateOnly.FromDateTime(time) >= bond.Bond.Terms.Maturity;

    private static Outcome OutcomeOfTaken(BondState bond, bool corrects)
    {
        if (bond.Latest.Spread is null)
        {
            return Outcome.AwaitingCurve;
        }

        if (bond.IsHeld)
        {
            return Outcome.Held;
        }

        return corrects ? Outcome.Corrected : Outcome.Applied;
    }

    /// <summary>A constant maturity has no terms, so its first good quote adds it. Any other id is unknown.</summary>
    private Result<Outcome> ApplyFirstOfConstantMaturity(in BondQuote quote)
    {
        if (ConstantMaturity.Parse(quote.BondId)?.ToBond() is not { } bond)
        {
            return UnknownBond(quote.BondId);
        }

        if (book.TryAddBond(bond) is { } problem)
        {
            return problem;
        }

        var result = Apply(quote);
        if (result.Failed)
        {
            book.RemoveBond(book.FindBond(bond.Id)!);
        }

        return result;
    }

    private void Take(BondState bond, in BondMark mark, in Valuation valuation)
    {
        var issuer = bond.Issuer;
        var wasFrozen = bond.IsFrozen;
        bond.Take(mark, settings.MaxBondAge, settings);
        issuer.Jumps.Review(issuer, bond, settings);

        var mayEnterSet = bond.Role is BondRole.NoQuote or BondRole.NoCurve or BondRole.Stale;
        var mayLeaveSet = mark.Spread is null;
        var hasSwapSpread = bond.InUse.SwapSpread is not null;
        var mayChangeCurves =
            settings.Counterparty == CounterpartyAdjustment.Auto && hasSwapSpread != issuer.Bracket.NeedsSwapSpreads;
        if (mayEnterSet || mayLeaveSet || mayChangeCurves || bond.IsFrozen != wasFrozen)
        {
            issuer.Bracket.Invalidate();
        }

        issuer.Bracket.Update(bond);
        if (bond.IsEligible)
        {
            issuer.AdvanceTo(mark.Time);
        }

        Publish(bond, mark, valuation);
    }

    private void Publish(BondState bond, in BondMark mark, in Valuation valuation)
    {
        if (mark.Spread is not { } spread)
        {
            return;
        }

        var result = new BondSpread(
            mark.Time,
            bond.BondOf(mark),
            valuation.Settled.Settlement,
            valuation.CleanPrice,
            valuation.Settled.Accrued,
            valuation.QuotedYield.Percent,
            spread.Bp,
            mark.SwapSpread?.Bp,
            bond.IsHeld,
            bond.Exclusion
        );
        sink.OnBond(result);
    }
}

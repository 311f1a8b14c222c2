using System.Runtime.InteropServices;
using CreditStream.Engine.Issuers;
using CreditStream.Engine.Marks;
using CreditStream.Engine.Results;

namespace CreditStream.Engine.Handlers;

/// <summary>
/// Takes CDS quotes, as premia or as points upfront, and has the issuer evaluated if its result depends on them.
/// </summary>
internal sealed class CdsQuoteHandler(Book book, Evaluator evaluator, EngineSettings settings)
{
    public Result<Outcome> Apply(in CdsQuote quote)
    {
        var mark = MarkOf(quote);
        if (mark.Failed)
        {
            return mark.Problem;
        }

        if (QuantoRoute.Find(quote, book, settings) is { } quanto)
        {
            return TakeQuanto(quote, mark.Value, quanto);
        }

        var issuer = book.OpenIssuer(new IssuerKey(quote.Issuer, quote.Currency));
        return issuer.Failed ? issuer.Problem : Take(issuer.Value, quote.Tenor, mark.Value);
    }

    public bool WouldReject(in CdsQuote quote) =>
        book.FindMarket(quote.Currency) is { } market
        && UpfrontConversion.Convert(CdsMark.Of(quote, settings), quote.Tenor, market).Failed;

    /// <summary>Converts again the quotes in points upfront that a late curve should have priced.</summary>
    /// <param name="issuer">The issuer.</param>
    /// <param name="isPricedByCurve">Whether the late curve is the one in force at a time.</param>
    /// <returns>Whether the issuer's result may have changed.</returns>
    public bool ReconvertUpfronts(IssuerState issuer, Func<DateTime, bool> isPricedByCurve)
    {
        var adjustmentBefore = MaturityAdjustmentOf(issuer);
        for (var i = 0; i < issuer.OtherTenors.Count; i++)
        {
            var quote = issuer.OtherTenors[i];
            issuer.OtherTenors[i] = quote with { Mark = Reconvert(quote.Mark, quote.Tenor) ?? quote.Mark };
        }

        var prior = Reconvert(issuer.Cds.Prior, IssuerState.HorizonTenor);
        var latest = Reconvert(issuer.Cds.Latest, IssuerState.HorizonTenor);
        if (prior is null && latest is null)
        {
            return MaturityAdjustmentOf(issuer) != adjustmentBefore;
        }

        issuer.Cds.ReplacePrior(prior ?? issuer.Cds.Prior);
        TakeFiveYear(issuer, latest ?? issuer.Cds.Latest);
        return true;

        CdsMark? Reconvert(CdsMark mark, Tenor tenor)
        {
            if (mark.Upfront is null || !isPricedByCurve(mark.Time))
            {
                return null;
            }

            var converted = UpfrontConversion.Convert(mark, tenor, issuer.Market);
            return converted.Failed ? null : converted.Value;
        }
    }

    private static Outcome Compare(in CdsMark arriving, in CdsMark known)
    {
        if (arriving.Time != known.Time)
        {
            return arriving.Time > known.Time ? Outcome.Applied : Outcome.Late;
        }

        return arriving == known ? Outcome.Duplicate : Outcome.Corrected;
    }

    /// <summary>Where a tenor is among the others, or where it would go.</summary>
    private static int PlaceOf(Tenor tenor, List<TenorMark> others)
    {
        var index = 0;
        while (index < others.Count)
        {
            var other = others[index].Tenor;
            if (other == tenor || other.ApproximateYears > tenor.ApproximateYears)
            {
                break;
            }

            index++;
        }

        return index;
    }

    private Result<CdsMark> MarkOf(in CdsQuote quote)
    {
        var mark = CdsMark.Of(quote, settings);
        if (mark.Upfront is null)
        {
            return mark;
        }

        var market = book.OpenMarket(quote.Currency);
        return market.Failed ? market.Problem : UpfrontConversion.Convert(mark, quote.Tenor, market.Value);
    }

    private Result<Outcome> TakeQuanto(in CdsQuote quote, in CdsMark mark, QuantoRoute quanto)
    {
        var converted = quanto.Convert(quote, mark);
        if (converted.Failed)
        {
            return converted.Problem;
        }

        // Bonds in the quote's own currency still get it as it came.
        if (book.FindIssuer(new IssuerKey(quote.Issuer, quote.Currency)) is { Bonds.Count: > 0 } own)
        {
            var taken = Take(own, quote.Tenor, mark);
            if (taken.Failed)
            {
                return taken;
            }
        }

        return Take(quanto.Target, quote.Tenor, converted.Value);
    }

    private Result<Outcome> Take(IssuerState issuer, Tenor tenor, in CdsMark mark)
    {
        if (tenor != IssuerState.HorizonTenor)
        {
            // Snapshots hold only the premium in use of these tenors, so nothing else may tell two quotes apart.
            return TakeOtherTenor(issuer, new TenorMark(tenor, mark with { SpreadBeforeQuanto = null }));
        }

        var outcome = Compare(mark, issuer.Cds.Latest);
        if (outcome is Outcome.Late or Outcome.Duplicate)
        {
            return outcome;
        }

        book.NoteQuote(issuer, mark.Time);
        TakeFiveYear(issuer, mark);
        evaluator.Evaluate(issuer);
        if (mark.Spread is null)
        {
            return Outcome.AwaitingCurve;
        }

        return issuer.Cds.IsHeld ? Outcome.Held : outcome;
    }

    private void TakeFiveYear(IssuerState issuer, in CdsMark mark)
    {
        issuer.Cds.Take(mark, settings.MaxCdsAge, settings);
        issuer.Jumps.Review(issuer, issuer.Cds, settings);
        issuer.AdvanceTo(mark.Time);

        // Tenors of the same instant often arrive first.
        var others = CollectionsMarshal.AsSpan(issuer.OtherTenors);
        foreach (ref var other in others)
        {
            if (other.Mark.Time >= mark.Time || other.Anchor is null)
            {
                other = other.AnchoredTo(issuer.Cds);
            }
        }
    }

    private BasisPoints MaturityAdjustmentOf(IssuerState issuer)
    {
        if (issuer.OtherTenors.Count == 0)
        {
            return default;
        }

        issuer.Bracket.Refresh(issuer.Bonds, issuer.AsOf, settings);
        return Carry.Of(issuer, settings).Adjustment;
    }

    private Result<Outcome> TakeOtherTenor(IssuerState issuer, in TenorMark quote)
    {
        var others = issuer.OtherTenors;
        var index = PlaceOf(quote.Tenor, others);
        var isNewTenor = index == others.Count || others[index].Tenor != quote.Tenor;
        if (isNewTenor && others.Count >= Limits.CdsTenors)
        {
            var what = $"{quote.Tenor} would be one CDS tenor too many for issuer {Problem.Show(issuer.Id)}";
            return Problem.OverLimit(what, Limits.CdsTenors);
        }

        if (isNewTenor)
        {
            others.Insert(index, new TenorMark(quote.Tenor, default));
        }

        var outcome = Compare(quote.Mark, others[index].Mark);
        if (outcome is Outcome.Late or Outcome.Duplicate)
        {
            return outcome;
        }

        var adjustmentBefore = MaturityAdjustmentOf(issuer);
        others[index] = quote.AnchoredTo(issuer.Cds);
        book.NoteQuote(issuer, quote.Mark.Time);
        if (MaturityAdjustmentOf(issuer) != adjustmentBefore)
        {
            issuer.AdvanceTo(quote.Mark.Time);
            evaluator.Evaluate(issuer);
        }

        return outcome;
    }
}

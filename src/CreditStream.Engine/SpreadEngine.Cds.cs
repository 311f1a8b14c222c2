namespace CreditStream.Engine;

// CDS quotes, as spreads or as points upfront.
internal sealed partial class SpreadEngine
{
    private static Outcome Compare(in Mark arriving, in Mark held) =>
        arriving.Time > held.Time ? Outcome.Applied : arriving.Time < held.Time ? Outcome.Late : arriving.SameAs(held) ? Outcome.Duplicate : Outcome.Corrected;

    private Outcome Apply(in CdsQuote quote)
    {
        var mark = new Mark
        {
            Time = quote.Time,
            SpreadBp = quote.Upfront is null ? quote.SpreadBp : double.NaN,
            SwapSpreadBp = double.NaN,
            Quoted = quote.Recovery ?? Settings.Recovery,
            Upfront = quote.Upfront,
        };
        Problem? problem;
        if ((mark.Upfront is not null && (!Book.TryOpenMarket(quote.Currency, out var market, out problem) || (problem = UpfrontConversion.Strike(ref mark, quote.Tenor, market)) is not null))
            || !Book.TryOpenIssuer(quote.Issuer, quote.Currency, out var issuer, out problem))
        {
            return Reject(problem);
        }

        if (quote.Tenor != IssuerState.HorizonTenor)
        {
            return KeepOtherTenor(issuer, quote.Tenor, mark);
        }

        var outcome = Compare(mark, issuer.Cds.Latest);
        if (outcome is Outcome.Late or Outcome.Duplicate)
        {
            return outcome;
        }

        Book.NoteQuote(issuer, quote.Time);
        PlaceCds(issuer, mark);
        Evaluate(issuer);
        return !mark.IsStruck ? Outcome.AwaitingCurve : issuer.Cds.IsHeld ? Outcome.Held : outcome;
    }

    private void PlaceCds(IssuerState issuer, in Mark mark)
    {
        issuer.Cds.Place(mark, Settings.MaxCdsAge, Settings);
        if (issuer.Jumps.Review(issuer, issuer.Cds, Settings))
        {
            issuer.Set.Invalidate();
        }

        issuer.AdvanceTo(mark.Time);
    }

    /// <summary>Converts again the upfront quotes that a late curve should have priced.</summary>
    /// <returns>Whether the five-year quotes were among them.</returns>
    private bool RestrikeUpfronts(IssuerState issuer, Func<DateTime, bool> prices)
    {
        foreach (ref var quote in System.Runtime.InteropServices.CollectionsMarshal.AsSpan(issuer.OtherTenors))
        {
            Restrike(ref quote.Mark, quote.Tenor);
        }

        var latest = issuer.Cds.Latest;
        var changed = Restrike(ref issuer.Cds.Prior, IssuerState.HorizonTenor) | Restrike(ref latest, IssuerState.HorizonTenor);
        if (changed)
        {
            PlaceCds(issuer, latest);
        }

        return changed;

        bool Restrike(ref Mark mark, Tenor tenor) => mark.Upfront is not null && prices(mark.Time) && UpfrontConversion.Strike(ref mark, tenor, issuer.Market) is null;
    }

    private Outcome KeepOtherTenor(IssuerState issuer, Tenor tenor, in Mark mark)
    {
        var tenors = issuer.OtherTenors;
        var index = 0;
        while (index < tenors.Count && tenors[index].Tenor != tenor && tenors[index].Tenor.ApproximateYears <= tenor.ApproximateYears)
        {
            index++;
        }

        if (index == tenors.Count || tenors[index].Tenor != tenor)
        {
            if (tenors.Count >= Limits.CdsTenors)
            {
                return Reject(Problem.OverLimit($"{tenor} would be one CDS tenor too many for issuer {Problem.Show(issuer.Id)}", Limits.CdsTenors));
            }

            tenors.Insert(index, (tenor, default));
        }

        var outcome = Compare(mark, tenors[index].Mark);
        if (outcome is Outcome.Applied or Outcome.Corrected)
        {
            tenors[index] = (tenor, mark);
            Book.NoteQuote(issuer, mark.Time);
        }

        return outcome;
    }
}

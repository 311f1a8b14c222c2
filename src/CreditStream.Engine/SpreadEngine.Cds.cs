namespace CreditStream.Engine;

// CDS quotes, as spreads or as points upfront.
internal sealed partial class SpreadEngine
{
    private static Outcome Compare(in Mark arriving, in Mark held) =>
        arriving.Time > held.Time ? Outcome.Applied
        : arriving.Time < held.Time ? Outcome.Late
        : arriving.SameAs(held) ? Outcome.Duplicate
        : Outcome.Corrected;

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
        if (
            mark.Upfront is not null
            && (
                !Book.TryOpenMarket(quote.Currency, out var market, out problem)
                || (problem = UpfrontConversion.Strike(ref mark, quote.Tenor, market)) is not null
            )
        )
        {
            return Reject(problem);
        }

        return Settings.Quanto?.GetValueOrDefault(quote.Issuer) is { } rule && QuantoTarget(quote, rule) is { } target
                ? TakeConverted(quote, mark, rule, target)
            : Book.TryOpenIssuer(quote.Issuer, quote.Currency, out var issuer, out problem)
                ? Take(issuer, quote.Tenor, mark)
            : Reject(problem);
    }

    private Outcome Take(IssuerState issuer, Tenor tenor, in Mark mark)
    {
        if (tenor != IssuerState.HorizonTenor)
        {
            return KeepOtherTenor(issuer, tenor, mark);
        }

        var outcome = Compare(mark, issuer.Cds.Latest);
        if (outcome is Outcome.Late or Outcome.Duplicate)
        {
            return outcome;
        }

        Book.NoteQuote(issuer, mark.Time);
        PlaceCds(issuer, mark);
        Evaluate(issuer);
        return !mark.IsStruck ? Outcome.AwaitingCurve
            : issuer.Cds.IsHeld ? Outcome.Held
            : outcome;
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
        var changed =
            Restrike(ref issuer.Cds.Prior, IssuerState.HorizonTenor) | Restrike(ref latest, IssuerState.HorizonTenor);
        if (changed)
        {
            PlaceCds(issuer, latest);
        }

        return changed;

        bool Restrike(ref Mark mark, Tenor tenor) =>
            mark.Upfront is not null
            && prices(mark.Time)
            && UpfrontConversion.Strike(ref mark, tenor, issuer.Market) is null;
    }

    private Outcome KeepOtherTenor(IssuerState issuer, Tenor tenor, in Mark mark)
    {
        var tenors = issuer.OtherTenors;
        var index = 0;
        while (
            index < tenors.Count
            && tenors[index].Tenor != tenor
            && tenors[index].Tenor.ApproximateYears <= tenor.ApproximateYears
        )
        {
            index++;
        }

        if (index == tenors.Count || tenors[index].Tenor != tenor)
        {
            if (tenors.Count >= Limits.CdsTenors)
            {
                return Reject(
                    Problem.OverLimit(
                        $"{tenor} would be one CDS tenor too many for issuer {Problem.Show(issuer.Id)}",
                        Limits.CdsTenors
                    )
                );
            }

            tenors.Insert(index, (tenor, default));
        }

        // Of these tenors only the premium in use is stored, so nothing else may tell two quotes apart.
        var outcome = Compare(mark with { SwapSpreadBp = double.NaN }, tenors[index].Mark);
        if (outcome is Outcome.Applied or Outcome.Corrected)
        {
            tenors[index] = (tenor, mark with { SwapSpreadBp = double.NaN });
            Book.NoteQuote(issuer, mark.Time);
        }

        return outcome;
    }
}

namespace CreditStream.Engine;

// Terms, curves and parameters. Each can arrive after quotes that it should have priced.
internal sealed partial class SpreadEngine
{
    private Outcome Define(Bond bond)
    {
        var known = Book.FindBond(bond.Id);
        if (known?.Bond == bond)
        {
            return Outcome.Duplicate;
        }

        if (known is not null && known.Issuer.Id == bond.Issuer && known.Issuer.Currency == bond.Terms.Currency)
        {
            Correct(known, bond);
            return Outcome.Corrected;
        }

        var problem = Book.RoomForBond(bond);
        if (problem is not null || !Book.TryOpenIssuer(bond.Issuer, bond.Terms.Currency, out var issuer, out problem))
        {
            return Reject(problem);
        }

        // A bond that changes issuer starts with no quote, because its new issuer may live in another partition.
        Withdraw(bond.Id);
        Book.AddBond(issuer, bond);
        return known is null ? Outcome.Applied : Outcome.Corrected;
    }

    private Outcome Withdraw(string bondId)
    {
        if (Book.FindBond(bondId) is not { } bond)
        {
            return Outcome.Duplicate;
        }

        Book.RemoveBond(bond);
        if (bond.IsEligible && bond.Latest.Exists)
        {
            Evaluate(bond.Issuer);
        }

        return Outcome.Corrected;
    }

    private void Correct(BondState state, Bond bond)
    {
        var (wasEligible, wasQuoted, sameCashFlows) = (
            state.IsEligible,
            state.Latest.Exists,
            state.Bond.Terms == bond.Terms
        );
        state.Redefine(bond, Settings);
        state.BaselineSeenAt = sameCashFlows ? state.BaselineSeenAt : 0;
        state.Issuer.Set.Invalidate();
        Book.Touch(state.Issuer, Changes.Quotes | Changes.Terms);
        if (!wasQuoted)
        {
            return;
        }

        // When the quote's curves are gone, its spreads stand only if the cash flows do.
        if (!state.IsPriced || (!Restrike(state, priorMustFollow: !sameCashFlows) && !sameCashFlows))
        {
            (state.Latest, state.Prior, state.IsHeld, state.ConfirmedDirection) = (default, default, false, 0);
        }

        if (state.IsEligible)
        {
            state.Issuer.AdvanceTo(state.Latest.Time);
        }

        if (wasEligible || state.IsEligible)
        {
            Evaluate(state.Issuer);
        }
    }

    /// <summary>Strikes a bond's quote again, and the one before it too, so that the new terms or curve do not look like a jump.</summary>
    private bool Restrike(BondState bond, bool priorMustFollow)
    {
        var (prior, latest) = (bond.Prior, bond.Latest);
        if (prior.Exists && bond.Strike(ref prior, out _) is not null && priorMustFollow)
        {
            prior = default;
        }

        if (bond.Strike(ref latest, out var valuation) is not null)
        {
            return false;
        }

        bond.Prior = prior;
        Place(bond, latest, valuation);
        return true;
    }

    private Outcome Apply(CurveQuote curve)
    {
        if (!Book.TryOpenMarket(curve.Currency, out var market, out var problem))
        {
            return Reject(problem);
        }

        var history = market[curve.Kind];
        var outcome = history.Add(curve, evicted => Book.Evict(market, evicted));
        if (outcome is Outcome.Late or Outcome.Duplicate)
        {
            return outcome;
        }

        Book.CurveAdded?.Invoke(curve);
        Book.StreamTime = curve.Time > Book.StreamTime ? curve.Time : Book.StreamTime;
        bool Prices(DateTime time) => history.AsOf(time)?.Quote == curve;
        foreach (var issuer in market.QuotedSince(curve.Time))
        {
            var affected =
                RestrikeUpfronts(issuer, Prices) || (curve.Kind == CurveKind.Benchmark && Prices(issuer.AsOf));
            foreach (var bond in issuer.Bonds)
            {
                if (
                    (Prices(bond.Latest.Time) || (bond.IsHeld && Prices(bond.Prior.Time)))
                    && Restrike(bond, priorMustFollow: false)
                )
                {
                    affected |= bond.IsEligible;
                }
                else if (Prices(bond.Prior.Time))
                {
                    bond.Strike(ref bond.Prior, out _);
                    issuer.Set.Update(bond);
                }
            }

            Book.Touch(issuer, Changes.Quotes);
            if (affected)
            {
                Evaluate(issuer);
            }
        }

        return outcome;
    }

    private Outcome Apply(ModelParameters parameters)
    {
        if (!Book.TryOpenIssuer(parameters.Issuer, parameters.Currency, out var issuer, out var problem))
        {
            return Reject(problem);
        }

        var pending = issuer.PendingParameters;
        if (parameters == issuer.Parameters || pending.Contains(parameters))
        {
            return Outcome.Duplicate;
        }

        if (parameters.EffectiveTime < issuer.Parameters?.EffectiveTime)
        {
            return Outcome.Late;
        }

        // An issuer with no quotes never moves on, so its oldest waiting parameters give way to the newest.
        var corrects = pending.RemoveAll(other => other.EffectiveTime == parameters.EffectiveTime) > 0;
        pending.Insert(pending.FindLastIndex(other => other.EffectiveTime < parameters.EffectiveTime) + 1, parameters);
        if (pending.Count > Limits.PendingParameters && parameters.EffectiveTime > issuer.AsOf)
        {
            pending.RemoveAt(0);
        }

        Book.Touch(issuer, Changes.Quotes);
        issuer.AdvanceTo(issuer.AsOf);
        if (ReferenceEquals(issuer.Parameters, parameters))
        {
            Evaluate(issuer);
        }

        return corrects ? Outcome.Corrected : Outcome.Applied;
    }
}

namespace CreditStream.Engine;

/// <summary>
/// Turns events into results, with no clock and no I/O: the same events give the same results to the last bit.
/// This part handles the ticks; the reference part handles terms, curves and parameters.
/// </summary>
internal sealed partial class SpreadEngine(EngineSettings settings, IResultSink sink)
{
    private Problem? _problem;

    public EngineSettings Settings { get; } = settings;

    public Book Book { get; } = new(settings);

    /// <summary>Evaluations that had their inputs but found no intensity.</summary>
    public long SolverFailures { get; set; }

    /// <summary>Applies one event. <paramref name="problem"/> is set exactly when the outcome is a rejection.</summary>
    public Outcome Apply(in MarketEvent e, out Problem? problem)
    {
        _problem = Validation.Check(e);
        var outcome = _problem is not null ? Outcome.Rejected : e.Kind switch
        {
            EventKind.BondQuote => Apply(e.BondQuote),
            EventKind.CdsQuote => Apply(e.CdsQuote),
            EventKind.Curve => Apply(e.Curve),
            EventKind.Parameters => Apply(e.Parameters),
            _ => e.Bond is { } bond ? Define(bond) : Withdraw(e.BondId),
        };
        problem = _problem;
        return outcome;
    }

    public IssuerReport Describe(IssuerState issuer) => Reporting.Describe(issuer, Book.StreamTime, Settings);

    /// <summary>Every issuer, in order of id and currency.</summary>
    public IEnumerable<IssuerReport> DescribeAll() =>
        Book.Issuers.OrderBy(issuer => issuer.Id, StringComparer.Ordinal).ThenBy(issuer => issuer.Currency, StringComparer.Ordinal).Select(Describe);

    private Outcome Reject(Problem problem)
    {
        _problem = problem;
        return Outcome.Rejected;
    }

    private Outcome Apply(in BondQuote quote)
    {
        if (Book.FindBond(quote.BondId) is not { } bond)
        {
            return Reject(Validation.Id("bond_id", quote.BondId)
                ?? Problem.Invalid("bond_id", quote.BondId, "a bond whose terms have been given", RejectionReason.UnknownBond));
        }

        if (quote.Time < bond.Latest.Time)
        {
            return Outcome.Late;
        }

        if (!bond.IsPriced)
        {
            return DateOnly.FromDateTime(quote.Time) < bond.Bond.Terms.Maturity ? Outcome.Unpriced : Reject(bond.Matured(quote.Time));
        }

        var mark = new Mark { Time = quote.Time, Type = quote.Type, Quoted = Quotes.Mid(quote.Bid, quote.Ask) };
        if (bond.Strike(ref mark, out var valuation) is { } problem)
        {
            return Reject(problem);
        }

        var corrects = quote.Time == bond.Latest.Time;
        if (corrects && mark.SameAs(bond.Latest))
        {
            return Outcome.Duplicate;
        }

        Book.NoteQuote(bond.Issuer, quote.Time);
        Place(bond, mark, valuation);
        if (bond.IsEligible)
        {
            Evaluate(bond.Issuer);
        }

        return !mark.IsStruck ? Outcome.AwaitingCurve : bond.IsHeld ? Outcome.Held : corrects ? Outcome.Corrected : Outcome.Applied;
    }

    private void Place(BondState bond, in Mark mark, in Valuation valuation)
    {
        var issuer = bond.Issuer;
        bond.Place(mark, Settings.MaxBondAge, Settings);
        if (issuer.Jumps.Review(issuer, bond, Settings) || bond.Role is BondRole.NoQuote or BondRole.NoCurve or BondRole.Stale || !mark.IsStruck)
        {
            issuer.Set.Invalidate();
        }

        if (bond.IsEligible)
        {
            issuer.AdvanceTo(mark.Time);
        }

        if (mark.IsStruck)
        {
            sink.OnBond(new BondSpread(
                mark.Time, bond.Bond, valuation.Settled.Settlement, valuation.CleanPrice, valuation.Settled.Accrued, 100 * valuation.Yield,
                mark.SpreadBp, double.IsNaN(mark.SwapSpreadBp) ? null : mark.SwapSpreadBp, bond.IsHeld, bond.Exclusion));
        }
    }

    private Outcome Apply(in CdsQuote quote)
    {
        if (!Book.TryOpenIssuer(quote.Issuer, quote.Currency, out var issuer, out var problem))
        {
            return Reject(problem);
        }

        var mark = new Mark { Time = quote.Time, SpreadBp = quote.SpreadBp, SwapSpreadBp = double.NaN, Quoted = quote.Recovery ?? Settings.Recovery };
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
        issuer.Cds.Place(mark, Settings.MaxCdsAge, Settings);
        if (issuer.Jumps.Review(issuer, issuer.Cds, Settings))
        {
            issuer.Set.Invalidate();
        }

        issuer.AdvanceTo(quote.Time);
        Evaluate(issuer);
        return issuer.Cds.IsHeld ? Outcome.Held : outcome;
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

    private static Outcome Compare(in Mark arriving, in Mark held) =>
        arriving.Time > held.Time ? Outcome.Applied : arriving.Time < held.Time ? Outcome.Late : arriving.SameAs(held) ? Outcome.Duplicate : Outcome.Corrected;

    private void Evaluate(IssuerState issuer)
    {
        var gaps = Evaluation.Run(issuer, Settings, out var spread);
        if (gaps == Gaps.None)
        {
            sink.OnIssuer(spread);
            issuer.Alerts.Observe(spread, sink);
        }
        else
        {
            SolverFailures += gaps == Gaps.NoSolution ? 1 : 0;
            issuer.Alerts.Lose(sink, forget: gaps != Gaps.NoSolution);
        }
    }
}

namespace CreditStream.Engine;

/// <summary>
/// Turns events into results, with no clock and no I/O: the same events give the same results to the last bit.
/// This part handles bond quotes and evaluation; the others handle CDS quotes, and terms, curves and parameters.
/// </summary>
internal sealed partial class SpreadEngine(EngineSettings settings, IResultSink sink)
{
    private readonly LongstaffLiquidity _longstaff = new(settings);
    private Lookahead? _lookahead;
    private Problem? _problem;

    public EngineSettings Settings { get; } = settings;

    public Book Book { get; } = new(settings);

    /// <summary>Evaluations that had their inputs but found no intensity.</summary>
    public long SolverFailures { get; set; }

    /// <summary>Applies one event. <paramref name="problem"/> is set exactly when the outcome is a rejection.</summary>
    public Outcome Apply(in MarketEvent e, out Problem? problem)
    {
        _problem = Validation.Check(e);
        var opensDay = Settings.Calibration.IsOn && e.Kind >= EventKind.Curve && e.Time.Date > Book.StreamTime.Date;
        if (opensDay && !WouldReject(e))
        {
            CloseDay();
        }

        var outcome = _problem is not null
            ? Outcome.Rejected
            : e.Kind switch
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

    /// <summary>
    /// Whether an event is wrong in itself, or for its bond or curves. Asked before a day is closed, which a bad
    /// event's date must not cause. It changes no result.
    /// </summary>
    public bool WouldReject(in MarketEvent e) =>
        Validation.Check(e) is not null
        || (e.Kind == EventKind.BondQuote && CannotBePriced(e.BondQuote))
        || (e.Kind == EventKind.CdsQuote && CannotBeConverted(e.CdsQuote));

    /// <summary>Says that an event will be applied about <see cref="Lookahead.Distance"/> events from now. Only speed depends on it.</summary>
    public void Expect(in MarketEvent e) => (_lookahead ??= new Lookahead(Book)).Announce(e);

    /// <summary>Records each issuer's present state as the close of its day, for calibration.</summary>
    public void CloseDay()
    {
        foreach (var issuer in Book.Issuers)
        {
            if (issuer.Window.Record(issuer, Settings))
            {
                Book.Touch(issuer, Changes.Window);
            }
        }
    }

    public IssuerReport Describe(IssuerState issuer) =>
        Reporting.Describe(issuer, Book.StreamTime, Settings) is var report && report.Spread is { } spread
            ? report with
            {
                Spread = spread with { LongstaffLiquidityBp = _longstaff.Solve(issuer, spread) },
            }
            : report;

    /// <summary>Adds the Longstaff premium to a result that lacks it, unless its issuer has moved on since.</summary>
    public IssuerSpread WithLongstaff(in IssuerSpread spread) =>
        spread.LongstaffLiquidityBp is null
        && Book.FindIssuer(spread.Issuer, spread.Currency) is { } issuer
        && Evaluation.Run(issuer, Settings, out _) == spread
            ? spread with
            {
                LongstaffLiquidityBp = _longstaff.Solve(issuer, spread),
            }
            : spread;

    /// <summary>Every issuer, in order of id and currency.</summary>
    public IEnumerable<IssuerReport> DescribeAll() => Book.IssuersInOrder.Select(Describe);

    private Outcome Reject(Problem problem)
    {
        _problem = problem;
        return Outcome.Rejected;
    }

    private bool CannotBePriced(in BondQuote quote)
    {
        if (Book.FindBond(quote.BondId) is not { } bond)
        {
            return true;
        }

        var mark = new Mark
        {
            Time = quote.Time,
            Type = quote.Type,
            Quoted = Quotes.Mid(quote.Bid, quote.Ask),
        };
        return bond.IsPriced
            ? bond.Strike(ref mark, out _) is not null
            : DateOnly.FromDateTime(quote.Time) >= bond.Bond.Terms.Maturity;
    }

    private bool CannotBeConverted(in CdsQuote quote)
    {
        var mark = new Mark
        {
            Time = quote.Time,
            Quoted = quote.Recovery ?? Settings.Recovery,
            Upfront = quote.Upfront,
        };
        return Book.FindMarket(quote.Currency) is { } market
            && UpfrontConversion.Strike(ref mark, quote.Tenor, market) is not null;
    }

    private Outcome Apply(in BondQuote quote)
    {
        if (Book.FindBond(quote.BondId) is not { } bond)
        {
            return Reject(
                Validation.Id("bond_id", quote.BondId)
                    ?? Problem.Invalid(
                        "bond_id",
                        quote.BondId,
                        "a bond whose terms have been given",
                        RejectionReason.UnknownBond
                    )
            );
        }

        if (quote.Time < bond.Latest.Time)
        {
            return Outcome.Late;
        }

        if (!bond.IsPriced)
        {
            return DateOnly.FromDateTime(quote.Time) < bond.Bond.Terms.Maturity
                ? Outcome.Unpriced
                : Reject(bond.Matured(quote.Time));
        }

        var mark = new Mark
        {
            Time = quote.Time,
            Type = quote.Type,
            Quoted = Quotes.Mid(quote.Bid, quote.Ask),
        };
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

        return !mark.IsStruck ? Outcome.AwaitingCurve
            : bond.IsHeld ? Outcome.Held
            : corrects ? Outcome.Corrected
            : Outcome.Applied;
    }

    private void Place(BondState bond, in Mark mark, in Valuation valuation)
    {
        var issuer = bond.Issuer;
        bond.Place(mark, Settings.MaxBondAge, Settings);
        if (
            issuer.Jumps.Review(issuer, bond, Settings)
            || bond.Role is BondRole.NoQuote or BondRole.NoCurve or BondRole.Stale
            || !mark.IsStruck
        )
        {
            issuer.Set.Invalidate();
        }

        issuer.Set.Update(bond);
        if (bond.IsEligible)
        {
            issuer.AdvanceTo(mark.Time);
        }

        if (mark.IsStruck)
        {
            sink.OnBond(
                new BondSpread(
                    mark.Time,
                    bond.Bond,
                    valuation.Settled.Settlement,
                    valuation.CleanPrice,
                    valuation.Settled.Accrued,
                    100 * valuation.Yield,
                    mark.SpreadBp,
                    double.IsNaN(mark.SwapSpreadBp) ? null : mark.SwapSpreadBp,
                    bond.IsHeld,
                    bond.Exclusion
                )
            );
        }
    }

    private void Evaluate(IssuerState issuer)
    {
        var spread = Evaluation.Run(issuer, Settings, out var gaps);
        if (gaps == Gaps.None)
        {
            // A result that restates a time is worked out in full if the one that it replaces was.
            if (spread.Time == issuer.LongstaffAt || spread.Time - issuer.LongstaffAt >= Settings.LongstaffInterval)
            {
                (issuer.LongstaffAt, spread) = (
                    spread.Time,
                    spread with
                    {
                        LongstaffLiquidityBp = _longstaff.Solve(issuer, spread),
                    }
                );
            }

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

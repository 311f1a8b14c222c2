using System.Runtime.CompilerServices;
using CreditStream.Engine.Curves;
using CreditStream.Engine.Marks;
using CreditStream.Pricing.Dates;
using CreditStream.Pricing.Longstaff;

namespace CreditStream.Engine.Bonds;

/// <summary>
/// What one quote of a bond has in common with the next: the cash flows of its trade date, its riskless twins' yields,
/// and its form on the Longstaff model's grid.
/// </summary>
internal struct BondCache
{
    private DateOnly _tradeDate;
    private Workout _toMaturity;

    /// <summary>Null unless a par call lies ahead. It is boxed so that other bonds stay small.</summary>
    private StrongBox<Workout>? _toParCall;

    private CurveId _gridCurve;
    private GridKey _gridKey;

    /// <summary>The cash flows for the date that was last asked for.</summary>
    public readonly SettledBond? Settled => _toMaturity.Settled;

    public GridBond? LastOnGrid { get; private set; }

    public void ForgetTerms()
    {
        _tradeDate = default;
        _gridKey = default;
    }

    /// <summary>The cash flows for a trade on this date, or null when it would settle at or after maturity.</summary>
    public SettledBond? Settle(Bond bond, DateOnly tradeDate)
    {
        if (tradeDate != _tradeDate)
        {
            Resolve(bond, tradeDate);
        }

        return Settled;
    }

    /// <summary>Works out the cash flows again, whatever was asked for last.</summary>
    public void Resolve(Bond bond, DateOnly tradeDate)
    {
        var terms = bond.Terms;
        var settlement = terms.SettlementDate(tradeDate);
        _tradeDate = tradeDate;
        _toMaturity = new Workout(settlement < terms.Maturity ? new SettledBond(terms, settlement) : null);
        _toParCall =
            settlement < bond.ParCallDate
                ? new StrongBox<Workout>(new Workout(new SettledBond(terms, settlement, bond.ParCallDate)))
                : null;
    }

    /// <summary>A quote's value to the worst date, for the trade date that was last settled.</summary>
    public readonly Valuation Value(in BondMark mark)
    {
        var toMaturity = Valuation.Of(Settled!, mark);
        if (_toParCall is null)
        {
            return toMaturity;
        }

        return Valuation.Worse(toMaturity, Valuation.Of(_toParCall.Value.Settled!, mark), mark.Type);
    }

    /// <summary>The yield on a curve of cash flows that were last settled, to maturity or to the par call.</summary>
    public Rate TwinYieldOn(CurveVersion curve, SettledBond settled)
    {
        ref var workout = ref settled == Settled ? ref _toMaturity : ref _toParCall!.Value;
        return workout.TwinYieldOn(curve, _tradeDate);
    }

    /// <summary>The street yield that lies a spread over the riskless twin's, both to the worst date.</summary>
    public Rate YieldAtSpread(CurveVersion curve, BasisPoints spread)
    {
        var toMaturity = TwinYieldOn(curve, Settled!) + spread.ToRate();
        if (_toParCall is null)
        {
            return toMaturity;
        }

        var worst = Value(BondMark.AtStreetYield(toMaturity)).Settled;
        return TwinYieldOn(curve, worst) + spread.ToRate();
    }

    /// <summary>
    /// The bond's quote in use, for the Longstaff model. If its curve has left the history, its spread is laid over
    /// the oldest curve that its issuer has. A bond with a par call runs to maturity here, at its spread to worst.
    /// </summary>
    public GridBond? OnGrid(BondState bond, CurveKind riskless)
    {
        var issuer = bond.Issuer;
        var time = bond.InUse.Time;
        var spread = bond.InUse.SpreadOver(riskless)!.Value;
        var newestCurve = new CurveId(riskless, issuer.Market[riskless].Changes);
        var key = new GridKey(time, spread, newestCurve, issuer.Retained(riskless) is not null);
        if (key == _gridKey)
        {
            return LastOnGrid;
        }

        var settled = bond.Settle(bond.InUse);
        var curve = issuer.CurveAt(riskless, time);
        if (settled is null || curve is null)
        {
            return null;
        }

        var yield = (TwinYieldOn(curve, settled) + spread.ToRate()).Fraction;
        if (LastOnGrid is null)
        {
            LastOnGrid = new GridBond(settled, GridCurveFor(settled, curve), yield);
        }
        else if (LastOnGrid.Bond != settled || _gridCurve != curve.Id)
        {
            LastOnGrid.Resolve(settled, GridCurveFor(settled, curve));
        }

        LastOnGrid.Yield = yield;
        _gridCurve = curve.Id;
        _gridKey = key;
        return LastOnGrid;
    }

    private readonly GridCurve GridCurveFor(SettledBond settled, CurveVersion curve) =>
        curve.OnGrid(_tradeDate.DaysUntil(settled.Settlement));

    /// <summary>Everything that a bond's form on the grid depends on, apart from its terms.</summary>
    private readonly record struct GridKey(
        DateTime Time,
        BasisPoints Spread,
        CurveId NewestCurve,
        bool HasRetainedCurve
    );
}

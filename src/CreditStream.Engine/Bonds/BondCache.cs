using System.Runtime.CompilerServices;
using CreditStream.Engine.Curves;
using CreditStream.Engine.Marks;

namespace CreditStream.Engine.Bonds;

/// <summary>
/// What one quote of a bond has in common with the next: the cash flows of its trade date, and its riskless twins'
/// yields.
/// </summary>
internal struct BondCache
{
    private DateOnly _tradeDate;
    private Workout _toMaturity;

    /// <summary>Null unless a par call lies ahead. It is boxed so that other bonds stay small.</summary>
    private StrongBox<Workout>? _toParCall;

    /// <summary>The cash flows for the date that was last asked for.</summary>
    public readonly SettledBond? Settled => _toMaturity.Settled;

    public void ForgetTerms() => _tradeDate = default;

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
}

using CreditStream.Engine.Curves;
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
    private TwinYield _benchmarkTwin;
    private TwinYield _swapTwin;
    private CurveId _gridCurve;
    private GridKey _gridKey;

    /// <summary>The cash flows for the date that was last asked for.</summary>
    public SettledBond? Settled { get; private set; }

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
            var settlement = bond.Terms.SettlementDate(tradeDate);
            Settled = settlement < bond.Terms.Maturity ? new SettledBond(bond.Terms, settlement) : null;
            _tradeDate = tradeDate;
            _benchmarkTwin = default;
            _swapTwin = default;
        }

        return Settled;
    }

    /// <summary>The yield on a curve of the cash flows that were last settled.</summary>
    public Rate TwinYieldOn(CurveVersion curve)
    {
        ref var twin = ref curve.Id.Kind == CurveKind.Benchmark ? ref _benchmarkTwin : ref _swapTwin;
        return twin.On(curve, Settled!, _tradeDate);
    }

    /// <summary>
    /// The bond's quote in use, for the Longstaff model. If its curve has left the history, its spread is laid over
    /// the oldest curve that its issuer has.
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

        var settled = Settle(bond.Bond, DateOnly.FromDateTime(time));
        var curve = issuer.CurveAt(riskless, time);
        if (settled is null || curve is null)
        {
            return null;
        }

        var yield = (TwinYieldOn(curve) + spread.ToRate()).Fraction;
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

    /// <summary>The riskless twin's yield on the curve that was last asked for.</summary>
    private struct TwinYield
    {
        private long _curveSerial;
        private Rate _yield;

        public Rate On(CurveVersion curve, SettledBond settled, DateOnly tradeDate)
        {
            if (curve.Id.Serial != _curveSerial)
            {
                _yield = settled.YieldFromDirtyPrice(settled.DirtyPriceFromCurve(curve.Quote.Discount, tradeDate));
                _curveSerial = curve.Id.Serial;
            }

            return _yield;
        }
    }
}

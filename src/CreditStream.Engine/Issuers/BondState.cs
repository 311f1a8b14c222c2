namespace CreditStream.Engine;

/// <summary>A bond, its quotes, and what is cached to strike the next one cheaply. The caches never change a result.</summary>
internal sealed class BondState : Instrument
{
    private DateOnly _tradeDate;
    private Twin _benchmarkTwin;
    private Twin _swapTwin;
    private long _onGridSerial;
    private (DateTime Time, double SpreadBp, long CurveChanges, bool HasRetained) _onGridFor;

    public BondState(Bond bond, IssuerState issuer, EngineSettings settings)
    {
        (Id, Issuer) = (bond.Id, issuer);
        Redefine(bond, settings);
    }

    /// <summary>The very string that the index holds, which corrected terms do not replace.</summary>
    public string Id { get; }

    public Bond Bond { get; private set; }

    public IssuerState Issuer { get; }

    public Exclusion Exclusion { get; private set; }

    /// <summary>As of the last time the bracketing set was chosen.</summary>
    public BondRole Role { get; set; }

    /// <summary>Its index among the set's members, or -1.</summary>
    public int MemberIndex { get; set; } = -1;

    /// <summary>How far the bond usually lies from its issuer's baseline.</summary>
    public double BaselineOffsetBp
    {
        get =>
            MemberIndex >= 0 && Issuer.Set.OffsetsSeenAt is not null ? Issuer.Set.Table.OffsetBp(MemberIndex) : field;
        set
        {
            Issuer.Set.ReturnOffsets();
            field = value;
        }
    }

    /// <summary>The last evaluation with this bond in the set. The offset holds only if that was the latest one.</summary>
    public long BaselineSeenAt
    {
        get => MemberIndex >= 0 && Issuer.Set.OffsetsSeenAt is { } seenAt ? seenAt : field;
        set
        {
            Issuer.Set.ReturnOffsets();
            field = value;
        }
    }

    /// <summary>The cash flows for the date that was last asked for.</summary>
    public SettledBond? Settled { get; private set; }

    public GridBond? LastOnGrid { get; private set; }

    public bool IsEligible => Exclusion == Exclusion.None;

    public bool IsPriced => Exclusion != Exclusion.NotFixedCoupon;

    [System.Diagnostics.CodeAnalysis.MemberNotNull(nameof(Bond))]
    public void Redefine(Bond bond, EngineSettings settings)
    {
        (Bond, _tradeDate, _onGridFor) = (bond, default, default);
        Exclusion = bond switch
        {
            { CouponType: CouponType.Floating or CouponType.Variable } => Exclusion.NotFixedCoupon,
            { Terms.CouponPct: 0 } => Exclusion.ZeroCoupon,
            { Seniority: not Seniority.Senior } => Exclusion.NotSeniorUnsecured,
            { Option: BondOption.Call } when !settings.AdmitCallable => Exclusion.Callable,
            { Option: BondOption.Put } => Exclusion.Puttable,
            { Option: BondOption.Convertible } => Exclusion.Convertible,
            _ => bond.AmountOutstanding < settings.MinAmountOutstanding ? Exclusion.TooSmall : Exclusion.None,
        };
    }

    /// <summary>The cash flows for a trade at this time, or null when it would settle at or after maturity.</summary>
    public SettledBond? SettleAt(DateTime time)
    {
        var date = DateOnly.FromDateTime(time);
        if (date != _tradeDate)
        {
            var settlement = Bond.Terms.SettlementDate(date);
            Settled = settlement < Bond.Terms.Maturity ? new SettledBond(Bond.Terms, settlement) : null;
            (_tradeDate, _benchmarkTwin, _swapTwin) = (date, default, default);
        }

        return Settled;
    }

    /// <summary>Fills in a mark's spreads from the newest curves that are not later than it.</summary>
    public Problem? Strike(ref Mark mark, out Valuation valuation)
    {
        valuation = default;
        if (SettleAt(mark.Time) is not { } settled)
        {
            return Matured(mark.Time);
        }

        valuation = Value(settled, mark);
        if (!(valuation.Yield is > -1e6 and < 1e6))
        {
            return Problem.Invalid("the mid", mark.Quoted, "a quote with a dirty price above 0 and a finite yield");
        }

        var market = Issuer.Market;
        var benchmark = market.Benchmark.AsOf(mark.Time);
        var swap = market.Swap.AsOf(mark.Time);
        if (
            (benchmark is null && market.Benchmark.HasPassed(mark.Time))
            || (swap is null && market.Swap.HasPassed(mark.Time))
        )
        {
            return market.Expired(mark.Time);
        }

        mark.SpreadBp = 1e4 * (valuation.Yield - _benchmarkTwin.Yield(settled, benchmark, _tradeDate));
        mark.SwapSpreadBp = 1e4 * (valuation.Yield - _swapTwin.Yield(settled, swap, _tradeDate));
        return null;
    }

    /// <summary>The quote in use, for the Longstaff model. If its curve has left the history, its spread is laid over the oldest one that its issuer has.</summary>
    public GridBond? OnGrid()
    {
        ref readonly var mark = ref Good;
        var key = (mark.Time, mark.SpreadBp, Issuer.Market.Benchmark.Changes, Issuer.RetainedBenchmark is not null);
        if (key == _onGridFor)
        {
            return LastOnGrid;
        }

        if (
            SettleAt(mark.Time) is not { } settled
            || (Issuer.Market.Benchmark.AsOf(mark.Time) ?? Issuer.RetainedBenchmark ?? Issuer.Market.Benchmark.Oldest)
                is not { } curve
        )
        {
            return null;
        }

        var yield = _benchmarkTwin.Yield(settled, curve, _tradeDate) + (mark.SpreadBp / 1e4);
        if (LastOnGrid?.Bond != settled || _onGridSerial != curve.Serial)
        {
            var gridCurve = curve.OnGrid(_tradeDate.DaysUntil(settled.Settlement));
            LastOnGrid?.Resolve(settled, gridCurve);
            (LastOnGrid, _onGridSerial) = (LastOnGrid ?? new GridBond(settled, gridCurve, yield), curve.Serial);
        }

        (LastOnGrid.Yield, _onGridFor) = (yield, key);
        return LastOnGrid;
    }

    public Problem Matured(DateTime time) =>
        new(
            RejectionReason.MaturedBond,
            $"bond {Problem.Show(Bond.Id)} matures on {Problem.Show(Bond.Terms.Maturity)} and a quote at {Problem.Show(time)} settles on "
                + $"{Problem.Show(Bond.Terms.SettlementDate(DateOnly.FromDateTime(time)))}; expected settlement before maturity"
        );

    public static Valuation Value(SettledBond settled, in Mark mark)
    {
        if (mark.Type == QuoteType.Price)
        {
            return new Valuation(
                settled,
                mark.Quoted,
                settled.YieldFromDirtyPrice(mark.Quoted + settled.Accrued).Fraction
            );
        }

        var dirty = settled.DirtyPriceFromYield(Rate.FromFraction(mark.Quoted / 100));
        return new Valuation(
            settled,
            dirty - settled.Accrued,
            dirty is > 0 and < double.MaxValue ? mark.Quoted / 100 : double.NaN
        );
    }

    /// <summary>The riskless twin's yield on one curve for the cached trade date.</summary>
    private struct Twin
    {
        private long _curveSerial;
        private double _yield;

        public double Yield(SettledBond settled, CurveVersion? curve, DateOnly tradeDate)
        {
            if (curve is null)
            {
                return double.NaN;
            }

            if (curve.Serial != _curveSerial)
            {
                (_curveSerial, _yield) = (
                    curve.Serial,
                    settled.YieldFromDirtyPrice(settled.DirtyPriceFromCurve(curve.Quote.Discount, tradeDate)).Fraction
                );
            }

            return _yield;
        }
    }
}

/// <summary>A quote as both a clean price and a yield, the yield as a fraction.</summary>
internal readonly record struct Valuation(SettledBond Settled, double CleanPrice, double Yield);

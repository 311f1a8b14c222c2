namespace CreditStream.Pricing.Hazards;

/// <summary>What an issuer's CDS quotes say about one of its bonds. Prices are per 100.</summary>
/// <param name="ImpliedDirtyPrice">The price on the hazard curve.</param>
/// <param name="CdsAtMaturity">The par spread of a CDS that ends with the bond.</param>
/// <param name="ParEquivalentSpread">The same on the multiple of the curve that gives the market price, or NaN.</param>
/// <param name="Cs01">The implied price less that with every quote one basis point higher.</param>
/// <param name="JumpToDefault">What a holder loses if the issuer defaults now.</param>
internal readonly record struct CdsComparison(
    double ImpliedDirtyPrice,
    Rate CdsAtMaturity,
    Rate ParEquivalentSpread,
    double Cs01,
    double JumpToDefault
);

/// <summary>One issuer's CDS quotes on one date, against which its bonds are valued. It serves one thread.</summary>
internal sealed class CdsMarket
{
    private static readonly BasisPoints Bump = new(1);

    private readonly IReadOnlyList<ParQuote> _quotes;
    private readonly RecoveryRate _recovery;
    private readonly CdsSchedule _schedule;

    /// <summary>It is fitted when the first bond needs it.</summary>
    private HazardCurve? _bumped;

    private CdsMarket(IReadOnlyList<ParQuote> quotes, RecoveryRate recovery, CdsSchedule schedule, HazardCurve hazards)
    {
        _quotes = quotes;
        _recovery = recovery;
        _schedule = schedule;
        Hazards = hazards;
    }

    public HazardCurve Hazards { get; }

    /// <summary>Null when no quote is for a contract that is still running. The quotes come shortest first.</summary>
    public static CdsMarket? Fit(
        IReadOnlyList<ParQuote> quotes,
        RecoveryRate recovery,
        DateOnly tradeDate,
        DiscountCurve curve
    )
    {
        var schedule = new CdsSchedule(tradeDate, curve);
        var hazards = HazardCurve.Bootstrap(quotes, recovery, schedule);
        return hazards is null ? null : new CdsMarket(quotes, recovery, schedule, hazards);
    }

    /// <param name="bond">The bond, discounted on this market's date and curve.</param>
    /// <param name="maturity">Its maturity.</param>
    /// <param name="dirtyPrice">Its market price.</param>
    public CdsComparison Compare(DiscountedBond bond, DateOnly maturity, double dirtyPrice)
    {
        var bumpedQuotes = _quotes.Select(quote => quote with { Spread = quote.Spread + Bump });
        _bumped ??= HazardCurve.Bootstrap(bumpedQuotes, _recovery, _schedule)!;

        var cumulative = Hazards.Cumulative;
        var impliedPrice = bond.RiskyPrice(cumulative, _recovery);
        var factor = HazardFactor.Solve(
            trial => bond.RiskyPrice(cumulative, _recovery, trial) - dirtyPrice,
            cumulative.At(bond.MaturityYears)
        );

        var contract = _schedule.ContractTo(maturity);
        return new CdsComparison(
            impliedPrice,
            CdsAtMaturity: contract.ParSpread(cumulative, _recovery),
            ParEquivalentSpread: contract.ParSpread(cumulative, _recovery, factor),
            Cs01: impliedPrice - bond.RiskyPrice(_bumped.Cumulative, _recovery),
            JumpToDefault: dirtyPrice - (BondTerms.Face * _recovery.Fraction)
        );
    }
}

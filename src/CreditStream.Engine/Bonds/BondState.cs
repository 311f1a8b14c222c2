using System.Diagnostics.CodeAnalysis;
using CreditStream.Engine.Issuers;
using CreditStream.Engine.Marks;
using CreditStream.Engine.Memory;
using CreditStream.Pricing.Dates;

namespace CreditStream.Engine.Bonds;

/// <summary>A bond, its quotes, and its part in its issuer's spread.</summary>
internal sealed class BondState : Instrument<BondMark>
{
    /// <summary>No bond's terms may have a larger coupon.</summary>
    private const double MaxCouponPct = 100;

    /// <summary>It makes the next quote cheap to price, and never changes a result.</summary>
    public BondCache Cache;

    public BondState(Bond bond, IssuerState issuer, EngineSettings settings)
    {
        Id = bond.Id;
        Issuer = issuer;
        Redefine(bond, settings);
    }

    /// <summary>The very string that the book's index holds. Corrected terms do not replace it.</summary>
    public string Id { get; }

    public Bond Bond { get; private set; }

    public IssuerState Issuer { get; }

    public Exclusion Exclusion { get; private set; }

    /// <summary>Its role when the bracketing set was last chosen.</summary>
    public BondRole Role { get; set; }

    /// <summary>The bond's entry in its issuer's <see cref="MemberTable"/>, which alone uses it.</summary>
    public MemberTable.Entry TableEntry { get; set; } = MemberTable.Entry.None;

    public bool IsEligible => Exclusion == Exclusion.None;

    /// <summary>This and the next repeat the terms, so that a tick need not visit them.</summary>
    public bool HasFixedCashFlows { get; private set; }

    public bool IsConstantMaturity { get; private set; }

    [MemberNotNull(nameof(Bond))]
    public void Redefine(Bond bond, EngineSettings settings)
    {
        Bond = bond;
        Exclusion = FindExclusion(bond, settings);
        HasFixedCashFlows = bond.HasFixedCashFlows;
        IsConstantMaturity = bond.ConstantTenor is not null;
        Cache.ForgetTerms();
    }

    public double LifeYearsAt(DateTime time) =>
        Bond.ConstantTenor?.ApproximateYears ?? DateOnly.FromDateTime(time).YearsUntil(Bond.Terms.Maturity);

    /// <summary>The bond that a quote is of. For a constant maturity, that is a par bond issued on the day.</summary>
    public Bond BondOf(in BondMark mark) => IsConstantMaturity && mark.Exists ? ParBondOf(mark) : Bond;

    /// <summary>
    /// The cash flows for a trade at a quote's time, or null when it would settle at or after maturity.
    /// </summary>
    public SettledBond? Settle(in BondMark mark)
    {
        var tradeDate = DateOnly.FromDateTime(mark.Time);
        if (IsConstantMaturity)
        {
            Cache.Resolve(BondOf(mark), tradeDate);
        }

        return Cache.Settle(Bond, tradeDate);
    }

    private Bond ParBondOf(in BondMark mark)
    {
        var yieldPct = mark.Type == QuoteType.Spread ? mark.YieldOfSpreadPct : mark.Mid;
        var issueDate = Bond.Terms.SettlementDate(DateOnly.FromDateTime(mark.Time));
        var terms = Bond.Terms with
        {
            CouponPct = yieldPct > 0 ? Math.Min(yieldPct, MaxCouponPct) : 0,
            Maturity = Bond.ConstantTenor!.Value.After(issueDate),
        };
        return Bond with { Terms = terms };
    }

    private static Exclusion FindExclusion(Bond bond, EngineSettings settings) =>
        bond switch
        {
            { ConstantTenor: not null } => Exclusion.None,
            { Feature: BondFeature.Defaulted } => Exclusion.Defaulted,
            { Feature: BondFeature.Perpetual } => Exclusion.Perpetual,
            { Feature: BondFeature.Sinking } => Exclusion.Sinking,
            { Feature: BondFeature.StepUp } => Exclusion.StepUp,
            { CouponType: CouponType.Floating or CouponType.Variable } => Exclusion.NotFixedCoupon,
            { Terms.CouponPct: 0 } => Exclusion.ZeroCoupon,
            { Seniority: not Seniority.Senior } => Exclusion.NotSeniorUnsecured,
            { HasRealCall: true } when !settings.AdmitCallable => Exclusion.Callable,
            { Option: BondOption.Put } => Exclusion.Puttable,
            { Option: BondOption.Convertible } => Exclusion.Convertible,
            _ when bond.AmountOutstanding < settings.MinAmountOutstanding => Exclusion.TooSmall,
            _ => Exclusion.None,
        };
}

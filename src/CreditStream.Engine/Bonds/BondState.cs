using System.Diagnostics.CodeAnalysis;
using CreditStream.Engine.Issuers;
using CreditStream.Engine.Marks;
using CreditStream.Engine.Memory;
using CreditStream.Pricing.Dates;

namespace CreditStream.Engine.Bonds;

/// <summary>A bond, its quotes, and its part in its issuer's spread.</summary>
internal sealed class BondState : Instrument<BondMark>
{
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

    public bool HasFixedCashFlows => Exclusion != Exclusion.NotFixedCoupon;

    [MemberNotNull(nameof(Bond))]
    public void Redefine(Bond bond, EngineSettings settings)
    {
        Bond = bond;
        Exclusion = FindExclusion(bond, settings);
        Cache.ForgetTerms();
    }

    public double LifeYearsAt(DateTime time) => DateOnly.FromDateTime(time).YearsUntil(Bond.Terms.Maturity);

    /// <summary>The cash flows for a trade at this time, or null when it would settle at or after maturity.</summary>
    public SettledBond? SettleAt(DateTime time) => Cache.Settle(Bond, DateOnly.FromDateTime(time));

    private static Exclusion FindExclusion(Bond bond, EngineSettings settings) =>
        bond switch
        {
            { CouponType: CouponType.Floating or CouponType.Variable } => Exclusion.NotFixedCoupon,
            { Terms.CouponPct: 0 } => Exclusion.ZeroCoupon,
            { Seniority: not Seniority.Senior } => Exclusion.NotSeniorUnsecured,
            { Option: BondOption.Call } when !settings.AdmitCallable => Exclusion.Callable,
            { Option: BondOption.Put } => Exclusion.Puttable,
            { Option: BondOption.Convertible } => Exclusion.Convertible,
            _ when bond.AmountOutstanding < settings.MinAmountOutstanding => Exclusion.TooSmall,
            _ => Exclusion.None,
        };
}

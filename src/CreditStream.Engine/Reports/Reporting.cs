using CreditStream.Engine.Bonds;
using CreditStream.Engine.Events;
using CreditStream.Engine.Issuers;
using CreditStream.Engine.Marks;
using CreditStream.Pricing.Cir;

namespace CreditStream.Engine.Reports;

/// <summary>Explains an issuer. It is off the tick path, and has no effect on any result.</summary>
internal static class Reporting
{
    private const int QuartersInYear = 4;

    /// <param name="issuer">The issuer.</param>
    /// <param name="now">The stream's latest event time, against which an issuer that has gone quiet is stale.</param>
    /// <param name="settings">The engine's settings.</param>
    public static IssuerReport Describe(IssuerState issuer, DateTime now, EngineSettings settings)
    {
        // Choosing the set again brings every bond's role up to date.
        issuer.Bracket.Invalidate();
        var evaluated = IssuerSpreadSolver.Solve(issuer, settings, out var gaps);
        IssuerSpread? spread =
            gaps == Gaps.None ? evaluated with { Baselines = issuer.Alerts.BaselinesOf(evaluated) } : null;

        DateTime? asOf = issuer.AsOf == default ? null : issuer.AsOf;
        if (asOf is null)
        {
            var hasEligibleBond = issuer.Bonds.Exists(bond => bond.IsEligible);
            gaps = Gaps.NoCds | (hasEligibleBond ? Gaps.NoBondQuote : Gaps.NoEligibleBond);
        }

        return new IssuerReport(issuer.Id, issuer.Currency, asOf, gaps | Staleness(issuer, now, settings))
        {
            Spread = spread,
            SlopeBp = issuer.Bracket.Method == BracketMethod.Regression ? issuer.Bracket.Table.Fit().SlopeBp : null,
            Baseline = spread is null ? null : issuer.Alerts.DescribeBaseline(spread.Value),
            Bonds = issuer.Bonds.ConvertAll(bond => DescribeBond(bond, asOf)),
            Cds = DescribeCds(issuer, spread, settings),
            Parameters = issuer.Parameters ?? DefaultParameters(issuer, settings),
            Calibration = issuer.Window.Outcome,
            Premium = settings.Premium,
            Counterparty = settings.Counterparty,
        };
    }

    /// <summary>Which markets have no quote young enough at <paramref name="now"/>.</summary>
    public static Gaps Staleness(IssuerState issuer, DateTime now, EngineSettings settings)
    {
        var newestBondQuote = NewestBondQuote(issuer);
        var gaps = Gaps.None;
        if (issuer.Cds.InUse.Exists && now - issuer.Cds.InUse.Time > settings.MaxCdsAge)
        {
            gaps |= Gaps.StaleCds;
        }

        if (newestBondQuote != default && now - newestBondQuote > settings.MaxBondAge)
        {
            gaps |= Gaps.StaleBonds;
        }

        return gaps;
    }

    /// <summary>When the first of a stale issuer's two markets grew too old.</summary>
    public static DateTime StaleSince(IssuerState issuer, DateTime now, EngineSettings settings)
    {
        var bondsOverdue = now - NewestBondQuote(issuer) - settings.MaxBondAge;
        var cdsOverdue = now - issuer.Cds.InUse.Time - settings.MaxCdsAge;
        return Times.Later(now - Times.Longer(bondsOverdue, cdsOverdue), issuer.AsOf);
    }

    private static DateTime NewestBondQuote(IssuerState issuer)
    {
        var newest = default(DateTime);
        foreach (var bond in issuer.Bonds)
        {
            if (bond.IsEligible)
            {
                newest = Times.Later(newest, bond.InUse.Time);
            }
        }

        return newest;
    }

    private static ModelParameters DefaultParameters(IssuerState issuer, EngineSettings settings) =>
        new(DateTime.UnixEpoch, issuer.Id, issuer.Currency, Version: 0, settings.Cir, settings.Eta);

    private static BondReport DescribeBond(BondState state, DateTime? asOf)
    {
        var mark = state.InUse;
        var bond = state.BondOf(mark);
        var hasValue = mark.Exists && mark.HasPrice && state.Settle(mark) is not null;
        Valuation? valuation = hasValue ? state.Cache.Value(mark) : null;
        var role = asOf is null && state.IsEligible ? BondRole.NoQuote : state.Role;
        var terms = bond.Terms;
        return new BondReport(bond.Id, terms.CouponPct, terms.Maturity, bond.AmountOutstanding, role, state.Exclusion)
        {
            LifeYears = asOf is null ? null : state.LifeYearsAt(asOf.Value),
            Weight = state.Issuer.Bracket.WeightOf(state),
            QuoteTime = mark.Exists ? mark.Time : null,
            CleanPrice = valuation?.CleanPrice,
            YieldPct = valuation?.QuotedYield.Percent,
            BenchmarkSpreadBp = mark.Spread?.Bp,
            SwapSpreadBp = mark.SwapSpread?.Bp,
            HeldSpreadBp = state.IsHeld ? state.Latest.Spread?.Bp : null,
        };
    }

    private static List<CdsReport> DescribeCds(IssuerState issuer, IssuerSpread? spread, EngineSettings settings)
    {
        List<CdsReport> reports = [];
        foreach (var (tenor, mark) in issuer.OtherTenors)
        {
            Add(tenor, mark, held: null);
        }

        Add(IssuerState.HorizonTenor, issuer.Cds.InUse, issuer.Cds.IsHeld ? issuer.Cds.Latest.Spread : null);
        return [.. reports.OrderBy(report => report.Tenor.ApproximateYears)];

        void Add(Tenor tenor, CdsMark mark, BasisPoints? held)
        {
            if (mark.Spread is { } premium)
            {
                var modelBp = spread is null ? null : ModelPremiumBp(issuer, spread.Value, tenor, settings);
                reports.Add(new CdsReport(tenor, mark.Time, premium.Bp, held?.Bp, modelBp));
            }
        }
    }

    /// <summary>What the market would quote if the model were right, which at five years is the quote itself.</summary>
    private static double? ModelPremiumBp(IssuerState issuer, IssuerSpread spread, Tenor tenor, EngineSettings settings)
    {
        var cir = issuer.ModelOf(spread)?.Cir ?? settings.Cir;
        var quarters = Math.Max(1, Math.Round(QuartersInYear * tenor.ApproximateYears));
        var intensity = new BasisPoints(spread.DefaultIntensityBp).ToRate().Fraction;
        var curve = issuer.CurveInUse(spread.RisklessCurve)!.Quote.Discount;
        var legs = PremiumLegs.For(cir, curve, quarters / QuartersInYear, settings.Premium, Math.Abs(intensity));

        var loss = Rate.FromFraction(RecoveryRate.FromFraction(spread.Recovery).Loss).ToBasisPoints();
        var premiumBp = (loss.Bp * legs.Ratio(intensity)) - spread.CounterpartyBp;
        return double.IsFinite(premiumBp) ? premiumBp : null;
    }
}

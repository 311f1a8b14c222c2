using CreditStream.Engine.Bonds;
using CreditStream.Engine.Curves;
using CreditStream.Engine.Events;
using CreditStream.Engine.Issuers;
using CreditStream.Engine.Marks;
using CreditStream.Pricing.Hazards;

namespace CreditStream.Engine.Basis;

/// <summary>One issuer's hazard curve and its bonds' basis, as of its latest quote of any kind.</summary>
internal sealed class BasisCalculation
{
    private static readonly Rate OneBasisPoint = new BasisPoints(1).ToRate();

    private readonly IssuerState _issuer;
    private readonly EngineSettings _settings;
    private readonly DateTime _time;
    private readonly DateOnly _tradeDate;
    private readonly CurveVersion _curve;

    private BasisCalculation(IssuerState issuer, EngineSettings settings, DateTime time, CurveVersion curve)
    {
        _issuer = issuer;
        _settings = settings;
        _time = time;
        _tradeDate = DateOnly.FromDateTime(time);
        _curve = curve;
    }

    /// <summary>Null for an issuer with no quote, or with no curve of its time.</summary>
    public static BasisCalculation? For(IssuerState issuer, EngineSettings settings)
    {
        var time = LatestQuoteTime(issuer);
        var curve = FindCurve(issuer, CurveKind.Swap, time) ?? FindCurve(issuer, CurveKind.Benchmark, time);
        return time == default || curve is null ? null : new BasisCalculation(issuer, settings, time, curve);
    }

    public IssuerBasis Run()
    {
        var cds = FitCds();
        var nodes = cds?.Hazards.Levels.Select(Describe) ?? [];
        var bonds = _issuer.Bonds.Select(bond => Value(bond, cds)).OfType<BondBasis>();
        return new IssuerBasis([.. nodes], [.. bonds]);
    }

    private static DateTime LatestQuoteTime(IssuerState issuer)
    {
        var latest = issuer.AsOf;
        foreach (var bond in issuer.Bonds)
        {
            latest = Times.Later(latest, bond.LatestTime);
        }

        foreach (var quote in issuer.OtherTenors)
        {
            latest = Times.Later(latest, quote.Mark.Time);
        }

        return latest;
    }

    /// <summary>A curve that only began after the time will not do.</summary>
    private static CurveVersion? FindCurve(IssuerState issuer, CurveKind kind, DateTime time)
    {
        var history = issuer.Market[kind];
        return history.HasPassed(time) ? issuer.CurveAt(kind, time) : history.AsOf(time);
    }

    private static double? FiniteOrNull(double value) => double.IsFinite(value) ? value : null;

    private CdsMarket? FitCds()
    {
        ref readonly var fiveYear = ref _issuer.Cds.InUse;
        var fiveYearSpread = _time - fiveYear.Time <= _settings.MaxCdsAge ? fiveYear.Spread : null;

        List<(ParQuote Quote, RecoveryRate Recovery)> fresh = [];
        if (fiveYearSpread is { } premium)
        {
            fresh.Add((new ParQuote(IssuerState.HorizonTenor, premium), fiveYear.Recovery));
        }

        foreach (var other in _issuer.OtherTenors)
        {
            if (other.SpreadAt(_time, fiveYearSpread, _settings) is { } spread)
            {
                fresh.Add((new ParQuote(other.Tenor, spread), other.Mark.Recovery));
            }
        }

        if (fresh.Count == 0)
        {
            return null;
        }

        var nearestToFiveYears = fresh.MinBy(each =>
            Math.Abs(each.Quote.Tenor.ApproximateYears - BracketingSet.HorizonYears)
        );
        var quotes = fresh.Select(each => each.Quote).OrderBy(quote => quote.Tenor.ApproximateYears);
        return CdsMarket.Fit([.. quotes], nearestToFiveYears.Recovery, _tradeDate, _curve.Quote.Discount);
    }

    private HazardNode Describe(HazardLevel level) =>
        new(
            _time,
            _issuer.Id,
            _issuer.Currency,
            level.Tenor,
            level.Node,
            level.Hazard.ToBasisPoints().Bp,
            level.Survival,
            level.Fit
        );

    /// <summary>Null for a bond that is too short or has no fresh price, and for a constant maturity.</summary>
    private BondBasis? Value(BondState bond, CdsMarket? cds)
    {
        var isFresh = bond.InUse.Exists && _time - bond.InUse.Time <= _settings.MaxBondAge;
        var isLongEnough = bond.LifeYearsAt(_time) >= BracketingSet.MinLifeYears;
        if (bond.IsConstantMaturity || !isFresh || !isLongEnough || Reprice(bond) is not { IsUsable: true } valuation)
        {
            return null;
        }

        var settled = valuation.Settled;
        var dirtyPrice = valuation.CleanPrice + settled.Accrued;
        var discounted = new DiscountedBond(settled, _tradeDate, _curve.Quote.Discount);
        var zSpread = discounted.ZSpread(dirtyPrice);
        var basis = new BondBasis(_time, bond.Id, _issuer.Id, _issuer.Currency)
        {
            QuoteTime = bond.InUse.Time,
            CleanPrice = valuation.CleanPrice,
            ZSpreadBp = zSpread.ToBasisPoints().Bp,
            ModifiedDuration = settled.ModifiedDuration(valuation.Yield),
            SpreadDv01 = discounted.PriceAtSpread(zSpread).Fall * OneBasisPoint.Fraction,
        };
        if (!double.IsFinite(basis.ZSpreadBp + basis.ModifiedDuration + basis.SpreadDv01))
        {
            return null;
        }

        if (cds is null || bond.Bond.Seniority != Seniority.Senior)
        {
            return basis;
        }

        var comparison = cds.Compare(discounted, settled.Redemption, dirtyPrice);
        return basis with
        {
            CdsImpliedPrice = FiniteOrNull(comparison.ImpliedDirtyPrice - settled.Accrued),
            CdsAtMaturityBp = FiniteOrNull(comparison.CdsAtMaturity.ToBasisPoints().Bp),
            PecsBp = FiniteOrNull(comparison.ParEquivalentSpread.ToBasisPoints().Bp),
            Cs01 = FiniteOrNull(comparison.Cs01),
            JumpToDefault = comparison.JumpToDefault,
        };
    }

    /// <summary>
    /// The bond's quote as of this date and curve. An earlier quote keeps its spread, so that a move in rates since
    /// then does not show as basis.
    /// </summary>
    private Valuation? Reprice(BondState bond)
    {
        if (!bond.InUse.HasPrice || bond.Cache.Settle(bond.Bond, _tradeDate) is null)
        {
            return null;
        }

        ref readonly var mark = ref bond.InUse;
        var isCurrent = mark.Time.Date == _time.Date && mark.Time >= _curve.Time;
        if (isCurrent)
        {
            return bond.Cache.Value(mark);
        }

        // A quote from before the first swap curve has only its spread over the benchmark.
        var kind = mark.SpreadOver(_curve.Id.Kind) is null ? CurveKind.Benchmark : _curve.Id.Kind;
        if (mark.SpreadOver(kind) is not { } spread || _issuer.CurveAt(kind, _time) is not { } curve)
        {
            return null;
        }

        return bond.Cache.Value(BondMark.AtStreetYield(bond.Cache.YieldAtSpread(curve, spread)));
    }
}

using CreditStream.Pricing.Cds;
using Ql = QLNet;

namespace CreditStream.Benchmarks;

/// <summary>The nearest that QLNet comes to an issuer's hazard curve and basis.</summary>
/// <remarks>
/// It has no bootstrap for hazard rates and no risky bond engine, so both are written here over its solver, curves and
/// instruments. The CDS use its midpoint engine, which does less work than the ISDA model. The discount curve, the
/// bonds and the contracts are built beforehand and not timed.
/// </remarks>
internal sealed class QlNetBasis
{
    private const double Recovery = 0.4;
    private const double Accuracy = 1e-10;

    private readonly Ql.DayCounter _years = new Ql.Actual365Fixed();
    private readonly Ql.DayCounter _bondDays = new Ql.Thirty360(Ql.Thirty360.Thirty360Convention.BondBasis);
    private readonly BasisInputs _issuer;
    private readonly Ql.Date _today;
    private readonly Ql.YieldTermStructure _curve;
    private readonly Ql.CreditDefaultSwap[] _quoted;
    private readonly List<Ql.Date> _nodes;
    private readonly (Ql.FixedRateBond Bond, Ql.CreditDefaultSwap Cds)[] _bonds;

    public QlNetBasis(BasisInputs issuer)
    {
        _issuer = issuer;
        _today = DateOf(issuer.Date);
        Ql.Settings.setEvaluationDate(_today);

        List<Ql.Date> pillars =
        [
            _today,
            .. issuer.ZeroRates.Select(point => DateOf(issuer.Date.AddYears(point.Years))),
        ];
        var discounts = issuer.ZeroRates.Select(
            (point, i) => Math.Exp(-point.Pct / 100 * (pillars[i + 1] - _today) / 365)
        );
        _curve = new Ql.InterpolatedDiscountCurve<Ql.LogLinear>(
            pillars,
            [1, .. discounts],
            _years,
            new Ql.NullCalendar()
        );
        _curve.enableExtrapolation();

        var maturities = issuer
            .Premia.Select(quote => StandardCds.Maturity(issuer.Date, Tenor.FromYears(quote.Years)))
            .ToList();
        _quoted = [.. maturities.Select(Cds)];
        _nodes = [_today, .. maturities.Select(maturity => DateOf(maturity) + 3)];
        _bonds = [.. issuer.Bonds.Select(bond => (Bond(bond.Maturity, bond.CouponPct), Cds(bond.Maturity)))];
    }

    /// <returns>Each bond's basis. The other figures are worked out too.</returns>
    public double[] Run()
    {
        var rates = Bootstrap(bumpBp: 0);
        var hazards = Hazards(rates);
        var bumped = Hazards(Bootstrap(bumpBp: 1));
        return [.. _bonds.Select((each, i) => Basis(each.Bond, each.Cds, _issuer.Bonds[i].YieldPct / 100))];

        double Basis(Ql.FixedRateBond bond, Ql.CreditDefaultSwap cds, double yield)
        {
            var rate = new Ql.InterestRate(yield, _bondDays, Ql.Compounding.Compounded, Ql.Frequency.Semiannual);
            var cleanPrice = Ql.BondFunctions.cleanPrice(bond, rate);
            Ql.BondFunctions.duration(bond, rate);
            Ql.BondFunctions.zSpread(bond, cleanPrice, _curve, _years, Ql.Compounding.Continuous, Ql.Frequency.Annual);
            RiskyPrice(bond, hazards);
            RiskyPrice(bond, bumped);

            var dirtyPrice = cleanPrice + bond.accruedAmount();
            Ql.DefaultProbabilityTermStructure Scaled(double factor) =>
                Hazards(rates.ConvertAll(each => factor * each));
            var multiple = Solve(trial => RiskyPrice(bond, Scaled(trial)) - dirtyPrice, guess: 1.5, max: 8);
            return 1e4 * (ParSpread(cds, hazards) - ParSpread(cds, Scaled(multiple)));
        }
    }

    private static Ql.Date DateOf(DateOnly date) => new(date.Day, date.Month, date.Year);

    private static double Solve(Func<double, double> function, double guess, double max) =>
        new Ql.Brent().solve(new Equation(function), Accuracy, guess, 1e-6, max);

    private static Ql.Schedule Schedule(
        Ql.Date start,
        DateOnly end,
        Ql.Frequency frequency,
        Ql.DateGeneration.Rule rule
    ) =>
        new(
            start,
            DateOf(end),
            new Ql.Period(frequency),
            new Ql.NullCalendar(),
            Ql.BusinessDayConvention.Unadjusted,
            Ql.BusinessDayConvention.Unadjusted,
            rule,
            false
        );

    private Ql.FixedRateBond Bond(DateOnly maturity, double couponPct)
    {
        var start = new Ql.Date(maturity.Day, maturity.Month, _issuer.Date.Year - 1);
        var schedule = Schedule(start, maturity, Ql.Frequency.Semiannual, Ql.DateGeneration.Rule.Backward);
        return new Ql.FixedRateBond(1, 100, schedule, [couponPct / 100], _bondDays);
    }

    private Ql.CreditDefaultSwap Cds(DateOnly maturity)
    {
        var schedule = Schedule(_today, maturity, Ql.Frequency.Quarterly, Ql.DateGeneration.Rule.Backward);
        return new(Ql.Protection.Side.Buyer, 1, 0.01, schedule, Ql.BusinessDayConvention.Following, new Ql.Actual360());
    }

    private List<double> Bootstrap(double bumpBp)
    {
        List<double> rates = [];
        foreach (var (i, cds) in _quoted.Index())
        {
            var spread = (_issuer.Premia[i].Bp + bumpBp) / 1e4;
            var guess = spread / (1 - Recovery);
            rates.Add(Solve(rate => ParSpread(cds, Hazards([.. rates, rate])) - spread, guess, max: 4 * guess));
        }

        return rates;
    }

    private Ql.InterpolatedHazardRateCurve<Ql.BackwardFlat> Hazards(List<double> rates)
    {
        var curve = new Ql.InterpolatedHazardRateCurve<Ql.BackwardFlat>(
            _nodes[..(rates.Count + 1)],
            [rates[0], .. rates],
            _years
        );
        curve.enableExtrapolation();
        return curve;
    }

    private double ParSpread(Ql.CreditDefaultSwap cds, Ql.DefaultProbabilityTermStructure hazards)
    {
        cds.setPricingEngine(new Ql.MidPointCdsEngine(new(hazards), Recovery, new(_curve)));
        return cds.fairSpread();
    }

    private double RiskyPrice(Ql.FixedRateBond bond, Ql.DefaultProbabilityTermStructure hazards)
    {
        var settlement = bond.settlementDate();
        var price = 0.0;
        var start = _today;
        var survivalBefore = 1.0;
        foreach (var flow in bond.cashflows().Where(flow => flow.date() > settlement))
        {
            var survival = hazards.survivalProbability(flow.date());
            price += flow.amount() * survival * _curve.discount(flow.date());
            price +=
                100 * Recovery * (survivalBefore - survival) * _curve.discount(start + ((flow.date() - start) / 2));
            start = flow.date();
            survivalBefore = survival;
        }

        return price / _curve.discount(settlement);
    }

    private sealed class Equation(Func<double, double> function) : Ql.ISolver1d
    {
        public override double value(double v) => function(v);
    }
}

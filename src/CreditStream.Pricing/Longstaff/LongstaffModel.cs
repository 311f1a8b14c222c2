using CreditStream.Pricing.Cir;
using CreditStream.Pricing.Dates;
using MathNet.Numerics.Integration;

namespace CreditStream.Pricing.Longstaff;

/// <summary>
/// Bond prices after Longstaff, Mithal and Neis (2005). Default comes at a CIR intensity and returns part of face,
/// and all cash is discounted at an extra rate γ, the liquidity premium, with dγ = η dZ. Rates are fractions.
/// </summary>
/// <remarks>
/// With survival Q, default density f and M(t) = D(t)·exp(−γt + η²t³/6), a bond that pays amounts c at
/// times t is worth Σ c·Q(t)·M(t) + recovery × face × ∫f·M dt.
/// </remarks>
internal sealed record LongstaffModel(CirParameters Cir, double Eta)
{
    /// <summary>This is room for the payments and quadrature nodes of a typical bond.</summary>
    private const int TypicalPartCount = 128;

    /// <summary>Over an early panel, the integrand's logarithm changes by at most about this much.</summary>
    private const double DecayPerPanel = 3;

    /// <summary>Fast decay dies away, so a later panel may be as wide as its start time over this.</summary>
    private const double StartToWidthRatio = 3;

    /// <summary>A kink this near after a panel's start is the one that it starts on, apart from rounding.</summary>
    private const double KinkToleranceYears = 1e-9;

    private static readonly GaussLegendreRule Rule = new(0, 1, 10);

    /// <summary>The price, per unit of face, of a bond whose coupon is paid continuously.</summary>
    public double Price(DiscountCurve curve, double years, double coupon, double intensity, double gamma, double loss)
    {
        ArgumentNullException.ThrowIfNull(curve);
        var recovery = 1 - loss;
        var principal = RiskyDiscount(Cir.At(years), curve, lagYears: 0, years, intensity, gamma);
        var nodes = QuadratureNodes(curve, lagYears: 0, years, intensity, gamma);
        var couponsAndRecovery = nodes.Sum(node => node.Weight * (coupon + (recovery * node.Hazard)));
        return principal + couponsAndRecovery;
    }

    /// <summary>
    /// A real bond's dirty price per 100. The curve's time starts at the trade date, and the model's at settlement.
    /// </summary>
    public double DirtyPrice(
        SettledBond bond,
        DiscountCurve curve,
        DateOnly tradeDate,
        double intensity,
        double gamma,
        double loss
    ) => PartsOfPrice(bond, curve, tradeDate, intensity, gamma, loss).Sum(part => part.Value);

    /// <summary>
    /// What each payment, and the recovery at each node of its integral, adds to <see cref="DirtyPrice"/>.
    /// </summary>
    public List<PricePart> PartsOfPrice(
        SettledBond bond,
        DiscountCurve curve,
        DateOnly tradeDate,
        double intensity,
        double gamma,
        double loss
    )
    {
        ArgumentNullException.ThrowIfNull(bond);
        ArgumentNullException.ThrowIfNull(curve);
        var lagYears = tradeDate.YearsUntil(bond.Settlement);
        var growthToSettlement = 1 / curve.Discount(lagYears);

        var parts = new List<PricePart>(TypicalPartCount);
        for (var payment = 0; payment < bond.PaymentCount; payment++)
        {
            var years = bond.YearsTo(payment);
            var riskyDiscount = RiskyDiscount(Cir.At(years), curve, lagYears, years, intensity, gamma);
            parts.Add(new PricePart(years, bond.Cash(payment) * growthToSettlement * riskyDiscount));
        }

        var recovered = BondTerms.Face * (1 - loss);
        foreach (var node in QuadratureNodes(curve, lagYears, bond.YearsToMaturity, intensity, gamma))
        {
            parts.Add(new PricePart(node.Years, recovered * growthToSettlement * node.Weight * node.Hazard));
        }

        return parts;
    }

    /// <summary>Q(t)·M(t), with the curve read a lag later.</summary>
    private double RiskyDiscount(
        in CirCoefficients coefficients,
        DiscountCurve curve,
        double lagYears,
        double years,
        double intensity,
        double gamma
    )
    {
        var logSurvival = coefficients.LogSurvival(intensity);
        var logDiscount = curve.LogDiscounts.At(lagYears + years);
        var convexity = Eta * Eta * years * years * years / 6;
        return Math.Exp(logSurvival + logDiscount + convexity - (gamma * years));
    }

    /// <summary>Gauss-Legendre nodes, on panels that stop at the curve's kinks and widen as decay dies away.</summary>
    private IEnumerable<QuadratureNode> QuadratureNodes(
        DiscountCurve curve,
        double lagYears,
        double years,
        double intensity,
        double gamma
    )
    {
        var decayRate = 1 + Math.Abs(intensity) + Math.Abs(gamma) + Cir.Beta + (2 * Cir.Sigma);
        var start = 0.0;
        while (start < years)
        {
            var widest = Math.Max(DecayPerPanel / decayRate, start / StartToWidthRatio);
            var nextKink = curve.KinkAfter(lagYears + start + KinkToleranceYears) - lagYears;
            var end = Math.Min(Math.Min(years, start + widest), nextKink);
            for (var point = 0; point < Rule.Order; point++)
            {
                var width = end - start;
                var time = start + (width * Rule.GetAbscissa(point));
                var coefficients = Cir.At(time);
                var riskyDiscount = RiskyDiscount(coefficients, curve, lagYears, time, intensity, gamma);
                var weight = width * Rule.GetWeight(point) * riskyDiscount;
                yield return new QuadratureNode(time, weight, coefficients.Hazard(intensity));
            }

            start = end;
        }
    }

    /// <summary>∫Q·M dt is the sum of the nodes' weights, and ∫f·M dt is the sum of weight × hazard.</summary>
    private readonly record struct QuadratureNode(double Years, double Weight, double Hazard);
}

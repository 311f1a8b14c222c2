using MathNet.Numerics.Integration;

namespace CreditStream.Pricing;

/// <summary>
/// Bond prices after Longstaff, Mithal and Neis (2005). Default comes at a CIR intensity and returns part of face,
/// and all cash is discounted at an extra rate γ, the liquidity premium, with dγ = η dZ. Rates are fractions.
/// </summary>
internal sealed record LongstaffModel(CirParameters Cir, double Eta)
{
    private static readonly GaussLegendreRule Rule = new(0, 1, 10);

    /// <summary>The price, per unit of face, of a bond whose coupon is paid continuously.</summary>
    public double Price(DiscountCurve curve, double years, double coupon, double intensity, double gamma, double loss)
    {
        ArgumentNullException.ThrowIfNull(curve);
        var (annuity, defaults) = Integrate(curve, 0, years, intensity, gamma);
        return (coupon * annuity) + (Cir.Survival(intensity, years) * Discount(curve, 0, years, gamma)) + ((1 - loss) * defaults);
    }

    /// <summary>A real bond's dirty price per 100. The curve's time starts at the trade date, and the model's at settlement.</summary>
    public double DirtyPrice(SettledBond bond, DiscountCurve curve, DateOnly tradeDate, double intensity, double gamma, double loss)
    {
        ArgumentNullException.ThrowIfNull(bond);
        ArgumentNullException.ThrowIfNull(curve);
        var (lag, price) = (tradeDate.YearsUntil(bond.Settlement), 0.0);
        for (var i = 0; i < bond.Payments; i++)
        {
            price += bond.Cash(i) * Cir.Survival(intensity, bond.YearsTo(i)) * Discount(curve, lag, bond.YearsTo(i), gamma);
        }

        return price + (100 * (1 - loss) * Integrate(curve, lag, bond.YearsTo(bond.Payments - 1), intensity, gamma).Defaults);
    }

    /// <summary>M(t), with the curve taken forward from the lag.</summary>
    private double Discount(DiscountCurve curve, double lag, double years, double gamma) =>
        curve.Discount(lag + years) / curve.Discount(lag) * Math.Exp((Eta * Eta * years * years * years / 6) - (gamma * years));

    /// <summary>∫Q·M and ∫f·M, on panels that stop at the curve's kinks and widen as fast decay dies away.</summary>
    private (double Annuity, double Defaults) Integrate(DiscountCurve curve, double lag, double years, double intensity, double gamma)
    {
        double annuity = 0, defaults = 0, pace = 1 + Math.Abs(intensity) + Math.Abs(gamma) + Cir.Beta + (2 * Cir.Sigma);
        for (double start = 0, end; start < years; start = end)
        {
            end = Math.Min(Math.Min(years, start + Math.Max(3 / pace, start / 3)), curve.KinkAfter(lag + start + 1e-9) - lag);
            for (var i = 0; i < Rule.Order; i++)
            {
                var time = start + ((end - start) * Rule.GetAbscissa(i));
                var at = Cir.At(time);
                var weight = (end - start) * Rule.GetWeight(i) * at.Survival(intensity) * Discount(curve, lag, time, gamma);
                (annuity, defaults) = (annuity + weight, defaults + (weight * (at.HazardBase + (at.HazardSlope * intensity))));
            }
        }

        return (annuity, defaults);
    }
}

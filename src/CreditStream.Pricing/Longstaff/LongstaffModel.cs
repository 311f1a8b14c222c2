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
        return Worth(Cir.At(years), curve, 0, years, intensity, gamma)
            + Nodes(curve, 0, years, intensity, gamma).Sum(node => node.Weight * (coupon + ((1 - loss) * node.Hazard)));
    }

    /// <summary>A real bond's dirty price per 100. The curve's time starts at the trade date, and the model's at settlement.</summary>
    public double DirtyPrice(
        SettledBond bond,
        DiscountCurve curve,
        DateOnly tradeDate,
        double intensity,
        double gamma,
        double loss
    ) => PartsOfPrice(bond, curve, tradeDate, intensity, gamma, loss).Sum(part => part.Value);

    /// <summary>What each payment, and the recovery at each node of its integral, adds to <see cref="DirtyPrice"/>.</summary>
    public List<(double Years, double Value)> PartsOfPrice(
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
        var (lag, parts) = (tradeDate.YearsUntil(bond.Settlement), new List<(double Years, double Value)>(128));
        var perSettlement = 1 / curve.Discount(lag);
        for (var i = 0; i < bond.Payments; i++)
        {
            parts.Add(
                (
                    bond.YearsTo(i),
                    bond.Cash(i)
                        * perSettlement
                        * Worth(Cir.At(bond.YearsTo(i)), curve, lag, bond.YearsTo(i), intensity, gamma)
                )
            );
        }

        foreach (var (years, weight, hazard) in Nodes(curve, lag, bond.YearsTo(bond.Payments - 1), intensity, gamma))
        {
            parts.Add((years, 100 * (1 - loss) * perSettlement * weight * hazard));
        }

        return parts;
    }

    /// <summary>Q(t)·M(t), with the curve read a lag later.</summary>
    private double Worth(
        in CirCoefficients at,
        DiscountCurve curve,
        double lag,
        double years,
        double intensity,
        double gamma
    )
    {
        var segment = 0;
        return Math.Exp(
            at.LogA
                + (at.B * intensity)
                + curve.LogDiscount(lag + years, ref segment)
                + (Eta * Eta * years * years * years / 6)
                - (gamma * years)
        );
    }

    /// <summary>∫Q·M is the sum of the weights, and ∫f·M that of weight × hazard. The panels stop at the curve's kinks, and widen as fast decay dies away.</summary>
    private IEnumerable<(double Years, double Weight, double Hazard)> Nodes(
        DiscountCurve curve,
        double lag,
        double years,
        double intensity,
        double gamma
    )
    {
        var pace = 1 + Math.Abs(intensity) + Math.Abs(gamma) + Cir.Beta + (2 * Cir.Sigma);
        for (double start = 0, end; start < years; start = end)
        {
            end = Math.Min(
                Math.Min(years, start + Math.Max(3 / pace, start / 3)),
                curve.KinkAfter(lag + start + 1e-9) - lag
            );
            for (var i = 0; i < Rule.Order; i++)
            {
                var time = start + ((end - start) * Rule.GetAbscissa(i));
                var at = Cir.At(time);
                yield return (
                    time,
                    (end - start) * Rule.GetWeight(i) * Worth(at, curve, lag, time, intensity, gamma),
                    at.HazardBase + (at.HazardSlope * intensity)
                );
            }
        }
    }
}

using MathNet.Numerics.Integration;

namespace CreditStream.Pricing;

/// <summary>
/// Both legs of a CDS as sums over fixed times, for any intensity λ:
/// protection = Σ e^(Bλ)(Protection + ProtectionSlope·λ) for each unit of loss, and annuity = Σ e^(Bλ)·Annuity.
/// </summary>
internal sealed class PremiumLegs
{
    private static readonly GaussLegendreRule Coarse = new(0, 1, 6);
    private static readonly GaussLegendreRule Fine = new(0, 1, 12);

    private PremiumLegs(Node[] nodes) => Nodes = nodes;

    /// <summary>In order of time, so B falls from first to last.</summary>
    public Node[] Nodes { get; }

    /// <summary>
    /// Legs that are exact to rounding for intensities up to the given size. Above 1 the panels halve toward
    /// time 0, where a large intensity puts all of its weight.
    /// </summary>
    public static PremiumLegs For(
        CirParameters cir,
        DiscountCurve curve,
        double years,
        PremiumFormula formula,
        double maxIntensity
    ) =>
        formula == PremiumFormula.Quarterly ? Quarterly(cir, curve, years)
        : maxIntensity <= 1 ? Continuous(cir, curve, years, Coarse, 0)
        : Continuous(cir, curve, years, Fine, 14);

    /// <summary>Premium paid each quarter, default mid-quarter, accrued premium paid at default.</summary>
    private static PremiumLegs Quarterly(CirParameters cir, DiscountCurve curve, double years)
    {
        var quarters = (int)Math.Round(4 * years);
        var nodes = new Node[quarters + 1];
        for (var j = 0; j <= quarters; j++)
        {
            // Q(j) ends quarter j and starts quarter j + 1, so it appears in two of the ΔQ.
            var ending = j == 0 ? 0 : curve.Discount(j / 4.0);
            var starting = j == quarters ? 0 : curve.Discount((j + 1) / 4.0);
            var at = cir.At(j / 4.0);
            var a = Math.Exp(at.LogA);
            nodes[j] = new Node(at.B, a * (starting - ending), 0, a * (starting + ending) / 8);
        }

        return new PremiumLegs(nodes);
    }

    /// <summary>The premium for each unit of loss.</summary>
    public double Ratio(double intensity)
    {
        // A common factor cancels, and taking out the largest keeps a negative intensity from overflowing.
        var largest = intensity < 0 ? Nodes[^1].B : Nodes[0].B;
        double protection = 0,
            annuity = 0;
        foreach (ref readonly var node in Nodes.AsSpan())
        {
            var weight = Math.Exp((node.B - largest) * intensity);
            protection += weight * (node.Protection + (node.ProtectionSlope * intensity));
            annuity += weight * node.Annuity;
        }

        return protection / annuity;
    }

    private static PremiumLegs Continuous(
        CirParameters cir,
        DiscountCurve curve,
        double years,
        GaussLegendreRule rule,
        int halvings
    )
    {
        // The discount curve has kinks, and Gauss-Legendre is only accurate between them.
        SortedSet<double> edges = [years, .. Enumerable.Range(1, halvings).Select(k => Math.ScaleB(years, -k))];
        edges.UnionWith(curve.Kinks.ToArray().Where(kink => kink < years));

        var widest = 1 / Math.Max(1, cir.Beta + (3 * cir.Sigma) + Math.Sqrt(4 * cir.Alpha));
        List<Node> nodes = [];
        var (start, segment) = (0.0, 0);
        foreach (var edge in edges)
        {
            var panels = (int)Math.Ceiling(((edge - start) / widest) - 0.01);
            var width = (edge - start) / Math.Max(panels, 1);
            for (var i = 0; i < Math.Max(panels, 1) * rule.Order; i++)
            {
                var time = start + (width * ((i / rule.Order) + rule.GetAbscissa(i % rule.Order)));
                var at = cir.At(time);
                var weight =
                    width * rule.GetWeight(i % rule.Order) * Math.Exp(at.LogA + curve.LogDiscount(time, ref segment));
                nodes.Add(new Node(at.B, weight * at.HazardBase, weight * at.HazardSlope, weight));
            }

            start = edge;
        }

        return new PremiumLegs([.. nodes]);
    }

    internal readonly record struct Node(double B, double Protection, double ProtectionSlope, double Annuity);
}

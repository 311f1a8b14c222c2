using MathNet.Numerics.Integration;

namespace CreditStream.Pricing.Cir;

/// <summary>
/// Both legs of a CDS as sums over fixed times, for any intensity λ:
/// protection = Σ e^(Bλ)(Protection + ProtectionSlope·λ) for each unit of loss, and annuity = Σ e^(Bλ)·Annuity.
/// </summary>
internal sealed class PremiumLegs
{
    /// <summary>Up to an intensity of this size, the coarse quadrature is exact to rounding.</summary>
    public const double MaxOrdinaryIntensity = 1;

    public const double QuartersPerYear = 4;

    /// <summary>This many make the first panel narrow enough for <see cref="IntensitySearch.MaxIntensity"/>.</summary>
    private const int FineHalvings = 14;

    /// <summary>A span that is this share of a panel too wide, as a leap year is, does not get another panel.</summary>
    private const double PanelSlack = 0.01;

    private static readonly GaussLegendreRule CoarseRule = new(0, 1, 6);
    private static readonly GaussLegendreRule FineRule = new(0, 1, 12);

    private PremiumLegs(Node[] nodes) => Nodes = nodes;

    /// <summary>The nodes in order of time, so B falls from first to last.</summary>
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
    )
    {
        if (formula == PremiumFormula.Quarterly)
        {
            return Quarterly(cir, curve, years);
        }

        if (maxIntensity <= MaxOrdinaryIntensity)
        {
            return Continuous(cir, curve, years, CoarseRule, halvings: 0);
        }

        return Continuous(cir, curve, years, FineRule, FineHalvings);
    }

    /// <summary>Protection over annuity, which is the fair premium for each unit of loss.</summary>
    public double Ratio(double intensity)
    {
        // A common factor cancels, and taking out the largest keeps a negative intensity from overflowing.
        var commonB = intensity < 0 ? Nodes[^1].B : Nodes[0].B;
        var protection = 0.0;
        var annuity = 0.0;
        foreach (ref readonly var node in Nodes.AsSpan())
        {
            var weight = Math.Exp((node.B - commonB) * intensity);
            protection += weight * node.ProtectionAt(intensity);
            annuity += weight * node.Annuity;
        }

        return protection / annuity;
    }

    /// <summary>Premium is paid each quarter, default comes mid-quarter, and accrued premium is paid then.</summary>
    /// <remarks>
    /// With survival Q and discount factor D at the end of quarter j, protection is Σ D(j)·(Q(j − 1) − Q(j))
    /// and the annuity is Σ D(j)·(Q(j − 1) + Q(j))/8. Each node gathers the terms of one Q(j).
    /// </remarks>
    private static PremiumLegs Quarterly(CirParameters cir, DiscountCurve curve, double years)
    {
        var quarters = (int)Math.Round(QuartersPerYear * years);
        var nodes = new Node[quarters + 1];
        for (var j = 0; j <= quarters; j++)
        {
            // Q(j) ends quarter j and starts quarter j + 1, so it appears with both of their discount factors.
            var endingDiscount = j == 0 ? 0 : curve.Discount(j / QuartersPerYear);
            var startingDiscount = j == quarters ? 0 : curve.Discount((j + 1) / QuartersPerYear);
            var coefficients = cir.At(j / QuartersPerYear);
            var a = Math.Exp(coefficients.LogA);
            nodes[j] = new Node(
                coefficients.B,
                Protection: a * (startingDiscount - endingDiscount),
                ProtectionSlope: 0,
                Annuity: a * (startingDiscount + endingDiscount) / 8
            );
        }

        return new PremiumLegs(nodes);
    }

    /// <summary>Protection is ∫f·D dt and the annuity is ∫Q·D dt, by Gauss-Legendre quadrature.</summary>
    private static PremiumLegs Continuous(
        CirParameters cir,
        DiscountCurve curve,
        double years,
        GaussLegendreRule rule,
        int halvings
    )
    {
        // A panel spans at most a year, and less when the dynamics make survival change faster than that.
        var decayRate = cir.Beta + (3 * cir.Sigma) + Math.Sqrt(4 * cir.Alpha);
        var widestPanel = 1 / Math.Max(1, decayRate);

        List<Node> nodes = [];
        var start = 0.0;
        var curveSegment = 0;
        foreach (var end in Breakpoints(curve, years, halvings))
        {
            var panelsNeeded = Math.Ceiling(((end - start) / widestPanel) - PanelSlack);
            var panels = Math.Max((int)panelsNeeded, 1);
            var width = (end - start) / panels;
            for (var panel = 0; panel < panels; panel++)
            {
                for (var point = 0; point < rule.Order; point++)
                {
                    var time = start + (width * (panel + rule.GetAbscissa(point)));
                    var logDiscount = curve.LogDiscounts.At(time, ref curveSegment);
                    nodes.Add(QuadratureNode(cir.At(time), logDiscount, width * rule.GetWeight(point)));
                }
            }

            start = end;
        }

        return new PremiumLegs([.. nodes]);
    }

    /// <summary>The times that no panel may cross, ending with maturity.</summary>
    private static SortedSet<double> Breakpoints(DiscountCurve curve, double years, int halvings)
    {
        SortedSet<double> breakpoints = [years];
        for (var halving = 1; halving <= halvings; halving++)
        {
            breakpoints.Add(Math.ScaleB(years, -halving));
        }

        // The discount curve has kinks, and Gauss-Legendre is only accurate between them.
        foreach (var kink in curve.Kinks)
        {
            if (kink < years)
            {
                breakpoints.Add(kink);
            }
        }

        return breakpoints;
    }

    private static Node QuadratureNode(in CirCoefficients coefficients, double logDiscount, double quadratureWeight)
    {
        var annuity = quadratureWeight * Math.Exp(coefficients.LogA + logDiscount);
        return new Node(
            coefficients.B,
            Protection: annuity * coefficients.HazardBase,
            ProtectionSlope: annuity * coefficients.HazardSlope,
            annuity
        );
    }

    /// <summary>What one time adds to each leg, before the factor e^(Bλ).</summary>
    internal readonly record struct Node(double B, double Protection, double ProtectionSlope, double Annuity)
    {
        public double ProtectionAt(double intensity) => Protection + (ProtectionSlope * intensity);
    }
}

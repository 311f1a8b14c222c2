using System.Runtime.Intrinsics;
using CreditStream.Pricing.Curves;
using CreditStream.Pricing.Dates;
using MathNet.Numerics.Integration;

namespace CreditStream.Pricing.Longstaff;

/// <summary>
/// A curve as seen from one settlement lag, with the part of the recovery integral that all bonds on it share.
/// Times are in years from settlement.
/// </summary>
internal sealed class GridCurve
{
    /// <summary>Kinks that are only days apart matter too little to be worth a panel each.</summary>
    private const double NarrowestPanelYears = 0.07;

    /// <summary>This is a little over a year, so that yearly pillars need only one panel between them.</summary>
    private const double WidestPanelYears = 1.05;

    /// <summary>The rule has four points, so that a panel is one vector.</summary>
    private static readonly GaussLegendreRule Rule = new(0, 1, 4);
    private static readonly Vector256<double> RuleAbscissas = Vector256.Create(Rule.Abscissas);
    private static readonly Vector256<double> RuleWeights = Vector256.Create(Rule.Weights);

    private readonly ForwardDiscounts _discounts;
    private readonly double[] _panelStarts;

    /// <summary>The integral's weights up to the start of each panel.</summary>
    private readonly Grid[] _weightsBeforePanel;

    public GridCurve(DiscountCurve curve, int lagDays)
    {
        var lagYears = lagDays / DateMath.DaysPerYear;
        LagDays = lagDays;
        _discounts = new ForwardDiscounts(curve, lagYears);
        _panelStarts = PanelStarts(curve, lagYears);
        _weightsBeforePanel = new Grid[_panelStarts.Length];
        for (var i = 1; i < _panelStarts.Length; i++)
        {
            _weightsBeforePanel[i] = _weightsBeforePanel[i - 1] + PanelWeights(_panelStarts[i - 1], _panelStarts[i]);
        }
    }

    public DiscountCurve Curve => _discounts.Curve;

    /// <summary>Calendar days from the trade date, where the curve's time starts, to settlement.</summary>
    public int LagDays { get; }

    /// <summary>The weights of a bond's discounted payments.</summary>
    public Grid CashWeights(SettledBond bond)
    {
        Grid weights = default;
        foreach (ref readonly var payments in bond.CashFlows.Groups)
        {
            var presentValues = payments.Cash * _discounts.At(payments.Years);
            weights += Grid.WeightsAt(payments.Years, presentValues);
        }

        return weights;
    }

    /// <summary>The weights that integrate a function times the discount factor, from settlement to a time.</summary>
    public Grid IntegralWeights(double years)
    {
        // Counting the earlier starts finds the panel with no branch for the processor to mispredict.
        var panel = 0;
        foreach (var start in _panelStarts.AsSpan(1))
        {
            panel += start < years ? 1 : 0;
        }

        return _weightsBeforePanel[panel] + PanelWeights(_panelStarts[panel], years);
    }

    /// <summary>Panels end at the curve's kinks, because the quadrature is only accurate between them.</summary>
    private static double[] PanelStarts(DiscountCurve curve, double lagYears)
    {
        List<double> starts = [];
        var start = 0.0;
        while (start < Grid.SpanYears)
        {
            starts.Add(start);
            var nextKink = curve.KinkAfter(lagYears + start + NarrowestPanelYears) - lagYears;
            start = Math.Min(start + WidestPanelYears, nextKink);
        }

        return [.. starts];
    }

    private Grid PanelWeights(double start, double end)
    {
        var width = end - start;
        var times = Vector256.Create(start) + (width * RuleAbscissas);
        return Grid.WeightsAt(times, width * RuleWeights * _discounts.At(times));
    }
}

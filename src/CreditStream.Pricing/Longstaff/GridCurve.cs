using System.Runtime.Intrinsics;
using MathNet.Numerics.Integration;

namespace CreditStream.Pricing;

/// <summary>A curve as seen from one settlement lag, with the part of the recovery integral that all bonds on it share.</summary>
internal sealed class GridCurve
{
    /// <summary>Kinks that are only days apart matter too little to be worth a panel each.</summary>
    private const double NarrowestPanel = 0.07,
        WidestPanel = 1.05;

    private static readonly GaussLegendreRule Rule = new(0, 1, 4);
    private static readonly Vector256<double> Nodes = Vector256.Create(Rule.Abscissas),
        Weights = Vector256.Create(Rule.Weights);

    private readonly double _lag;
    private readonly double _atSettlement;

    // Where each panel starts, and the integral up to there.
    private readonly double[] _starts;
    private readonly Grid[] _integrals;

    public GridCurve(DiscountCurve curve, int lagDays)
    {
        var segment = 0;
        (Curve, LagDays, _lag) = (curve, lagDays, lagDays / DateMath.DaysPerYear);
        _atSettlement = curve.LogDiscount(_lag, ref segment);
        List<double> starts = [];
        for (
            var start = 0.0;
            start < Grid.SpanYears;
            start = Math.Min(start + WidestPanel, curve.KinkAfter(_lag + start + NarrowestPanel) - _lag)
        )
        {
            starts.Add(start);
        }

        (_starts, _integrals) = ([.. starts], new Grid[starts.Count]);
        for (var i = 1; i < _starts.Length; i++)
        {
            _integrals[i] = _integrals[i - 1] + Panel(_starts[i - 1], _starts[i]);
        }
    }

    public DiscountCurve Curve { get; }

    /// <summary>From the trade date, where the curve's time starts, to settlement.</summary>
    public int LagDays { get; }

    /// <summary>The weights of a bond's discounted payments.</summary>
    public Grid Cash(SettledBond bond)
    {
        Grid sum = default;
        foreach (ref readonly var four in bond.PaymentsByFour)
        {
            sum += Grid.At(four.Years, four.Cash * Discounts(four.Years));
        }

        return sum;
    }

    /// <summary>The weights that integrate a function times the discount factor, from settlement.</summary>
    public Grid IntegralTo(double years)
    {
        var panel = 0;
        foreach (var start in _starts.AsSpan(1))
        {
            panel += start < years ? 1 : 0;
        }

        return _integrals[panel] + Panel(_starts[panel], years);
    }

    private Grid Panel(double start, double end)
    {
        var times = Vector256.Create(start) + ((end - start) * Nodes);
        return Grid.At(times, (end - start) * Weights * Discounts(times));
    }

    private Vector256<double> Discounts(Vector256<double> years) =>
        Curve.Discounts(Vector256.Create(_lag) + years, _atSettlement);
}

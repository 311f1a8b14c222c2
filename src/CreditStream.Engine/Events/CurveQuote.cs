using CreditStream.Pricing.Longstaff;

namespace CreditStream.Engine;

/// <summary>Which of a currency's two curves.</summary>
public enum CurveKind
{
    /// <summary>The government curve.</summary>
    Benchmark,

    /// <summary>The swap curve.</summary>
    Swap,
}

/// <summary>A whole curve at a UTC time.</summary>
public sealed class CurveQuote(DateTime time, string currency, CurveKind kind, IEnumerable<CurvePoint> points)
{
    private DiscountCurve? _discount;

    /// <summary>Kept here, where all partitions share them. Threads that race make equal ones.</summary>
    private GridCurve[] _gridCurves = [];

    /// <summary>When the curve was observed. Its pillars count from this UTC date.</summary>
    public DateTime Time { get; } = time;

    /// <summary>The ISO 4217 code.</summary>
    public string Currency { get; } = currency;

    /// <summary>Benchmark or swap.</summary>
    public CurveKind Kind { get; } = kind;

    /// <summary>The quoted pillars.</summary>
    public IReadOnlyList<CurvePoint> Points { get; } = [.. points];

    /// <summary>
    /// The discount factors that reprice the points. They are built on first use, so that a restored history costs
    /// nothing until a late quote needs it.
    /// </summary>
    /// <exception cref="InvalidOperationException">No positive discount factor reprices some point.</exception>
    public DiscountCurve Discount
    {
        get
        {
            if (Bootstrap() is { } error)
            {
                throw new InvalidOperationException(error);
            }

            return _discount!;
        }
    }

    /// <summary>The curve on the Longstaff model's grid, for bonds that settle so many days after the trade.</summary>
    internal GridCurve OnGrid(int lagDays)
    {
        foreach (var known in _gridCurves)
        {
            if (known.LagDays == lagDays)
            {
                return known;
            }
        }

        var curve = new GridCurve(Discount, lagDays);
        _gridCurves = [.. _gridCurves, curve];
        return curve;
    }

    /// <summary>Builds the discount curve, or says why there is none.</summary>
    internal string? Bootstrap()
    {
        if (_discount is not null)
        {
            return null;
        }

        DiscountCurve.TryBootstrap(DateOnly.FromDateTime(Time), Points, out _discount, out var error);
        return error;
    }
}

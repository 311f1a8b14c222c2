using System.Diagnostics.CodeAnalysis;
using CreditStream.Pricing.Curves;

namespace CreditStream.Pricing;

/// <summary>Discount factors, log-linear in time from D(0) = 1.</summary>
/// <remarks>
/// <para>
/// The forward rate is constant between pillars, and the last one continues past the last pillar. Time is in ACT/365F
/// years from the curve's date.
/// </para>
/// <para>An instance's values never change, and threads may share it.</para>
/// </remarks>
/// <example>
/// <code>
/// CurvePoint[] points = [new(Tenor.FromYears(1), 4.2), new(Tenor.FromYears(5), 4.4)];
/// var curve = DiscountCurve.Bootstrap(new DateOnly(2025, 4, 14), points);
/// double discount = curve.Discount(2.5);
/// </code>
/// </example>
public sealed class DiscountCurve
{
    /// <summary>Takes the pillars' rising times and their ln D, both starting with the point (0, 0).</summary>
    internal DiscountCurve(double[] years, double[] logDiscounts) =>
        LogDiscounts = new PiecewiseLinear(years, logDiscounts);

    /// <summary>ln D as a function of time.</summary>
    internal PiecewiseLinear LogDiscounts { get; }

    /// <summary>The times at which the forward rate jumps.</summary>
    internal ReadOnlySpan<double> Kinks => LogDiscounts.InteriorKnots;

    /// <summary>The pillars, after the point (0, 0).</summary>
    internal IEnumerable<(double Years, double LogDiscount)> Pillars => LogDiscounts.Points.Skip(1);

    /// <summary>Makes a curve with one rate at every maturity.</summary>
    /// <param name="rate">The continuously compounded rate, which may be negative.</param>
    /// <returns>The curve D(t) = exp(−rate·t).</returns>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="rate"/> is NaN or infinite.</exception>
    public static DiscountCurve Flat(Rate rate)
    {
        if (!double.IsFinite(rate.Fraction))
        {
            throw ArgumentErrors.OutOfRange(nameof(rate), rate.Fraction, "a finite rate");
        }

        return new DiscountCurve([0, 1], [0, -rate.Fraction]);
    }

    /// <summary>Builds the curve that reprices some quoted points.</summary>
    /// <param name="date">The curve's date. Each pillar lies one tenor after it, with no holiday adjustment.</param>
    /// <param name="points">The points, in any order. Of two on one date, the later in the list counts.</param>
    /// <returns>The curve.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="points"/> is null.</exception>
    /// <exception cref="ArgumentException">
    /// <paramref name="points"/> is empty, or no positive discount factor reprices one of its par rates. Or a point has
    /// a tenor outside 1 day to 100 years, a rate that is not finite, a frequency other than 1, 2, 3, 4, 6 or 12, or
    /// an undefined rate type or day count. The message says which.
    /// </exception>
    public static DiscountCurve Bootstrap(DateOnly date, IReadOnlyList<CurvePoint> points)
    {
        ArgumentNullException.ThrowIfNull(points);
        if (CurvePointChecks.FindUndefinedEnum(points) is { } undefined)
        {
            throw new ArgumentException($"{undefined}.", nameof(points));
        }

        if (!TryBootstrap(date, points, out var curve, out var error))
        {
            throw new ArgumentException($"{error}.", nameof(points));
        }

        return curve;
    }

    /// <summary>Builds the curve that reprices some quoted points, or says why there is none.</summary>
    /// <remarks>
    /// It fails where <see cref="Bootstrap"/> throws an <see cref="ArgumentException"/>, except that it reads an
    /// undefined rate type as <see cref="RateType.Zero"/> and an undefined day count as
    /// <see cref="DayCount.ActualActual"/>.
    /// </remarks>
    /// <param name="date">The curve's date. Each pillar lies one tenor after it, with no holiday adjustment.</param>
    /// <param name="points">The points, in any order. Of two on one date, the later in the list counts.</param>
    /// <param name="curve">The curve, or null on failure.</param>
    /// <param name="error">On failure, the value at fault and what was expected. Otherwise null.</param>
    /// <returns>Whether the curve was built.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="points"/> is null.</exception>
    public static bool TryBootstrap(
        DateOnly date,
        IReadOnlyList<CurvePoint> points,
        [NotNullWhen(true)] out DiscountCurve? curve,
        [NotNullWhen(false)] out string? error
    )
    {
        ArgumentNullException.ThrowIfNull(points);
        return CurveBootstrap.TryBuild(date, points, out curve, out error);
    }

    /// <summary>Finds what 1 paid at some time is worth on the curve's date.</summary>
    /// <param name="years">
    /// The time from the curve's date, in ACT/365F years. A negative time continues the first forward rate backwards.
    /// </param>
    /// <returns>The discount factor, or NaN when the time is NaN.</returns>
    public double Discount(double years) => Math.Exp(LogDiscounts.At(years));

    /// <summary>The first kink strictly after a time, or infinity when there is none.</summary>
    internal double KinkAfter(double years)
    {
        foreach (var kink in Kinks)
        {
            if (kink > years)
            {
                return kink;
            }
        }

        return double.PositiveInfinity;
    }
}

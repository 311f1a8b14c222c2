using CreditStream.History.Reading;

namespace CreditStream.History.Writing;

/// <summary>
/// An issuer's results within one minute: the liquidity spread's open, high and low, and the last one.
/// </summary>
/// <remarks>
/// A later result of the same time restates the last one, which then must not count as a high or low.
/// </remarks>
internal sealed class MinuteBar(IssuerKey issuer, SpreadPoint first)
{
    public IssuerKey Issuer { get; } = issuer;

    public DateTime FirstTime { get; } = first.Time;

    public double OpenBp { get; private set; } = first.LiquiditySpreadBp;

    public SpreadPoint Last { get; private set; } = first;

    /// <summary>The highest value before the last one's time, or null if there was none.</summary>
    public double? EarlierHighBp { get; private set; }

    public double? EarlierLowBp { get; private set; }

    public double HighBp => Math.Max(EarlierHighBp ?? double.MinValue, Last.LiquiditySpreadBp);

    public double LowBp => Math.Min(EarlierLowBp ?? double.MaxValue, Last.LiquiditySpreadBp);

    public static DateTime MinuteOf(DateTime time) => time.AddTicks(-(time.Ticks % TimeSpan.TicksPerMinute));

    /// <summary>A result from before the last one is a repeat, and is ignored.</summary>
    public void Add(in SpreadPoint point)
    {
        if (point.Time < Last.Time)
        {
            return;
        }

        if (point.Time > Last.Time)
        {
            EarlierHighBp = HighBp;
            EarlierLowBp = LowBp;
        }

        if (point.Time == FirstTime)
        {
            OpenBp = point.LiquiditySpreadBp;
        }

        Last = point;
    }
}

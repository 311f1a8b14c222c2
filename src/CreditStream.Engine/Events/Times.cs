namespace CreditStream.Engine.Events;

/// <summary>The minimum and maximum of times, which <see cref="Math"/> lacks.</summary>
internal static class Times
{
    public static DateTime Later(DateTime a, DateTime b) => a > b ? a : b;

    public static DateTime Earlier(DateTime a, DateTime b) => a < b ? a : b;

    public static TimeSpan Longer(TimeSpan a, TimeSpan b) => a > b ? a : b;

    public static TimeSpan Shorter(TimeSpan a, TimeSpan b) => a < b ? a : b;
}

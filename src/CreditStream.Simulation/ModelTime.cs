using CreditStream.Pricing.Dates;

namespace CreditStream.Simulation;

/// <summary>Converts clock time into the years in which the simulated processes run.</summary>
internal static class ModelTime
{
    public static double YearsBetween(DateTime from, DateTime to) => (to - from).TotalDays / DateMath.DaysPerYear;
}

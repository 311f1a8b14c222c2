using FsCheck;
using FsCheck.Fluent;

namespace CreditStream.Tests;

/// <summary>Property tests with a fixed seed. A failure prints the case.</summary>
internal static class Seeded
{
    public static void ForAll<T>(Gen<T> cases, int count, Action<T> check) =>
        Prop.ForAll(cases.ToArbitrary(), check)
            .Check(Config.QuickThrowOnFailure.WithMaxTest(count).WithReplay(20240425, 7).WithQuietOnSuccess(true));

    public static Gen<double> Between(double low, double high) =>
        Gen.Choose(0, 1_000_000).Select(step => low + ((high - low) * step / 1e6));

    /// <summary>Evenly spread over orders of magnitude.</summary>
    public static Gen<double> Scale(double low, double high) => Between(Math.Log(low), Math.Log(high)).Select(Math.Exp);

    /// <summary>About half fall on the last days of a month, where schedules go wrong.</summary>
    public static Gen<DateOnly> Date(int firstYear, int lastYear) =>
        from year in Gen.Choose(firstYear, lastYear)
        from month in Gen.Choose(1, 12)
        from day in Gen.OneOf(Gen.Choose(1, 27), Gen.Choose(28, 31))
        select new DateOnly(year, month, Math.Min(day, DateTime.DaysInMonth(year, month)));
}

using System.Diagnostics;

namespace CreditStream.Benchmarks;

/// <summary>
/// The <c>replay</c> command as a user runs it, start-up and output included, on two sizes of simulated market.
/// </summary>
internal static class ReplayScaling
{
    public static void Run()
    {
        var folder = Directory.CreateTempSubdirectory("creditstream-benchmark-").FullName;
        try
        {
            var (small, large) = (Measure(folder, 1_000_000), Measure(folder, 10_000_000));
            Console.WriteLine(
                $"Ten times the events: {large.Seconds / small.Seconds:F1} times as long, {large.Megabytes / small.Megabytes:F2} times the memory"
            );
            Measure(folder, 1_000_000, "--daily");
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static (double Seconds, double Megabytes) Measure(string folder, int events, params string[] more)
    {
        Product([
            "simulate",
            "--out",
            Path.Combine(folder, "market"),
            "--issuers",
            "100",
            "--events",
            $"{events}",
            .. more,
        ]);
        var before = YardstickMicroseconds();
        var result = Product(
            "replay",
            Path.Combine(folder, "market"),
            "--out",
            Path.Combine(folder, "results"),
            "--strict"
        );
        Console.WriteLine(
            $"{string.Join(' ', [$"{events:N0} events", .. more])}: {result.Seconds:F1} s, {events / result.Seconds:N0} a second, at most {result.Megabytes:F0} MB resident; "
                + $"a QLNet yield took {before:F0} µs before and {YardstickMicroseconds():F0} µs after"
        );
        return result;
    }

    /// <summary>
    /// A rate is no ratio, and a shared machine's speed drifts. This says how fast it was at the time.
    /// </summary>
    private static double YardstickMicroseconds()
    {
        const int Yields = 50_000;
        var qlNet = new QlNetYields();
        qlNet.Run(2 * Yields);
        var started = Stopwatch.GetTimestamp();
        qlNet.Run(Yields);
        return Stopwatch.GetElapsedTime(started).TotalMicroseconds / Yields;
    }

    private static (double Seconds, double Megabytes) Product(params string[] args)
    {
        var clock = Stopwatch.StartNew();
        using var process = Child.Product(args);
        var usage = process.AwaitUsage();
        return (clock.Elapsed.TotalSeconds, usage.PeakResidentBytes / 1e6);
    }
}

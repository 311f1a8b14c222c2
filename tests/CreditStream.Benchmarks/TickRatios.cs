using System.Diagnostics;

namespace CreditStream.Benchmarks;

/// <summary>A whole tick against QLNet's yield alone, in short turns, so that both meet the same load.</summary>
internal static class TickRatios
{
    private const int Turns = 41;
    private const int Ticks = 40_000;
    private const int Yields = 2000;

    private static readonly Dictionary<string, Func<TickingEngine>> Cases = new()
    {
        ["dense"] = () => new TickingEngine(100, 9, ticksPerSecond: 10_000),
        ["dense-moving"] = () => new TickingEngine(100, 9, ticksPerSecond: 10_000, curvesTick: true),
        ["sparse"] = () =>
            new TickingEngine(10_000, 10, ticksPerSecond: 10_000, curvesTick: true) { LooksAhead = true },
    };

    /// <param name="names">The cases to run. With none, all are run.</param>
    public static void Run(string[] names)
    {
        var qlNet = new QlNetYields();
        foreach (var name in names.Length > 0 ? names : [.. Cases.Keys])
        {
            var engine = Cases[name]();
            qlNet.Run(20 * Yields);
            engine.Run(20 * Ticks);

            var turns = Enumerable
                .Range(0, Turns)
                .Select(_ => (Yield: Nanoseconds(qlNet.Run, Yields), Tick: Nanoseconds(engine.Run, Ticks)))
                .OrderBy(turn => turn.Yield / turn.Tick)
                .ToList();
            var (yield, tick) = turns[Turns / 2];
            Console.WriteLine(
                $"{name}: a tick takes {tick:N0} ns and QLNet's yield {yield:N0} ns, {yield / tick:F1} times as long"
            );
        }
    }

    private static double Nanoseconds(Func<int, double> run, int count)
    {
        var started = Stopwatch.GetTimestamp();
        run(count);
        return Stopwatch.GetElapsedTime(started).TotalNanoseconds / count;
    }
}

using System.Diagnostics;
using CreditStream.Engine.Issuers;
using CreditStream.Engine.Snapshots;
using CreditStream.Kafka.State;

namespace CreditStream.Benchmarks;

/// <summary>
/// One partition with 10,000 issuers and 100,000 bonds: its memory, a tick, a curve update, and a restore from its
/// state records.
/// </summary>
internal static class LargeBook
{
    public static void Run()
    {
        var large = new TickingEngine(10_000, 10, 1_000_000) { LooksAhead = true };
        large.Run(2_000_000);
        using var codec = new StateCodec();
        var changelog = new StateChangelog();
        var store = new ChangelogStore(changelog, codec);
        SnapshotWriter.Save(large.Engine.Book, store);
        changelog.Write((_, _) => { });
        Console.WriteLine(
            $"Live heap {GC.GetTotalMemory(true) / 1e6:F0} MB, of which state records {changelog.Records.Sum(record => record.Value.Length) / 1e6:F0} MB; resident {Environment.WorkingSet / 1e6:F0} MB"
        );

        var small = new TickingEngine(100, 10, 10_000);
        CompareTicks("with ticks waiting", small, large);
        large.LooksAhead = false;
        CompareTicks("with none waiting", small, large);

        CurveMicroseconds(small, 50, 20_000, default);
        var (few, all) = (CurveMicroseconds(small, 50, 4001, default), CurveMicroseconds(large, 50, 4001, default));
        Console.WriteLine(
            $"A curve update: {few:F0} µs with 100 issuers and {all:F0} µs with 10,000, {all / few:F1} times as long"
        );
        Console.WriteLine(
            $"A curve that comes 1,000 ticks late, and prices them again: {CurveMicroseconds(large, 2000, 101, TimeSpan.FromMilliseconds(1)) / 1e3:F1} ms"
        );

        var (book, clock) = (new Book(new EngineSettings()), Stopwatch.StartNew());
        SnapshotReader.Restore(store, book);
        Console.WriteLine(
            $"Decoding the state of {book.Issuers.Count:N0} issuers and {book.Issuers.Sum(issuer => issuer.Bonds.Count):N0} bonds: {clock.Elapsed.TotalSeconds:F2} s"
        );
    }

    /// <summary>
    /// In short turns, so that both sizes meet the same load on a shared machine. The small book is not slowed by
    /// looking ahead.
    /// </summary>
    private static void CompareTicks(string when, TickingEngine small, TickingEngine large)
    {
        const int Ticks = 200_000,
            Turns = 31;
        static double Nanoseconds(TickingEngine engine)
        {
            var started = Stopwatch.GetTimestamp();
            engine.Run(Ticks);
            return Stopwatch.GetElapsedTime(started).TotalNanoseconds / Ticks;
        }

        var turns = Enumerable
            .Range(0, Turns)
            .Select(_ => (Small: Nanoseconds(small), Large: Nanoseconds(large)))
            .OrderBy(turn => turn.Large / turn.Small)
            .ToList();
        var (few, all) = turns[Turns / 2];
        Console.WriteLine(
            $"A tick {when}: {few:F0} ns with 100 issuers and {all:F0} ns with 10,000, {all / few:F2} times as long"
        );
    }

    private static double CurveMicroseconds(TickingEngine engine, int ticksBetween, int curves, TimeSpan late) =>
        Enumerable
            .Range(0, curves)
            .Select(_ =>
            {
                engine.Run(ticksBetween);
                var (curve, started) = (engine.Market.NextCurve(CurveKind.Benchmark, late), Stopwatch.GetTimestamp());
                var problem = engine.Engine.Apply(curve).Problem;
                return problem is null
                    ? Stopwatch.GetElapsedTime(started).TotalMicroseconds
                    : throw new InvalidOperationException(problem.Detail);
            })
            .Order()
            .ElementAt(curves / 2);
}

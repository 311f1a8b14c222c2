using System.Diagnostics;

namespace CreditStream.Benchmarks;

/// <summary>One lane with 10,000 issuers and 100,000 bonds: its memory, a curve update, and a restore from its state records.</summary>
internal static class LargeBook
{
    public static void Run()
    {
        var large = new TickingEngine(10_000, 10, 1_000_000);
        large.Run(2_000_000);
        using var codec = new StateCodec();
        var journal = new Journal();
        foreach (var issuer in large.Engine.Book.Issuers)
        {
            codec.Save(journal, issuer);
        }

        journal.Write((_, _) => { });
        Console.WriteLine($"Live heap {GC.GetTotalMemory(true) / 1e6:F0} MB, of which state records {journal.Records.Sum(record => record.Value.Length) / 1e6:F0} MB; resident {Environment.WorkingSet / 1e6:F0} MB");

        var (small, all) = (CurveMicroseconds(new TickingEngine(100, 10, 10_000)), CurveMicroseconds(large));
        Console.WriteLine($"A curve update: {small:F0} µs with 100 issuers and {all:F0} µs with 10,000, {all / small:F1} times as long");

        var (book, clock) = (new Book(new EngineSettings()), Stopwatch.StartNew());
        codec.Restore(journal, book);
        Console.WriteLine($"Decoding the state of {book.Issuers.Count:N0} issuers and {book.Issuers.Sum(issuer => issuer.Bonds.Count):N0} bonds: {clock.Elapsed.TotalSeconds:F2} s");
    }

    private static double CurveMicroseconds(TickingEngine engine) => Enumerable.Range(0, 4001).Select(_ =>
    {
        engine.Run(50);
        var (curve, started) = (engine.Market.NextCurve(CurveKind.Benchmark), Stopwatch.GetTimestamp());
        engine.Engine.Apply(curve, out var problem);
        return problem is null ? Stopwatch.GetElapsedTime(started).TotalMicroseconds : throw new InvalidOperationException(problem.Detail);
    }).Order().ElementAt(2000);
}

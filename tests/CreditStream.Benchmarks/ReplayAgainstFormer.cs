namespace CreditStream.Benchmarks;

/// <summary>The processor time of a whole replay of ticks, by this release and by release 0.1.0 in turns.</summary>
internal static class ReplayAgainstFormer
{
    private const int Pairs = 3;

    public static void Run()
    {
        using var scratch = new Scratch();
        FormerRelease
            .Run("simulate", "--out", scratch["market"], "--issuers", "1000", "--events", "2000000")
            .Succeeded();
        string[] replay = ["replay", scratch["market"], "--out", scratch["results"]];
        for (var pair = 0; pair < Pairs; pair++)
        {
            var former = ProcessorSeconds(FormerRelease.Start(replay));
            var present = ProcessorSeconds(Child.Product(replay));
            Console.WriteLine(
                $"Release 0.1.0 took {former:F1} s and this one {present:F1} s, which is {present / former:P0}"
            );
        }
    }

    private static double ProcessorSeconds(Child replay)
    {
        using (replay)
        {
            return replay.AwaitUsage().ProcessorTime.TotalSeconds;
        }
    }
}

using System.Collections.Concurrent;
using System.Globalization;
using CreditStream.Kafka.Topics;

namespace CreditStream.Tests.Kafka.Fakes;

/// <summary>Plays the <see cref="Scenario"/> in seeded storms, and compares each with an undisturbed run.</summary>
internal static class Weather
{
    public const int Markets = 8;

    private static readonly ConcurrentDictionary<(int Market, bool IsMixed), List<string>> Calm = [];

    /// <summary>For a long run, CREDITSTREAM_TEST_STORMS gives other seeds as a range, such as 3000..6000.</summary>
    /// <remarks>prometheus-net never frees a registry that has callbacks, so each storm leaves memory behind.</remarks>
    public static Range Seeds(int usualCount) =>
        Environment.GetEnvironmentVariable("CREDITSTREAM_TEST_STORMS")?.Split("..") is [var first, var end]
            ? int.Parse(first, CultureInfo.InvariantCulture)..int.Parse(end, CultureInfo.InvariantCulture)
            : ..usualCount;

    /// <summary>The output of one worker of this release, with no fault.</summary>
    public static List<string> Undisturbed(int seed, bool isMixed = false) =>
        Calm.GetOrAdd((seed % Markets, isMixed), key =>
        {
            var rig = isMixed ? Scenario.RigForBothReleases() : Scenario.Rig();
            rig.Start();
            var output = Scenario.Play(rig, key.Market, () => rig.Settle());
            Assert.All(Topic.Outputs.Concat(Topic.Basis), topic => Assert.NotEmpty(rig.Read(topic, row => row)));
            return output;
        });

    /// <summary>Fails with every seed whose output differs.</summary>
    /// <returns>The faults that struck.</returns>
    public static HashSet<string> AssertSameOutput(Range seeds, bool isMixed)
    {
        ConcurrentDictionary<string, bool> seen = [];
        ConcurrentBag<string> failures = [];
        Parallel.For(seeds.Start.Value, seeds.End.Value, new ParallelOptions { MaxDegreeOfParallelism = 2 }, seed =>
        {
            try
            {
                var (output, faults) = Play(seed, isMixed ? Scenario.RigForBothReleases(seed) : Scenario.Rig(seed));
                faults.ToList().ForEach(fault => seen[fault] = true);
                Assert.Equal(Undisturbed(seed, isMixed), output);
            }
            catch (Exception e)
            {
                failures.Add($"Seed {seed}: {e}");
            }
        });

        Assert.True(
            failures.IsEmpty,
            $"{failures.Count} seeds of {seeds} failed.\n{string.Join('\n', failures.Take(5))}"
        );
        return [.. seen.Keys];
    }

    public static (List<string> Output, HashSet<string> Faults) Play(int seed, Rig rig, bool crashesOnly = false)
    {
        rig.Options = rig.Options with { BatchSize = rig.Random.Next(3, 60) };
        rig.Cluster.GivesTopicIds = seed % 3 != 0;
        using var storm = new Storm(rig)
        {
            CrashesOnly = crashesOnly,
            UsesSenderThreads = seed / Markets % 2 == 1,
            MixesReleases = rig.PublishesForFormerRelease,
        };
        storm.Start();
        var output = Scenario.Play(rig, seed % Markets, () =>
        {
            storm.Budget = rig.Random.Next(1, 6);
            storm.Settle();
        });
        return (output, storm.Seen);
    }
}

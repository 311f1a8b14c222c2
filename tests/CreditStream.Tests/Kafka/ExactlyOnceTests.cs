using System.Collections.Concurrent;
using CreditStream.Kafka;
using CreditStream.Kafka.Topics;
using CreditStream.Tests.Kafka.Fakes;

namespace CreditStream.Tests.Kafka;

public class ExactlyOnceTests
{
    private const int Markets = 8;

    private static readonly Lazy<List<string>>[] Undisturbed =
    [
        .. Enumerable
            .Range(0, Markets)
            .Select(market => new Lazy<List<string>>(() =>
            {
                var rig = Scenario.Rig();
                rig.Start();
                var output = Scenario.Play(rig, market, () => rig.Settle());
                Assert.All(Topic.Outputs, topic => Assert.NotEmpty(rig.Read(topic, row => row)));
                return output;
            })),
    ];

    [Fact]
    [Trait("Length", "Long")]
    public void Over_1000_seeded_storms_the_committed_output_equals_an_undisturbed_runs()
    {
        ConcurrentBag<string> seen = [];
        Parallel.For(0, 1000, new ParallelOptions { MaxDegreeOfParallelism = 2 }, seed =>
        {
            var (output, storm) = Weather(seed, Scenario.Rig(seed: seed));
            Assert.True(output.SequenceEqual(Undisturbed[seed % Markets].Value), $"Seed {seed} gave other output.");
            storm.Seen.ToList().ForEach(seen.Add);
        });

        string[] faults = ["crash", "zombie", "twin", "retry", "fatal"];
        Assert.Superset(
            faults
                .SelectMany(fault => Enum.GetValues<Moment>().Select(moment => $"{fault} at {moment}"))
                .Concat(["join", "leave", "compaction"])
                .ToHashSet(),
            seen.ToHashSet()
        );
    }

    [Fact]
    public void With_transactions_off_the_same_storms_fail_the_same_check()
    {
        bool Fails(int seed)
        {
            var rig = Scenario.Rig(seed: seed, honoursTransactions: false);
            try
            {
                return !Weather(seed, rig).Output.SequenceEqual(Undisturbed[seed % Markets].Value);
            }
            catch (InvalidOperationException e) when (e.InnerException is RefusalException)
            {
                return true;
            }
        }

        // A fault that strikes between transactions has nothing to spoil, so not every seed fails.
        Assert.InRange(Enumerable.Range(0, 40).Count(Fails), 10, 40);

        var calm = Scenario.Rig(honoursTransactions: false);
        calm.Start();
        Assert.Equal(Undisturbed[0].Value, Scenario.Play(calm, 0, () => calm.Settle()));
    }

    [Fact]
    [Trait("Length", "Long")]
    public void A_crash_at_each_call_in_turn_changes_nothing()
    {
        static (List<string> Output, Storm Storm) CrashAt(int call)
        {
            var rig = Scenario.Rig();
            var storm = new Storm(rig) { CrashAtCall = call };
            storm.Start();
            return (Scenario.Play(rig, 0, storm.Settle), storm);
        }

        Parallel.For(0, CrashAt(-1).Storm.Calls, new ParallelOptions { MaxDegreeOfParallelism = 2 }, call =>
        {
            var (output, storm) = CrashAt(call);
            Assert.Single(storm.Seen);
            Assert.True(output.SequenceEqual(Undisturbed[0].Value), $"A crash at call {call} gave other output.");
        });
    }

    [Fact]
    public void A_broker_that_ignores_transactions_repeats_results_after_a_crash_but_loses_none()
    {
        var repeats = 0;
        for (var seed = 0; seed < 100; seed++)
        {
            var output = Weather(seed, Scenario.Rig(seed: seed, honoursTransactions: false), crashesOnly: true).Output;
            var lost = Undisturbed[seed % Markets].Value.Except(output).FirstOrDefault();
            Assert.True(lost is null, $"Seed {seed} lost {lost}");
            repeats += output.Count - Undisturbed[seed % Markets].Value.Count;
        }

        Assert.NotEqual(0, repeats);
    }

    private static (List<string> Output, Storm Storm) Weather(int seed, Rig rig, bool crashesOnly = false)
    {
        rig.Options = rig.Options with { BatchSize = rig.Random.Next(3, 60) };
        rig.Cluster.GivesTopicIds = seed % 3 != 0;
        var storm = new Storm(rig) { CrashesOnly = crashesOnly };
        storm.Start();
        try
        {
            return (Scenario.Play(rig, seed % Markets, () =>
                {
                    storm.Budget = rig.Random.Next(1, 6);
                    storm.Settle();
                }), storm);
        }
        catch (Exception e)
        {
            throw new InvalidOperationException($"Seed {seed} failed.", e);
        }
    }
}

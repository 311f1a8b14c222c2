using CreditStream.Kafka;
using CreditStream.Tests.Kafka.Fakes;

namespace CreditStream.Tests.Kafka;

public class ExactlyOnceTests
{
    [Fact]
    [Trait("Length", "Long")]
    public void Over_seeded_storms_the_committed_output_equals_an_undisturbed_runs()
    {
        var seen = Weather.AssertSameOutput(Weather.Seeds(usualCount: 1000), isMixed: false);

        string[] faults = ["crash", "zombie", "twin", "retry", "fatal"];
        Assert.Superset(
            faults
                .SelectMany(fault => Enum.GetValues<Moment>().Select(moment => $"{fault} at {moment}"))
                .Concat(["join", "leave", "compaction", "refusal on the sender's thread"])
                .ToHashSet(),
            seen
        );
    }

    [Fact]
    [Trait("Needs", "FormerRelease")]
    public void Workers_of_both_releases_take_over_from_each_other_in_storms_and_lose_or_repeat_nothing()
    {
        var seen = Weather.AssertSameOutput(Weather.Seeds(usualCount: 200), isMixed: true);

        Assert.Superset(
            new HashSet<string> { "former release", "this release", "join", "leave", "crash at Send" },
            seen
        );
    }

    [Theory]
    [InlineData(10_224)]
    [InlineData(10_938)]
    [InlineData(11_562)]
    public void A_storm_that_once_failed_now_passes(int seed) =>
        Weather.AssertSameOutput(seed..(seed + 1), isMixed: false);

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(50)]
    public void With_no_topic_ids_a_worker_whose_every_round_is_slow_still_catches_up(int batchSize)
    {
        var rig = Scenario.Rig();
        rig.Cluster.GivesTopicIds = false;
        rig.Options = rig.Options with { BatchSize = batchSize };
        rig.Start();

        var output = Scenario.Play(rig, 0, () =>
        {
            for (var rounds = 0; rounds < 20 || !rig.IsSettled; rounds++)
            {
                Assert.InRange(rounds, 0, 20_000);
                rig.Clock.Advance(TimeSpan.FromMilliseconds(300));
                rig.Step(1);
            }
        });

        Assert.Equal(Weather.Undisturbed(0), output);
    }

    [Fact]
    public void With_transactions_off_the_same_storms_fail_the_same_check()
    {
        bool Fails(int seed)
        {
            var rig = Scenario.Rig(seed: seed, honoursTransactions: false);
            try
            {
                return !Weather.Play(seed, rig).Output.SequenceEqual(Weather.Undisturbed(seed));
            }
            catch (RefusalException)
            {
                return true;
            }
        }

        // A fault that strikes between transactions has nothing to spoil, so not every seed fails.
        Assert.InRange(Enumerable.Range(0, 40).Count(Fails), 10, 40);

        var calm = Scenario.Rig(honoursTransactions: false);
        calm.Start();
        Assert.Equal(Weather.Undisturbed(0), Scenario.Play(calm, 0, () => calm.Settle()));
    }

    [Fact]
    [Trait("Length", "Long")]
    public void A_crash_at_each_call_in_turn_changes_nothing()
    {
        static (List<string> Output, Storm Storm) CrashAt(int call)
        {
            var rig = Scenario.Rig();
            using var storm = new Storm(rig) { CrashAtCall = call };
            storm.Start();
            return (Scenario.Play(rig, 0, storm.Settle), storm);
        }

        Parallel.For(0, CrashAt(-1).Storm.Calls, new ParallelOptions { MaxDegreeOfParallelism = 2 }, call =>
        {
            var (output, storm) = CrashAt(call);
            Assert.Single(storm.Seen);
            Assert.True(output.SequenceEqual(Weather.Undisturbed(0)), $"A crash at call {call} gave other output.");
        });
    }

    [Fact]
    public void A_broker_that_ignores_transactions_repeats_results_after_a_crash_but_loses_none()
    {
        var repeats = 0;
        for (var seed = 0; seed < 100; seed++)
        {
            var output = Weather
                .Play(seed, Scenario.Rig(seed: seed, honoursTransactions: false), crashesOnly: true)
                .Output;
            var lost = Weather.Undisturbed(seed).Except(output).FirstOrDefault();
            Assert.True(lost is null, $"Seed {seed} lost {lost}");
            repeats += output.Count - Weather.Undisturbed(seed).Count;
        }

        Assert.NotEqual(0, repeats);
    }
}

namespace CreditStream.Tests.Engine;

/// <summary>The defaults were chosen on seeds 1 to 10. Those from 1001 have only ever been scored.</summary>
public class AlertAccuracyTests(Xunit.Abstractions.ITestOutputHelper output)
{
    [Theory]
    [InlineData(TrialKind.Ticks, 20)]
    [InlineData(TrialKind.SlowTicks, 4)]
    [InlineData(TrialKind.SlowCloses, 10)]
    [Trait("Length", "Long")]
    public void At_least_95_percent_of_squeezes_are_caught_with_at_most_5_percent_false_alerts(
        TrialKind kind,
        int seeds
    )
    {
        var score = AlertTrial.Run(kind, Enumerable.Range(1001, seeds));
        output.WriteLine($"{kind}: {score}");

        Assert.InRange((double)score.Caught / score.Squeezes, 0.95, 1);
        Assert.InRange((double)score.False.Count / score.Alerts, 0, 0.05);
    }

    /// <summary>Real closes wander by as much as the smallest of these squeezes, and their thresholds decide.</summary>
    [Fact]
    [Trait("Length", "Long")]
    public void On_closes_small_sudden_squeezes_are_mostly_caught_with_at_most_5_percent_false_alerts()
    {
        var score = AlertTrial.Run(TrialKind.Closes, Enumerable.Range(1001, 10));
        output.WriteLine($"Closes: {score}");

        Assert.InRange((double)score.Caught / score.Squeezes, 0.85, 1);
        Assert.InRange((double)score.False.Count / score.Alerts, 0, 0.05);
    }

    [Fact]
    public void With_quotes_minutes_apart_strong_evidence_alerts_within_25_minutes()
    {
        var score = SparseTrial.Run(Enumerable.Range(1001, 400));
        output.WriteLine($"Sparse: {score}");

        Assert.Equal((400, 0), (score.Caught, score.False.Count));
        Assert.InRange(score.Delay(0.5).TotalMinutes, 0, 18);
        Assert.InRange(score.Delay(0.95).TotalMinutes, 0, 25);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(6)]
    [InlineData(9)]
    public void With_quotes_minutes_apart_a_credit_move_that_the_CDS_follows_is_no_alert(double lagMinutes) =>
        Assert.Empty(SparseTrial.Run(Enumerable.Range(1001, 400), lagMinutes).False);
}

namespace CreditStream.Tests.Engine;

public class AlertAccuracyTests(Xunit.Abstractions.ITestOutputHelper output)
{
    /// <summary>The defaults were tuned on seeds 1 to 10. These have only ever been scored.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    [Trait("Length", "Long")]
    public void At_least_95_percent_of_squeezes_are_caught_with_at_most_5_percent_false_alerts(bool daily)
    {
        var score = AlertTrial.Run(daily, Enumerable.Range(1001, 20));
        output.WriteLine(
            $"daily {daily}: caught {score.Caught} of {score.Squeezes}; {score.False.Count} of {score.Alerts} alerts false, among {score.Decoys} decoys; "
                + $"delay median {score.Delay(0.5):g}, 95th percentile {score.Delay(0.95):g}\n{string.Join('\n', score.False)}"
        );
        Assert.InRange((double)score.Caught / score.Squeezes, 0.95, 1);
        Assert.InRange((double)score.False.Count / score.Alerts, 0, 0.05);
    }
}

using CreditStream.Kafka.Retries;

namespace CreditStream.Tests.Kafka;

public class RetryPolicyTests
{
    private static readonly Backoff Pauses = new(TimeSpan.FromMilliseconds(1), TimeSpan.FromMilliseconds(4));
    private static readonly RetryPolicy Policy = new(Pauses, failure => failure is IOException);

    private int _attempts;

    [Fact]
    public void Pauses_double_up_to_the_longest_after_the_immediate_retries()
    {
        List<double> pausesMs = [];
        var policy = Policy with
        {
            Backoff = Pauses with { ImmediateRetries = 1 },
            OnRetry = (_, pause) => pausesMs.Add(pause.TotalMilliseconds),
        };
        Assert.Equal(6, policy.Run(() => FailTimes(5), default));
        Assert.Equal([0, 1, 2, 4, 4], pausesMs);
        Assert.Equal(Pauses.Longest, Pauses.PauseAfter(int.MaxValue));
    }

    [Fact]
    public void A_failure_that_cannot_pass_is_thrown_at_once()
    {
        var policy = Policy with { CanPass = _ => false };
        Assert.Throws<IOException>(() => policy.Run(() => FailTimes(9), default));
        Assert.Equal(1, _attempts);
    }

    [Fact]
    public void The_last_failure_is_thrown_when_the_attempts_are_used_up()
    {
        var policy = Policy with { MaxAttempts = 3 };
        Assert.Equal("3", Assert.Throws<IOException>(() => policy.Run(() => FailTimes(9), default)).Message);
    }

    [Fact]
    public void A_stop_ends_the_retries()
    {
        using var stop = new CancellationTokenSource();
        var policy = Policy with { OnRetry = (_, _) => stop.Cancel() };
        Assert.ThrowsAny<OperationCanceledException>(() => policy.Run(() => FailTimes(9), stop.Token));
        Assert.Equal(1, _attempts);
    }

    [Fact]
    public void The_observer_of_failures_can_give_up()
    {
        var policy = Policy with { OnRetry = (_, _) => throw new TimeoutException() };
        Assert.Throws<TimeoutException>(() => policy.Run(() => FailTimes(9), default));
    }

    private int FailTimes(int failures)
    {
        _attempts++;
        return _attempts > failures ? _attempts : throw new IOException($"{_attempts}");
    }
}

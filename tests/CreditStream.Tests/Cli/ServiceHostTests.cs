using CreditStream.Application.Hosting;
using CreditStream.Kafka;

namespace CreditStream.Tests.Cli;

public class ServiceHostTests
{
    private volatile bool _hasCleanedUp;

    [Fact]
    public void A_job_that_fails_at_once_stops_the_others_and_its_failure_is_thrown()
    {
        Action<CancellationToken>[] jobs = [_ => throw new RefusalException("no"), WaitForStop];
        Assert.Equal("no", Assert.Throws<RefusalException>(() => ServiceHost.Run(jobs, default)).Message);
        Assert.True(_hasCleanedUp);
    }

    [Fact]
    public void A_stop_returns_only_when_every_job_has_ended()
    {
        using var stop = new CancellationTokenSource();
        ServiceHost.Run([WaitForStop, token => StopAndWait(stop, token)], stop.Token);
        Assert.True(_hasCleanedUp);
    }

    private static void StopAndWait(CancellationTokenSource stop, CancellationToken token)
    {
        stop.Cancel();
        token.WaitHandle.WaitOne();
        token.ThrowIfCancellationRequested();
    }

    private void WaitForStop(CancellationToken stop)
    {
        stop.WaitHandle.WaitOne();
        Thread.Sleep(50);
        _hasCleanedUp = true;
    }
}
